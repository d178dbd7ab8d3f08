package markup

import (
	"bytes"
	"slices"
)

// MaxDepth is the deepest nesting of elements that is read.
const MaxDepth = 512

// Fault is a place where a file is not well-formed.
type Fault struct {
	Flaw   Flaw
	Offset int
	// Element names the element concerned, if there is one.
	Element string
}

// Nesting follows the open elements of a file, mending its structure as a browser would.
type Nesting struct {
	// Fault is the first fault seen. Its Flaw is Sound while there is none.
	Fault Fault
	// TooDeep is set once elements nest beyond MaxDepth.
	TooDeep bool

	open []Span
	// void is an element such as <meta> that old HTML leaves open, while its end tag may yet follow.
	void Span
}

// Reset readies the nesting for another file, and keeps its memory.
func (n *Nesting) Reset() { *n = Nesting{open: n.open[:0]} }

// Depth returns the number of open elements.
func (n *Nesting) Depth() int { return len(n.open) }

// Track takes in the scanner's current token.
func (n *Nesting) Track(s *Scanner) {
	if s.Flaw != Sound {
		n.note(s.Flaw, s.src, Span{s.Start, s.Start}, s.Name)
	}
	if s.Kind != StartTag && s.Kind != EndTag {
		return
	}
	if void := n.void; void != (Span{}) {
		n.void = Span{}
		if s.Kind == EndTag && bytes.Equal(void.Of(s.src), s.Name.Of(s.src)) {
			return
		}
		n.note(Unclosed, s.src, void, void)
	}
	switch {
	case s.Kind == EndTag:
		n.close(s)
	case s.Empty:
	case isVoid(s):
		n.void = s.Name
	case len(n.open) == MaxDepth && !n.closeImplied(s.src):
		n.TooDeep = true
	default:
		if n.open == nil {
			n.open = make([]Span, 0, 16)
		}
		n.open = append(n.open, s.Name)
	}
}

// Finish notes an element that is still open at the end of the file.
func (n *Nesting) Finish(src []byte) {
	if len(n.open) > 0 {
		last := n.open[len(n.open)-1]
		n.note(Unclosed, src, last, last)
	}
}

// closeImplied makes room by ending the elements whose end tags old HTML may leave
// out: a thousand paragraphs without them are not nested. It reports whether there were any.
func (n *Nesting) closeImplied(src []byte) bool {
	implied := []string{"p", "li", "dt", "dd", "tr", "td", "th"}
	for len(n.open) > 0 {
		top := n.open[len(n.open)-1]
		if !slices.ContainsFunc(implied, func(name string) bool { return equalFold(top.Of(src), name) }) {
			break
		}
		n.note(Unclosed, src, top, top)
		n.open = n.open[:len(n.open)-1]
	}
	return len(n.open) < MaxDepth
}

func (n *Nesting) close(s *Scanner) {
	name := s.Name.Of(s.src)
	top := len(n.open) - 1
	if top >= 0 && bytes.Equal(n.open[top].Of(s.src), name) {
		n.open = n.open[:top]
		return
	}
	for i := top; i >= 0; i-- {
		if bytes.EqualFold(n.open[i].Of(s.src), name) {
			n.note(Unclosed, s.src, n.open[top], n.open[top])
			n.open = n.open[:i]
			return
		}
	}
	n.note(Unopened, s.src, s.Name, s.Name)
}

func (n *Nesting) note(flaw Flaw, src []byte, at, name Span) {
	if n.Fault.Flaw == Sound {
		n.Fault = Fault{flaw, at.Start, string(name.Of(src))}
	}
}

func isVoid(s *Scanner) bool {
	switch string(s.Key()) {
	case "meta", "br", "hr", "base", "img":
		return true
	}
	return false
}
