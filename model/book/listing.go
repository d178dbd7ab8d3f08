package book

import (
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/store"
)

// Listing is all the files in and below a book's folder, but for those that file managers leave.
type Listing struct {
	// Files are in the order of their names.
	Files []ListedFile
	// Err is why the folder could not be listed, if it could not.
	Err error
}

// ListedFile is a file in a book's folder, which the book may not use.
type ListedFile struct {
	// Name is a slash path from the book's folder, and Stored the file's name within the Location's Root.
	Name, Stored string
	Size         int64
}

func (m *measurer) list() Listing {
	l := m.book.Location
	sizes, err := m.store.Sizes(l.dir())
	if err != nil {
		return Listing{Err: msg.IO(l.pathOf(l.dir()), err)}
	}
	files := make([]ListedFile, 0, len(sizes))
	for name, size := range sizes {
		if short := path.Clean(l.short(name)); !store.IsLitter(short) || m.members[name] != nil {
			files = append(files, ListedFile{short, name, size})
		}
	}
	slices.SortFunc(files, func(a, b ListedFile) int { return strings.Compare(a.Name, b.Name) })
	return Listing{Files: files}
}
