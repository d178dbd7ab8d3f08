// Package book finds, reads, measures and writes the files of a talking book.
//
// Open reads the NCC or package alone, and Measure reads the rest. A State lays
// Edits over a book, and its Plan splices them into the original bytes.
package book

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/store"
)

// Location says where a book is.
type Location struct {
	// Root is the absolute path of the book's folder, or of its zip.
	Root string
	// Entry is the name of the NCC or package within Root.
	Entry string
	Zip   bool

	// alone is set for the only book in a zip.
	alone bool
}

// Path returns an absolute path by which Find finds exactly this book.
func (l Location) Path() string {
	if l.alone {
		return l.Root
	}
	return l.pathOf(l.Entry)
}

func (l Location) pathOf(name string) string { return store.Path(l.Root, name) }

func (l Location) open() (store.Store, error) { return store.Open(l.Root, l.Zip) }

// dir returns the book's folder within Root.
func (l Location) dir() string { return path.Dir(store.Slashed(l.Entry)) }

// short returns a name within Root as seen from the book's folder.
func (l Location) short(name string) string {
	if !l.Zip {
		return name
	}
	return strings.TrimPrefix(store.Slashed(name), l.dir()+"/")
}

// Find returns the books at a path: an NCC or package, a zip, a path into a zip,
// or a folder. It returns several for a folder or zip that holds several, and
// none for a folder with no book directly in it, which Walk can search.
func Find(given string) ([]Location, error) {
	abs, err := filepath.Abs(given)
	if err != nil {
		return nil, msg.IO(given, err)
	}
	info, err := os.Stat(abs)
	switch {
	case err != nil:
		if found := findThroughZip(abs); len(found) > 0 {
			return found, nil
		}
		return nil, msg.IO(given, err)
	case info.IsDir():
		return findInFolder(abs)
	case !disk.IsFile(info.Mode()):
		return nil, msg.Err("book.notFile", "path", given)
	case store.HasExt(abs, ".zip", ".epub") || !store.IsEntry(filepath.Base(abs)) && startsAsZip(abs):
		return findInZip(abs)
	}
	return []Location{{Root: filepath.Dir(abs), Entry: filepath.Base(abs)}}, nil
}

func findInFolder(dir string) ([]Location, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, msg.IO(dir, err)
	}
	found := booksAmong(dir, entries)
	if len(found) == 0 {
		for _, e := range entries {
			if store.HasExt(e.Name(), ".ppf", ".pncc", ".pdtb") {
				return nil, msg.Err("book.protected", "path", dir)
			}
		}
	}
	return found, nil
}

func booksAmong(dir string, entries []fs.DirEntry) []Location {
	var found []Location
	for _, e := range entries {
		if !e.IsDir() && store.IsEntry(e.Name()) {
			found = append(found, Location{Root: dir, Entry: e.Name()})
		}
	}
	return found
}

var errNoBook = errors.New("no book in the zip")

func findInZip(name string) ([]Location, error) {
	entries, epub, err := store.Entries(name)
	switch {
	case err != nil:
		return nil, err
	case epub:
		return nil, msg.Err("book.epub", "path", name)
	case len(entries) == 0:
		return nil, msg.Wrap(errNoBook, "book.noneInZip", "path", name)
	}
	found := make([]Location, len(entries))
	for i, entry := range entries {
		found[i] = Location{Root: name, Entry: entry, Zip: true, alone: len(entries) == 1}
	}
	return found, nil
}

func findThroughZip(abs string) []Location {
	for root := filepath.Dir(abs); root != filepath.Dir(root); root = filepath.Dir(root) {
		info, err := os.Stat(root)
		if err != nil {
			continue
		}
		if !disk.IsFile(info.Mode()) {
			return nil
		}
		found, _ := findInZip(root)
		return slices.DeleteFunc(found, func(l Location) bool {
			entry := l.pathOf(l.Entry)
			if !utf8.ValidString(abs) {
				entry = l.pathOf(store.Stored(root, l.Entry)[0])
			}
			return entry != abs && filepath.Dir(entry) != abs
		})
	}
	return nil
}

func startsAsZip(name string) bool {
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	var magic [4]byte
	n, _ := file.Read(magic[:])
	return string(magic[:n]) == "PK\x03\x04"
}
