// Package book finds, reads, measures and writes the files of a talking book.
//
// Open reads the NCC or package alone, and Measure reads the rest. A State lays
// Edits over a book, and its Plan splices them into the original bytes.
package book

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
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

func (l Location) pathOf(name string) string {
	return filepath.Join(l.Root, filepath.FromSlash(name))
}

// dir returns the book's folder within Root.
func (l Location) dir() string { return path.Dir(slashed(l.Entry)) }

// short returns a name within Root as seen from the book's folder.
func (l Location) short(name string) string {
	if !l.Zip {
		return name
	}
	return strings.TrimPrefix(slashed(name), l.dir()+"/")
}

func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

func hasExt(name string, extensions ...string) bool {
	ext := path.Ext(name)
	return slices.ContainsFunc(extensions, func(e string) bool { return strings.EqualFold(e, ext) })
}

// isEntry reports whether a file's name is that of an NCC or a package.
func isEntry(name string) bool {
	return strings.EqualFold(name, "ncc.html") || strings.EqualFold(name, "ncc.htm") ||
		hasExt(name, ".opf") && !strings.HasPrefix(name, "._")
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
	case !info.Mode().IsRegular():
		return nil, msg.Err("book.notFile", "path", given)
	case hasExt(abs, ".zip", ".epub") || !isEntry(filepath.Base(abs)) && startsAsZip(abs):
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
			if hasExt(e.Name(), ".ppf", ".pncc", ".pdtb") {
				return nil, msg.Err("book.protected", "path", dir)
			}
		}
	}
	return found, nil
}

func booksAmong(dir string, entries []fs.DirEntry) []Location {
	var found []Location
	for _, e := range entries {
		if !e.IsDir() && isEntry(e.Name()) {
			found = append(found, Location{Root: dir, Entry: e.Name()})
		}
	}
	return found
}

func findThroughZip(abs string) []Location {
	for root := filepath.Dir(abs); root != filepath.Dir(root); root = filepath.Dir(root) {
		info, err := os.Stat(root)
		if err != nil {
			continue
		}
		if !info.Mode().IsRegular() {
			return nil
		}
		found, _ := findInZip(root)
		return slices.DeleteFunc(found, func(l Location) bool {
			entry := l.pathOf(l.Entry)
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
