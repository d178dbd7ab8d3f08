package book

import (
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/store"
)

func (m *measurer) list() evidence.Listing {
	l := m.book.Location
	sizes, err := m.store.Sizes(l.dir())
	if err != nil {
		return evidence.Listing{Err: msg.IO(l.pathOf(l.dir()), err)}
	}
	files := make([]evidence.ListedFile, 0, len(sizes))
	for name, size := range sizes {
		if short := path.Clean(l.short(name)); !store.IsLitter(short) || m.members[name] != nil {
			files = append(files, evidence.ListedFile{Name: short, Stored: name, Size: size})
		}
	}
	slices.SortFunc(files, func(a, b evidence.ListedFile) int { return strings.Compare(a.Name, b.Name) })
	return evidence.Listing{Files: files}
}
