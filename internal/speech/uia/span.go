package uia

import (
	"slices"
	"strings"

	"dtbmeta/internal/speech"
)

// span is a range of a node's text, which moves as UI Automation says that ranges do.
type span struct{ start, end int }

// endpoint is 0 for a span's start and 1 for its end.
type endpoint int32

// textUnit is UI Automation's: character, format, word, line, paragraph, page or document.
type textUnit int32

// ours rounds a unit that plain text lacks up to the next that it has.
func (u textUnit) ours() speech.Unit {
	switch u {
	case 0:
		return speech.ByCharacter
	case 2:
		return speech.ByWord
	case 3:
		return speech.ByLine
	case 4:
		return speech.ByParagraph
	default:
		return speech.ByDocument
	}
}

// within cuts a span down to a text that may have grown shorter since the span was made.
func (s span) within(n *speech.Node) span {
	return span{min(s.start, n.Length()), min(s.end, n.Length())}
}

func (s span) at(e endpoint) int {
	if e == 0 {
		return s.start
	}
	return s.end
}

// with moves one endpoint, which takes the other along if it passes it.
func (s span) with(e endpoint, offset int) span {
	if e == 0 {
		return span{offset, max(s.end, offset)}
	}
	return span{min(s.start, offset), offset}
}

func (s span) expand(n *speech.Node, unit textUnit) span {
	start, end := n.Span(unit.ours(), s.start)
	return span{start, end}
}

// step goes over as many as count of the stops that lie after an offset, or before it.
func step(stops []int, offset, count int) (to, moved int) {
	before, exact := slices.BinarySearch(stops, offset)
	if count < 0 {
		if moved = max(count, -before); moved != 0 {
			return stops[before+moved], moved
		}
		return offset, 0
	}
	after := stops[before:]
	if exact {
		after = after[1:]
	}
	if moved = min(count, len(after)); moved != 0 {
		return after[moved-1], moved
	}
	return offset, 0
}

func (s span) moveEndpoint(n *speech.Node, e endpoint, unit textUnit, count int) (span, int) {
	to, moved := step(slices.Compact(append(n.Starts(unit.ours()), n.Length())), s.at(e), count)
	return s.with(e, to), moved
}

// move keeps an empty span empty, and leaves any other round one whole unit.
func (s span) move(n *speech.Node, unit textUnit, count int) (span, int) {
	if s.start == s.end {
		to, moved := s.moveEndpoint(n, 0, unit, count)
		return span{to.start, to.start}, moved
	}
	to, moved := step(n.Starts(unit.ours()), s.expand(n, unit).start, count)
	if moved == 0 {
		return s, 0
	}
	return span{to, to}.expand(n, unit), moved
}

func (s span) find(n *speech.Node, wanted string, backward, anyCase bool) (found span, ok bool) {
	text, length := []rune(n.Text()), len([]rune(wanted))
	for at := s.start; length > 0 && at+length <= s.end && (backward || !ok); at++ {
		if here := string(text[at : at+length]); here == wanted || anyCase && strings.EqualFold(here, wanted) {
			found, ok = span{at, at + length}, true
		}
	}
	return found, ok
}
