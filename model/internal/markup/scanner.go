// Package markup reads XML and old HTML as spans of bytes, so that a file can be
// edited by splicing and never has to be written out of a tree.
//
// The scanner accepts any input. It notes what is not well-formed and goes on,
// fetches no DTD, and expands no entity that a file declares.
package markup

import "bytes"

// Span is the half-open range of bytes from Start to End.
type Span struct{ Start, End int }

// Of returns the span's bytes.
func (s Span) Of(src []byte) []byte { return src[s.Start:s.End] }

// At returns the empty span at an offset, where text can be inserted.
func At(offset int) Span { return Span{offset, offset} }

// Kind is the kind of a token.
type Kind uint8

// The kinds of token.
const (
	Text Kind = iota
	StartTag
	EndTag
	Comment
	CData
	Instruction // <?…?>, the XML declaration included
	Doctype
)

// Token is one piece of a file. The tokens of a file cover it without gaps.
type Token struct {
	Kind Kind
	Span
	// Name is the name of a tag.
	Name Span
	// Empty marks a start tag that closes itself.
	Empty bool
	// Flaw says why the token is not well-formed, if it is not.
	Flaw Flaw
}

// Flaw is a way in which markup is not well-formed.
type Flaw uint8

// The flaws that the scanner and Nesting find.
const (
	Sound        Flaw = iota
	Unfinished        // a tag or comment that never ends
	BadAttribute      // quotes that are missing or doubled, or a name with no value
	StrayBracket      // a < that opens no tag
	Unclosed          // an element with no end tag
	Unopened          // an end tag with no element
)

// Scanner steps through the tokens of a file without allocating.
type Scanner struct {
	// Token is the current token.
	Token
	// Attrs holds the attributes of the current start tag, until the next call of Next.
	Attrs []Attr

	src []byte
	key [16]byte
}

// NewScanner returns a scanner that stands before the token that starts at offset.
func NewScanner(src []byte, offset int) *Scanner {
	return &Scanner{src: src, Token: Token{Span: At(offset)}}
}

// Reset makes the scanner stand before the first token of another file, and keeps its memory.
func (s *Scanner) Reset(src []byte) { *s = Scanner{src: src, Attrs: s.Attrs[:0]} }

// Next moves to the next token, and reports whether there is one.
func (s *Scanner) Next() bool {
	start := s.End
	if start >= len(s.src) {
		return false
	}
	s.Token = Token{Span: At(start)}
	rest := s.src[start:]
	switch {
	case rest[0] != '<':
		s.text(start)
	case len(rest) > 1 && class[rest[1]]&nameStart != 0:
		s.startTag()
	case len(rest) > 2 && rest[1] == '/' && class[rest[2]]&nameStart != 0:
		s.endTag()
	case bytes.HasPrefix(rest, []byte("<!--")):
		s.until(Comment, 4, "-->")
	case bytes.HasPrefix(rest, []byte("<![CDATA[")):
		s.until(CData, 9, "]]>")
	case bytes.HasPrefix(rest, []byte("<?")):
		s.instruction()
	case bytes.HasPrefix(rest, []byte("<!")):
		s.doctype()
	default:
		s.Flaw = StrayBracket
		s.text(start + 1)
	}
	return true
}

// Is reports whether the current tag has the given lower-case name, in any case and with any prefix.
func (s *Scanner) Is(name string) bool {
	return equalFold(s.Local(), name)
}

// Key returns the current tag's name in lower case and without its prefix, to switch on.
// It lasts until the next call, and is empty for a name longer than any that we know.
func (s *Scanner) Key() []byte {
	name := s.Local()
	if len(name) > len(s.key) {
		return nil
	}
	for i, c := range name {
		if c >= 'A' && c <= 'Z' {
			c += 'a' - 'A'
		}
		s.key[i] = c
	}
	return s.key[:len(name)]
}

// Local returns the current tag's name without its prefix.
func (s *Scanner) Local() []byte {
	name := s.Name.Of(s.src)
	for i, c := range name {
		if c == ':' {
			return name[i+1:]
		}
	}
	return name
}

// SkipRawText moves past the contents of a script or style element, which old HTML does not escape.
func (s *Scanner) SkipRawText() {
	name := s.Name.Of(s.src)
	for at := s.End; ; at += 2 {
		i := bytes.Index(s.src[at:], []byte("</"))
		if i < 0 {
			s.End = len(s.src)
			return
		}
		at += i
		if rest := s.src[at+2:]; len(rest) >= len(name) && bytes.EqualFold(rest[:len(name)], name) {
			s.End = at
			return
		}
	}
}

func (s *Scanner) text(from int) {
	s.Kind, s.End = Text, len(s.src)
	if i := bytes.IndexByte(s.src[from:], '<'); i >= 0 {
		s.End = from + i
	}
}

func (s *Scanner) until(kind Kind, opener int, closer string) {
	s.Kind = kind
	from := s.Start + opener
	if i := bytes.Index(s.src[from:], []byte(closer)); i >= 0 {
		s.End = from + i + len(closer)
		return
	}
	s.End, s.Flaw = len(s.src), Unfinished
}

// instruction ends at the first >, as in HTML, so a declaration that lacks its ? hides nothing.
func (s *Scanner) instruction() {
	s.until(Instruction, 2, ">")
}

func (s *Scanner) doctype() {
	s.Kind = Doctype
	var quote byte
	inSubset := false
	for i := s.Start + 2; i < len(s.src); i++ {
		switch c := s.src[i]; {
		case quote != 0 && (inSubset || c != '>'):
			if c == quote {
				quote = 0
			}
		case inSubset && bytes.HasPrefix(s.src[i:], []byte("<!--")):
			length := bytes.Index(s.src[i:], []byte("-->"))
			if length < 0 {
				length = len(s.src)
			}
			i += length + 2
		case c == '"' || c == '\'':
			quote = c
		case c == '[' || c == ']':
			inSubset = c == '['
		case c == '>' && !inSubset:
			s.End = i + 1
			return
		}
	}
	s.End, s.Flaw = len(s.src), Unfinished
}

func (s *Scanner) endTag() {
	s.Kind = EndTag
	s.Name = Span{s.Start + 2, skip(s.src, s.Start+2, nameChar)}
	s.End = skip(s.src, s.Name.End, space)
	if s.End < len(s.src) && s.src[s.End] == '>' {
		s.End++
	} else {
		s.End, s.Flaw = s.Name.End, Unfinished
	}
}
