package markup

import "bytes"

// Attr is an attribute of a start tag.
type Attr struct {
	// Whole runs from the white space before the name to the end of the value, quotes included.
	Whole Span
	Name  Span
	// Value lies inside the quotes.
	Value Span
	// Quote is the quotation mark, or 0 for a bare value.
	Quote byte
}

// Bounds on the search for the end of a damaged tag, which keep scanning linear.
const (
	maxAttrs     = 256
	maxLookahead = 4096
)

// Attr returns the current start tag's attribute with the given lower-case name, in any case.
func (s *Scanner) Attr(name string) (Attr, bool) {
	for i := range s.Attrs {
		if equalFold(s.Attrs[i].Name.Of(s.src), name) {
			return s.Attrs[i], true
		}
	}
	return Attr{}, false
}

// Raw returns an attribute's value as it is written, or nil if the tag lacks the attribute.
func (s *Scanner) Raw(name string) []byte {
	if a, ok := s.Attr(name); ok {
		return a.Value.Of(s.src)
	}
	return nil
}

// Value returns an attribute's value with its references resolved.
func (s *Scanner) Value(name string) string {
	return Unescape(s.Raw(name))
}

func (s *Scanner) startTag() {
	s.Kind = StartTag
	s.Name = Span{s.Start + 1, skip(s.src, s.Start+1, nameChar)}
	if !s.soundAttrs() {
		s.Flaw = BadAttribute
		s.damagedAttrs()
	}
}

// soundAttrs reads the rest of a well-formed tag, and reports whether it was one.
func (s *Scanner) soundAttrs() bool {
	src := s.src
	s.Attrs = s.Attrs[:0]
	for at := s.Name.End; len(s.Attrs) < maxAttrs; {
		i := skip(src, at, space)
		if s.closeAt(i) {
			return true
		}
		nameEnd := skip(src, i, nameChar)
		equals := skip(src, nameEnd, space)
		if i == at || nameEnd == i || equals >= len(src) || src[equals] != '=' {
			return false
		}
		open := skip(src, equals+1, space)
		if open >= len(src) || src[open] != '"' && src[open] != '\'' {
			return false
		}
		length := bytes.IndexByte(src[open+1:], src[open])
		if length < 0 {
			return false
		}
		end := open + 1 + length
		if s.Attrs == nil {
			s.Attrs = make([]Attr, 0, 4) // only now, since most scanners look at a token or two
		}
		s.Attrs = append(s.Attrs, Attr{Span{at, end + 1}, Span{i, nameEnd}, Span{open + 1, end}, src[open]})
		at = end + 1
	}
	return false
}

// closeAt ends the tag if > or /> stands at i.
func (s *Scanner) closeAt(i int) bool {
	switch {
	case i < len(s.src) && s.src[i] == '>':
		s.End = i + 1
	case i+1 < len(s.src) && s.src[i] == '/' && s.src[i+1] == '>':
		s.End, s.Empty = i+2, true
	default:
		return false
	}
	return true
}

// damagedAttrs reads a tag as its author probably meant it.
func (s *Scanner) damagedAttrs() {
	src := s.src
	s.Attrs = s.Attrs[:0]
	for at := s.Name.End; ; {
		i := skip(src, at, space)
		if s.closeAt(i) {
			return
		}
		if i >= len(src) || src[i] == '<' || len(s.Attrs) == maxAttrs {
			s.End, s.Flaw = at, Unfinished
			return
		}
		nameEnd := skip(src, i, nameChar)
		if nameEnd == i {
			at = i + 1
			continue
		}
		a := Attr{Whole: Span{at, nameEnd}, Name: Span{i, nameEnd}, Value: At(nameEnd)}
		if equals := skip(src, nameEnd, space); equals < len(src) && src[equals] == '=' {
			damagedValue(src, skip(src, equals+1, space), &a)
		}
		s.Attrs = append(s.Attrs, a)
		at = a.Whole.End
	}
}

func damagedValue(src []byte, open int, a *Attr) {
	if open >= len(src) || src[open] != '"' && src[open] != '\'' {
		end := open
		for end < len(src) && class[src[end]]&space == 0 && src[end] != '<' && !endsTag(src[end:]) {
			end++
		}
		a.Value, a.Whole.End = Span{open, end}, end
		return
	}
	a.Quote = src[open]
	rest := src[open+1:]
	length, closed := quotedLength(rest, a.Quote)
	a.Value = Span{open + 1, open + 1 + length}
	a.Whole.End = a.Value.End
	if closed {
		a.Whole.End++
	}
}

// quotedLength finds the end of a value that may hold its own quotation mark, or lack the closing one.
func quotedLength(rest []byte, quote byte) (length int, closed bool) {
	first := bytes.IndexByte(rest, quote)
	if first >= 0 && followsValue(rest[first+1:]) {
		return first, true
	}
	near := rest[:min(len(rest), maxLookahead)]
	if next := bytes.IndexByte(near, '<'); next >= 0 {
		near = near[:next]
	}
	for i, c := range near {
		if c == quote && followsValue(rest[i+1:]) {
			return i, true
		}
	}
	if first >= 0 && first < len(near) {
		return first, true
	}
	for i := range near {
		if endsTag(near[i:]) {
			near = near[:i]
			break
		}
	}
	return len(bytes.TrimRight(near, " \t\r\n")), false
}

func endsTag(rest []byte) bool {
	return rest[0] == '>' || rest[0] == '/' && len(rest) > 1 && rest[1] == '>'
}

// followsValue reports whether rest starts with the end of a tag or with another attribute.
func followsValue(rest []byte) bool {
	i := skip(rest, 0, space)
	if i == len(rest) {
		return false
	}
	nameEnd := skip(rest, i, nameChar)
	equals := skip(rest, nameEnd, space)
	return endsTag(rest[i:]) || nameEnd > i && equals < len(rest) && rest[equals] == '='
}
