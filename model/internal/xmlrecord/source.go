package xmlrecord

import (
	"bufio"
	"errors"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

var errTooLarge = errors.New("record too large")

// source hands the decoder one byte at a time. So it knows where in the file
// the decoder is, can bound what that takes in, and can give a new one the rest.
type source struct {
	*bufio.Reader
	page    *charmap.Charmap
	pending []byte // the rest of a character

	offset, limit int64
	lastTag       int64 // the offset of the latest "<"
	line          int
}

func newSource(r io.Reader, page *charmap.Charmap) *source {
	return &source{Reader: bufio.NewReader(r), page: page, line: 1}
}

func (s *source) allow(bytes int64) { s.limit = s.offset + bytes }

func (s *source) ReadByte() (byte, error) {
	if len(s.pending) > 0 {
		b := s.pending[0]
		s.pending = s.pending[1:]
		return b, nil
	}
	if s.offset >= s.limit {
		return 0, errTooLarge
	}
	b, err := s.Reader.ReadByte()
	switch {
	case err != nil:
		return 0, err
	case b == '<':
		s.lastTag = s.offset
	case b == '\n':
		s.line++
	case b >= utf8.RuneSelf && s.page != nil:
		character := utf8.AppendRune(nil, s.page.DecodeByte(b))
		b, s.pending = character[0], character[1:]
	}
	s.offset++
	return b, nil
}

var startTag = regexp.MustCompile(`^(?:[\w.-]+:)?([\w.-]+)[\s>]`)

// skipTo goes on to the next start tag of a name, or of any name if that is empty, and reports whether there is one.
func (s *source) skipTo(name string) bool {
	// The decoder may have stopped just inside that tag.
	for atTag := s.offset == s.lastTag+1; ; {
		if atTag {
			ahead, _ := s.Peek(100)
			if m := startTag.FindSubmatch(ahead); m != nil && (name == "" || string(m[1]) == name) {
				s.pending = []byte{'<'}
				return true
			}
		}
		s.allow(1)
		b, err := s.ReadByte()
		if err != nil {
			return false
		}
		atTag = b == '<'
	}
}
