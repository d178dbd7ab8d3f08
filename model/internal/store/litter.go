package store

import (
	"path"
	"strings"
)

// IsLitter reports whether the file at a slash path was left by a file manager, and is no part of any book.
func IsLitter(name string) bool {
	base := strings.ToLower(path.Base(name))
	return strings.HasPrefix(base, ".") || base == "thumbs.db" || base == "desktop.ini" || strings.HasPrefix(name, "__MACOSX/")
}
