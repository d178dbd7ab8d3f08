package store

import (
	"path"
	"path/filepath"
	"strings"
)

// FolderName returns the name of the folder that holds the file entry within root. For a file at the top of a zip
// that is the zip's name without its extension.
func FolderName(root, entry string, zip bool) string {
	if inner := path.Dir(Slashed(entry)); inner != "." {
		return path.Base(inner)
	}
	if zip {
		root = strings.TrimSuffix(root, filepath.Ext(root))
	}
	return filepath.Base(root)
}
