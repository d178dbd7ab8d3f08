// Package store finds and reads the files of a book, in a folder or a zip, and resolves the links between them.
// It writes nothing.
package store

import (
	"errors"

	"dtbmeta/internal/msg"
)

// The limits on what is read, all far above real books.
const (
	maxFileSize   = 256 << 20
	MaxBookMarkup = 2 << 30
	maxZipMembers = 200_000
)

// ErrTooMuchMarkup means that a book has more markup than MaxBookMarkup.
var ErrTooMuchMarkup = errors.New("too much markup")

func tooLarge(path string) error { return msg.Err("book.tooLarge", "path", path) }

// TooMuchMarkup is ErrTooMuchMarkup in words.
func TooMuchMarkup(path string) error {
	return msg.Wrap(ErrTooMuchMarkup, "book.tooMuchMarkup", "path", path)
}

// Store is the folder or zip that holds a book. Names are as the store spells them, in a zip decoded to UTF-8.
// It serves one goroutine at a time.
type Store interface {
	// Find returns the name of the file at a clean slash path.
	Find(path string) (string, Match)
	// Read returns the bytes of a markup file, in buffer if they fit there.
	Read(name string, buffer []byte) ([]byte, error)
	// Open opens a file of any size. It can be read until the store is closed.
	Open(name string) (File, error)
	// Sizes returns the size of every file under a folder.
	Sizes(dir string) (map[string]int64, error)
	// Names lists the files directly in a folder.
	Names(dir string) []string
	// MarkupSize returns what the markup under a folder would unpack to. In a folder nothing is packed.
	MarkupSize(dir string) uint64
	Close()
}

// Open opens the folder or zip at root.
func Open(root string, zip bool) (Store, error) {
	if zip {
		return openArchive(root)
	}
	return newFolder(root), nil
}
