package speech

import (
	"image"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/sentences"
	"github.com/clipperhouse/uax29/v2/words"
)

// Line is a line of text as it is drawn. It runs to the start of the next.
type Line struct {
	Start  int
	Bounds image.Rectangle
}

// Unit is a step by which a reader moves through text.
type Unit uint8

// The units. Each but a character takes in the spaces, marks or line end that follow it.
const (
	ByCharacter Unit = iota
	ByWord
	BySentence
	ByLine
	ByParagraph
	ByDocument
)

// HasText reports whether a reader can move through the node by characters, words and lines.
func (n *Node) HasText() bool {
	return n.Role == Entry || n.Role == Choice || n.Role == Label || n.Role == Heading || n.Role == Status || n.Role == Cell
}

// Text returns the value of an entry or a choice, and the name of any other node.
func (n *Node) Text() string {
	if n.Role == Entry || n.Role == Choice {
		return n.Value
	}
	return n.Name
}

// Length counts the runes of the text.
func (n *Node) Length() int { return utf8.RuneCountInString(n.Text()) }

// Slice returns the text between two offsets, as far as it goes.
func (n *Node) Slice(start, end int) string {
	text := []rune(n.Text())
	start = min(max(start, 0), len(text))
	return string(text[start:min(max(end, start), len(text))])
}

// Selection returns the offsets of the selected text, which are equal if there is none.
func (n *Node) Selection() (start, end int) { return min(n.Caret, n.Anchor), max(n.Caret, n.Anchor) }

// Starts returns the offsets at which units start, in order from 0. The end of the text is among
// them only where an empty unit stands there: the line after a last line end.
func (n *Node) Starts(unit Unit) []int {
	text, starts, at := n.Text(), []int{0}, 0
	start := func(offset int) {
		if offset > starts[len(starts)-1] {
			starts = append(starts, offset)
		}
	}
	switch {
	case unit == ByCharacter:
		for i := range n.Length() {
			start(i)
		}
	case unit == ByWord:
		for each := words.FromString(text); each.Next(); at += utf8.RuneCountInString(each.Value()) {
			if strings.ContainsFunc(each.Value(), func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }) {
				start(at)
			}
		}
	case unit == BySentence:
		for each := sentences.FromString(text); each.Next(); at += utf8.RuneCountInString(each.Value()) {
			start(at)
		}
	case unit == ByLine && len(n.Lines) > 0:
		length := n.Length()
		for _, line := range n.Lines {
			start(min(line.Start, length))
		}
	case unit != ByDocument:
		for _, r := range text {
			if at++; r == '\n' {
				start(at)
			}
		}
	}
	return starts
}

// Span returns the unit that holds an offset. At the end of the text that is the last unit, but
// there is no character there.
func (n *Node) Span(unit Unit, offset int) (start, end int) {
	length := n.Length()
	offset = min(max(offset, 0), length)
	if unit == ByCharacter {
		return offset, min(offset+1, length)
	}
	starts := n.Starts(unit)
	next, _ := slices.BinarySearch(starts, offset+1)
	return starts[next-1], append(starts, length)[next]
}

type drawnLine struct {
	Line
	end int
}

func (n *Node) drawnLines() []drawnLine {
	starts := n.Starts(ByLine)
	lines := make([]drawnLine, len(starts))
	ends := slices.Concat(starts[1:], []int{n.Length()})
	for i, start := range starts {
		box := n.Bounds
		box.Min.Y, box.Max.Y = box.Min.Y+box.Dy()*i/len(starts), box.Min.Y+box.Dy()*(i+1)/len(starts)
		if len(n.Lines) == len(starts) && !n.Lines[i].Bounds.Empty() {
			box = n.Lines[i].Bounds
		}
		lines[i] = drawnLine{Line{start, box}, ends[i]}
	}
	return lines
}

// TextBounds returns where the text between two offsets is drawn, a box for each line. Within a
// line, characters are taken to be equally wide.
func (n *Node) TextBounds(start, end int) (boxes []image.Rectangle) {
	lines := n.drawnLines()
	for i, line := range lines {
		caret := start == end && start >= line.Start && (start < line.end || i == len(lines)-1)
		if caret || max(start, line.Start) < min(end, line.end) {
			x := func(offset int) int {
				within := min(max(offset, line.Start), line.end) - line.Start
				return line.Bounds.Min.X + line.Bounds.Dx()*within/max(line.end-line.Start, 1)
			}
			boxes = append(boxes, image.Rect(x(start), line.Bounds.Min.Y, max(x(end), x(start)+1), line.Bounds.Max.Y))
		}
	}
	return boxes
}

// OffsetAt returns the offset of the character nearest to a point.
func (n *Node) OffsetAt(point image.Point) int {
	lines := n.drawnLines()
	line := lines[len(lines)-1]
	if i := slices.IndexFunc(lines, func(l drawnLine) bool { return point.Y < l.Bounds.Max.Y }); i >= 0 {
		line = lines[i]
	}
	within := (point.X - line.Bounds.Min.X) * (line.end - line.Start) / max(line.Bounds.Dx(), 1)
	return min(line.Start+max(within, 0), max(line.end-1, line.Start))
}
