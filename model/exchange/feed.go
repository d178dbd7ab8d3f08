package exchange

import (
	"bufio"
	"errors"
	"io"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"dtbmeta/internal/msg"
)

// A feed is a file of records that is too large to keep. It is read as a
// stream, and each record is read again when a book needs it.
const (
	smallestFeed = 4 << 20
	largestFeed  = 16 << 30
	headSize     = 64 << 10
)

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)

// openFeed returns the start of a large file, if that can be read byte by byte: XML in UTF-8 or a code page.
func openFeed(path string) (*input, bool) {
	info, err := os.Stat(path)
	if err != nil || info.Size() < smallestFeed || info.Size() > largestFeed {
		return nil, false
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	defer file.Close()
	rest := bufio.NewReaderSize(file, headSize)
	head, _ := rest.Peek(headSize)
	in := &input{path: path, onDisk: info}
	if in.setText(string(head)); !in.isXML || strings.ContainsRune(in.text, 0) {
		return nil, false
	}
	if m := declaredEncoding.FindStringSubmatch(in.text); m != nil && !startsAsUTF8(rest) {
		encoding, _ := htmlindex.Get(m[1])
		in.codePage, _ = encoding.(*charmap.Charmap)
		if name, _ := htmlindex.Name(encoding); in.codePage == nil && name != "utf-8" {
			return nil, false
		}
	}
	return in, true
}

// startsAsUTF8 judges by the first characters beyond ASCII, since many a feed in UTF-8 declares something else.
func startsAsUTF8(r *bufio.Reader) bool {
	for seen := 0; seen < 20; {
		c, size, err := r.ReadRune()
		switch {
		case err != nil:
			return true
		case size > 1:
			seen++
		case c == utf8.RuneError:
			return false
		}
	}
	return true
}

func (in *input) streamed() bool { return in.onDisk != nil }

// open returns the text from an offset on. It is in the input's code page, if that has one.
func (in *input) open(offset int64) (io.ReadCloser, error) {
	if !in.streamed() {
		return io.NopCloser(strings.NewReader(in.text[offset:])), nil
	}
	file, err := os.Open(in.path)
	if err != nil {
		return nil, msg.IO(in.path, err)
	}
	now, err := file.Stat()
	if err == nil && (now.Size() != in.onDisk.Size() || !now.ModTime().Equal(in.onDisk.ModTime())) {
		err = msg.Err("exchange.unreadable", "file", in.path, "cause", msg.T("exchange.changed"))
	}
	if _, unsought := file.Seek(offset, io.SeekStart); err != nil || unsought != nil {
		_ = file.Close()
		return nil, msg.IO(in.path, errors.Join(err, unsought))
	}
	return file, nil
}

// outline returns as much of a record as matching and picking need.
func (r *Record) outline(reread func() *Record) *Record {
	return &Record{origin: r.origin, summary: r.summary, uid: r.uid, isbns: r.isbns, reread: reread}
}

// whole returns the record with all its values, or with a Fault if its file is no longer as it was.
func (r *Record) whole() *Record {
	if r.reread == nil {
		return r
	}
	again := r.reread()
	if again == nil || again.summary != r.summary {
		again = &Record{origin: r.origin, summary: r.summary, Fault: msg.New("exchange.changed")}
	}
	again.Number = r.Number
	return again
}
