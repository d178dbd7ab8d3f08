package markup

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
)

// Splice replaces a span with text, which is markup: it is not escaped.
type Splice struct {
	Span
	Text string
}

// errOverlap is returned for splices that claim the same bytes.
var errOverlap = errors.New("overlapping edits")

// Sort puts splices in file order. Insertions at one place keep their order, ahead of a replacement there.
func Sort(splices []Splice) error {
	slices.SortStableFunc(splices, func(a, b Splice) int {
		return cmp.Or(a.Start-b.Start, a.End-b.End)
	})
	for i := 1; i < len(splices); i++ {
		if splices[i].Start < splices[i-1].End {
			return errOverlap
		}
	}
	return nil
}

// Apply returns the bytes of a span with sorted splices, which lie within it, made.
func Apply(src []byte, within Span, splices []Splice) []byte {
	out := make([]byte, 0, within.End-within.Start+64*len(splices))
	at := within.Start
	for _, s := range splices {
		out = append(append(out, src[at:s.Start]...), s.Text...)
		at = s.End
	}
	return append(out, src[at:within.End]...)
}

// SetValue returns the splice that gives an attribute a new value, quoting it if it was not.
func SetValue(a Attr, value string) Splice {
	switch {
	case a.Quote != 0 && a.Whole.End > a.Value.End:
		return Splice{a.Value, EscapeAttr(value, a.Quote)}
	case a.Quote != 0:
		return Splice{a.Value, EscapeAttr(value, a.Quote) + string(a.Quote)}
	case a.Value.Start == a.Name.End:
		return Splice{a.Value, `="` + EscapeAttr(value, '"') + `"`}
	}
	return Splice{a.Value, `"` + EscapeAttr(value, '"') + `"`}
}

// Lead returns the white space that sets what starts at offset apart from what
// is before it: the last line end and the indentation, or else plain spaces.
func Lead(src []byte, offset int) Span {
	start := offset
	for start > 0 && (src[start-1] == ' ' || src[start-1] == '\t') {
		start--
	}
	if start > 0 && src[start-1] == '\n' {
		start--
	}
	if start > 0 && src[start-1] == '\r' {
		start--
	}
	return Span{start, offset}
}

// Trail returns the end of the line at offset if only spaces and a comment
// stand before it, so that an insertion there leaves a remark beside its subject.
func Trail(src []byte, offset int) (end int, found bool) {
	length := bytes.IndexAny(src[offset:min(len(src), offset+maxLookahead)], "\r\n")
	if length < 0 {
		return offset, false
	}
	rest := bytes.Trim(src[offset:offset+length], " \t")
	if len(rest) == 0 || bytes.HasPrefix(rest, []byte("<!--")) && bytes.Index(rest, []byte("-->")) == len(rest)-3 {
		return offset + length, true
	}
	return offset, false
}

// LineEnd returns the first line end of a file.
func LineEnd(src []byte) string {
	i := bytes.IndexAny(src, "\r\n")
	switch {
	case i < 0 || src[i] == '\n':
		return "\n"
	case i+1 < len(src) && src[i+1] == '\n':
		return "\r\n"
	}
	return "\r"
}

// Lines turns offsets into line numbers. It is quickest when they are asked for in rising order.
type Lines struct {
	src          []byte
	mark         []byte
	offset, seen int
}

// NewLines returns a counter of the lines of a file.
func NewLines(src []byte) Lines {
	if bytes.IndexByte(src, '\n') < 0 {
		return Lines{src: src, mark: []byte{'\r'}}
	}
	return Lines{src: src, mark: []byte{'\n'}}
}

// At returns the line, from 1, on which an offset lies.
func (l *Lines) At(offset int) int {
	if offset < l.offset {
		l.offset, l.seen = 0, 0
	}
	l.seen += bytes.Count(l.src[l.offset:offset], l.mark)
	l.offset = offset
	return l.seen + 1
}
