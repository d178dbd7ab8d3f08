package charset

import (
	"golang.org/x/text/transform"

	"dtbmeta/model/internal/markup"
)

// cursor turns rising offsets in the decoded text into offsets in the file.
type cursor struct {
	text      Text
	decoder   transform.Transformer
	raw, utf8 int
	// strays are those not yet passed, and grown is the bytes that decoding the others added.
	strays []Stray
	grown  int
}

func (t Text) newCursor() *cursor {
	c := &cursor{text: t, raw: t.bom, strays: t.Strays}
	if t.Encoding != UTF8 {
		c.decoder = t.Encoding.codec().NewDecoder()
	}
	return c
}

// rawSpan takes in the shift sequences of ISO-2022-JP that open and close a
// span, since the text that replaces it brings its own.
func (c *cursor) rawSpan(s markup.Span) markup.Span {
	if c.decoder == nil {
		return markup.Span{Start: c.rawOffset(s.Start), End: c.rawOffset(s.End)}
	}
	c.advance(s.Start)
	// After Japanese text the shift back to ASCII belongs to that text, not to the span.
	if s.Start > 0 && c.text.UTF8[s.Start-1] >= 0x80 {
		c.takeShifts()
	}
	start := c.raw
	if s.End > s.Start {
		c.advance(s.End)
		c.takeShifts()
	}
	return markup.Span{Start: start, End: c.raw}
}

// advance feeds the decoder as few bytes as it can use, so that it stops right after a character.
func (c *cursor) advance(offset int) {
	for n := 1; c.utf8 < offset && c.raw+n <= len(c.text.Raw); n++ {
		if c.feed(n) {
			n = 0
		}
	}
}

func (c *cursor) feed(n int) bool {
	var out [32]byte
	end := c.raw + n
	made, used, _ := c.decoder.Transform(out[:], c.text.Raw[c.raw:end], end == len(c.text.Raw))
	c.raw += used
	c.utf8 += made
	return used > 0
}

func (c *cursor) takeShifts() {
	const shiftLength = 3
	for c.text.Encoding == ISO2022JP && c.raw+shiftLength <= len(c.text.Raw) &&
		string(c.text.Raw[c.raw:c.raw+2]) == "\x1B(" && c.text.Raw[c.raw+2] != 'I' {
		if !c.feed(shiftLength) {
			return
		}
	}
}
