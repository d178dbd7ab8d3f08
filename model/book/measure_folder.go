package book

import (
	"path"
	"strings"

	"dtbmeta/model/internal/store"
)

func isChecksumFile(name string) bool {
	base := strings.ToLower(name[strings.LastIndexAny(name, `/\`)+1:])
	return store.HasExt(base, ".md5", ".sha1", ".sha256", ".sfv") ||
		!store.HasExt(base, ".smil", ".mp3", ".html") && (strings.Contains(base, "md5") || strings.Contains(base, "checksum") || base == "sha256sums")
}

func (m *measurer) size() *Size {
	sizes, err := m.store.Sizes(m.home)
	if err != nil {
		return nil
	}
	var size Size
	for name, bytes := range sizes {
		base := strings.ToLower(path.Base(store.Slashed(name)))
		if _, member := m.members[name]; member {
			size.Files++
			size.Bytes += bytes
		} else if strings.HasPrefix(base, ".") || base == "thumbs.db" || base == "desktop.ini" {
			continue // left by file managers
		}
		size.AllFiles++
		size.AllBytes += bytes
	}
	return &size
}
