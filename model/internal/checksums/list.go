// Package checksums reads the files that list checksums of a book's other files, and changes sums in them by splices.
// It knows the forms of md5sum and its kin, of BSD, and the XML of the US National Library Service.
package checksums

import (
	"bytes"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"hash"
	"path"
	"regexp"
	"strings"

	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
)

// MaxSize bounds a list, in bytes.
const MaxSize = 16 << 20

// hashes holds each algorithm by the number of digits in its sums.
var hashes = map[int]func() hash.Hash{32: md5.New, 40: sha1.New, 64: sha256.New, 128: sha512.New}

// Entry is the sum that a list states for one file.
type Entry struct {
	Name string
	Line int
	sum  []byte
	// digits is where the sum stands in the decoded list.
	digits markup.Span
}

// NewHash returns a hash of the entry's algorithm.
func (e Entry) NewHash() hash.Hash { return hashes[2*len(e.sum)]() }

// States reports whether a hash from NewHash has come to the entry's sum.
func (e Entry) States(h hash.Hash) bool { return bytes.Equal(h.Sum(nil), e.sum) }

// Size is that of the entry's sum in bytes, which tells its algorithm.
func (e Entry) Size() int { return len(e.sum) }

// List is a file of checksums.
type List struct {
	Entries []Entry
	// BadLine is the first line that should be an entry and is not, or 0.
	BadLine int
	// Complete is set for a form that must list every other file of the book.
	Complete bool

	text charset.Text
}

// Parse reads a list, whatever is in it. name is that of its file.
func Parse(name string, text charset.Text) *List {
	l := &List{text: text}
	if bytes.HasPrefix(bytes.TrimSpace(text.UTF8), []byte("<")) {
		l.readXML()
	} else {
		l.readLines(strings.TrimSuffix(path.Base(name), path.Ext(name)))
	}
	return l
}

func (l *List) add(name string, digits markup.Span, line int) {
	sum, err := hex.DecodeString(string(digits.Of(l.text.UTF8)))
	if err == nil && hashes[2*len(sum)] != nil && name != "" {
		l.Entries = append(l.Entries, Entry{name, line, sum, digits})
	} else if l.BadLine == 0 {
		l.BadLine = line
	}
}

var (
	// A backslash before the sum says that the name has escapes, and a star before the name that the file was read as bytes.
	plainLine = regexp.MustCompile(`^[ \t]*(\\?)([[:xdigit:]]+)(?:[ \t]+\*?(.*))?$`)
	bsdLine   = regexp.MustCompile(`^[ \t]*(\\?)(?:MD5|SHA1|SHA2?-?(?:256|512)) ?\((.*)\) ?= ?([[:xdigit:]]+)[ \t]*$`)
	unescape  = strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\r`, "\r").Replace
)

// readLines takes a sum with no name as that of the file which the list is named after.
func (l *List) readLines(namesake string) {
	src := bytes.TrimRight(l.text.UTF8, "\x1A")
	for start, line := 0, 1; start < len(src); line++ {
		end := len(src)
		if length := bytes.IndexAny(src[start:], "\r\n"); length >= 0 {
			end = start + length
		}
		text := src[start:end]
		if trimmed := bytes.TrimSpace(text); len(trimmed) > 0 && trimmed[0] != '#' && trimmed[0] != ';' {
			name, digits := splitLine(text, namesake)
			l.add(name, markup.Span{Start: start + digits.Start, End: start + digits.End}, line)
		}
		if start = end + 1; bytes.HasPrefix(src[end:], []byte("\r\n")) {
			start++
		}
	}
}

// splitLine returns no name for a line of neither form.
func splitLine(text []byte, namesake string) (name string, digits markup.Span) {
	at, sumGroup, nameGroup := plainLine.FindSubmatchIndex(text), 2, 3
	if at == nil {
		at, sumGroup, nameGroup = bsdLine.FindSubmatchIndex(text), 3, 2
	}
	if at == nil {
		return "", digits
	}
	digits, name = markup.Span{Start: at[2*sumGroup], End: at[2*sumGroup+1]}, namesake
	if from, to := at[2*nameGroup], at[2*nameGroup+1]; to > from {
		name = string(text[from:to])
	}
	if at[3] > at[2] {
		name = unescape(name)
	}
	return strings.TrimSpace(name), digits
}

// readXML reads <diskcheck>, whose every <file> has a <filename> and a <checksum>.
func (l *List) readXML() {
	src := l.text.UTF8
	lines := markup.NewLines(src)
	var name string
	var digits markup.Span
	opened, line, ended := 0, 0, false
	for scan := markup.NewScanner(src, 0); scan.Next(); {
		switch {
		case scan.Kind == markup.StartTag && scan.Is("diskcheck"):
			l.Complete = true
		case !l.Complete:
		case scan.Kind == markup.StartTag && scan.Is("file"):
			name, digits, line = "", markup.Span{}, lines.At(scan.Start)
		case scan.Kind == markup.StartTag:
			opened = scan.End
		case scan.Kind != markup.EndTag || opened > scan.Start:
		case scan.Is("filename"):
			name, opened = strings.TrimSpace(markup.Unescape(src[opened:scan.Start])), len(src)
		case scan.Is("checksum"):
			inner := src[opened:scan.Start]
			start := opened + len(inner) - len(bytes.TrimLeft(inner, " \t\r\n"))
			digits, opened = markup.Span{Start: start, End: start + len(bytes.Trim(inner, " \t\r\n"))}, len(src)
		}
		if scan.Kind == markup.EndTag && scan.Is("file") && line > 0 {
			l.add(name, digits, line)
			name, digits = "", markup.Span{}
		}
		ended = ended || scan.Kind == markup.EndTag && scan.Is("diskcheck")
	}
	if !ended && l.BadLine == 0 {
		l.BadLine = lines.At(len(src))
	}
}

// With returns the list's bytes with other sums for some entries, by their indexes. The letters keep their case.
func (l *List) With(sums map[int]hash.Hash) ([]byte, error) {
	upper := false
	for _, e := range l.Entries {
		upper = upper || bytes.ContainsAny(e.digits.Of(l.text.UTF8), "ABCDEF")
	}
	var splices []markup.Splice
	for i, h := range sums {
		e, digits := l.Entries[i], hex.EncodeToString(h.Sum(nil))
		if upper && !bytes.ContainsAny(e.digits.Of(l.text.UTF8), "abcdef") {
			digits = strings.ToUpper(digits)
		}
		splices = append(splices, markup.Splice{Span: e.digits, Text: digits})
	}
	return l.text.Splice(splices, true)
}
