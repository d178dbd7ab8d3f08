package store

import (
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Match is how a link fared.
type Match uint8

// The ways in which a link fares.
const (
	Absent Match = iota
	Exact
	OtherCase
	Outside // it leads out of the book, and is not followed
	Remote  // it is a web address, and no file of the book
)

// Found reports whether the link led to a file.
func (m Match) Found() bool { return m == Exact || m == OtherCase }

// Path returns the path by which a user knows a file of the folder or zip at root.
func Path(root, name string) string { return filepath.Join(root, filepath.FromSlash(name)) }

// Slashed turns the backslashes of a link or a member's name into slashes.
func Slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

// HasExt reports whether a name ends in one of the extensions, in any case.
func HasExt(name string, extensions ...string) bool {
	ext := path.Ext(name)
	return slices.ContainsFunc(extensions, func(e string) bool { return strings.EqualFold(e, ext) })
}

// PlainLink reports whether a link is spelt, and its file named, so that any player can follow it.
func PlainLink(href string) bool {
	for i := range len(href) {
		switch c := href[i]; {
		case c|0x20 >= 'a' && c|0x20 <= 'z', c >= '-' && c <= '9', c == '_':
		default:
			return false
		}
	}
	// Windows keeps con, aux, com1 and the like for devices, and drops a final full stop.
	stem, _, _ := strings.Cut(href[strings.LastIndexByte(href, '/')+1:], ".")
	stem = strings.TrimRight(stem, "123456789")
	isDevice := func(device string) bool { return strings.EqualFold(stem, device) }
	return !strings.HasSuffix(href, ".") && (len(stem) != 3 || !slices.ContainsFunc([]string{"con", "prn", "aux", "nul", "com", "lpt"}, isDevice))
}

// IsEntry reports whether a file's name is that of an NCC or a package.
func IsEntry(name string) bool {
	return strings.EqualFold(name, "ncc.html") || strings.EqualFold(name, "ncc.htm") ||
		HasExt(name, ".opf") && !strings.HasPrefix(name, "._")
}

// Resolve finds the file that a link names. from is the linking file's folder, and home the book's.
func Resolve(s Store, home, from, href string) (name string, m Match) {
	target := Slashed(strings.TrimSpace(href))
	if scheme, _, ok := strings.Cut(target, ":"); ok && !strings.Contains(scheme, "/") {
		if len(scheme) == 1 || strings.EqualFold(scheme, "file") {
			return "", Outside
		}
		return "", Remote
	}
	spellings := []string{target}
	if decoded, err := url.PathUnescape(target); err == nil && decoded != target {
		spellings = []string{Slashed(decoded), target}
	}
	for _, spelling := range spellings {
		full := path.Clean(joined(from, spelling))
		if path.IsAbs(spelling) || !within(home, full) {
			return "", Outside
		}
		if name, m = s.Find(full); m != Absent {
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

// Fold gives one spelling to the names that differ only in case or in the form of their accents.
func Fold(name string) string { return strings.ToLower(composed(name)) }

func matchOf(linked, found string) Match {
	if composed(linked) == composed(found) {
		return Exact
	}
	return OtherCase
}
