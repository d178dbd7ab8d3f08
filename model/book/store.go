package book

import (
	"errors"
	"net/url"
	"path"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
)

// The limits on what is read, all far above real books.
const (
	maxFileSize   = 256 << 20
	maxBookMarkup = 2 << 30
	maxZipMembers = 200_000
	maxSpots      = 20_000
)

var errTooMuchMarkup = errors.New("too much markup")

func tooLarge(path string) error { return msg.Err("book.tooLarge", "path", path) }

func tooMuchMarkup(path string) error {
	return msg.Wrap(errTooMuchMarkup, "book.tooMuchMarkup", "path", path)
}

// store is the folder or zip that holds a book. Names are as the store spells them.
type store interface {
	// find returns the name of the file at a clean slash path.
	find(path string) (string, match)
	// read returns a file's bytes, in buffer if they fit there.
	read(name string, buffer []byte) ([]byte, error)
	// sizes returns the size of every file under a folder.
	sizes(dir string) (map[string]int64, error)
	// names lists the files directly in a folder.
	names(dir string) []string
	close()
}

// match is how a link fared.
type match uint8

const (
	absent match = iota
	exact
	otherCase
	outside // it leads out of the book, and is not followed
	remote  // it is a web address, and no file of the book
)

func openStore(l Location) (store, error) {
	if l.Zip {
		return openArchive(l.Root)
	}
	return newFolder(l.Root), nil
}

// resolve finds the file that a link names. from is the linking file's folder, and home the book's.
func resolve(s store, home, from, href string) (name string, m match) {
	target := slashed(strings.TrimSpace(href))
	if scheme, _, ok := strings.Cut(target, ":"); ok && !strings.Contains(scheme, "/") {
		if len(scheme) == 1 || strings.EqualFold(scheme, "file") {
			return "", outside
		}
		return "", remote
	}
	spellings := []string{target}
	if decoded, err := url.PathUnescape(target); err == nil && decoded != target {
		spellings = []string{slashed(decoded), target}
	}
	for _, spelling := range spellings {
		full := path.Clean(joined(from, spelling))
		if path.IsAbs(spelling) || !within(home, full) {
			return "", outside
		}
		if name, m = s.find(full); m != absent {
			break
		}
	}
	return name, m
}

func within(dir, name string) bool {
	if dir == "." {
		return name != ".." && !strings.HasPrefix(name, "../")
	}
	return strings.HasPrefix(name, dir+"/")
}

// composed gives the forms of an accented name one spelling: macOS decomposes
// accents, and old tools write Latin-1.
func composed(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.Windows1252.NewDecoder().String(name)
	}
	return norm.NFC.String(name)
}

func foldName(name string) string { return strings.ToLower(composed(name)) }

func matchOf(linked, found string) match {
	if composed(linked) == composed(found) {
		return exact
	}
	return otherCase
}
