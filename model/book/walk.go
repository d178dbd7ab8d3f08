package book

import (
	"errors"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/store"
)

// Walk yields every book under a folder, zipped ones too, in order of their
// paths. A folder or zip that cannot be read comes with an error, as a Location
// that has only its Root. Symbolic links and hidden folders are not entered.
func Walk(root string) iter.Seq2[Location, error] {
	return func(yield func(Location, error) bool) {
		abs, err := filepath.Abs(root)
		if err != nil {
			yield(Location{Root: root}, msg.IO(root, err))
			return
		}
		walk(abs, yield)
	}
}

func walk(dir string, yield func(Location, error) bool) bool {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return yield(Location{Root: dir}, msg.IO(dir, err))
	}
	for _, l := range booksAmong(dir, entries) {
		if !yield(l, nil) {
			return false
		}
	}
	for _, e := range entries {
		more := true
		switch name := e.Name(); {
		case strings.HasPrefix(name, ".") || name == "__MACOSX" || name == "$RECYCLE.BIN" || name == "System Volume Information":
		case e.IsDir():
			more = walk(filepath.Join(dir, name), yield)
		case disk.IsFile(e.Type()) && store.HasExt(name, ".zip"):
			more = walkZip(filepath.Join(dir, name), yield)
		}
		if !more {
			return false
		}
	}
	return true
}

func walkZip(name string, yield func(Location, error) bool) bool {
	found, err := findInZip(name)
	if err != nil && !errors.Is(err, errNoBook) {
		return yield(Location{Root: name, Zip: true}, err)
	}
	for _, l := range found {
		if !yield(l, nil) {
			return false
		}
	}
	return true
}
