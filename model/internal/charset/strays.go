package charset

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"dtbmeta/model/internal/markup"
)

// Stray is a byte of a UTF-8 file that is not UTF-8.
type Stray struct {
	Byte byte
	// Span is where the character that stands for it lies in the decoded text.
	markup.Span
}

// countUTF8 counts the characters beyond ASCII that are valid UTF-8, and the bytes that are not.
func countUTF8(raw []byte) (letters, strays int) {
	for high := firstHighByte(raw); high >= 0; high = firstHighByte(raw) {
		_, size := utf8.DecodeRune(raw[high:])
		if size > 1 {
			letters++
		} else {
			strays++
		}
		raw = raw[high+size:]
	}
	return letters, strays
}

// decodeStrays takes each stray byte for windows-1252, as a Windows editor leaves it. Beside
// another script it is more likely what is left of a letter, and stands as U+FFFD.
func decodeStrays(raw []byte) (text []byte, strays []Stray) {
	text = make([]byte, 0, len(raw)+16)
	otherScript := func(r rune, size int) bool {
		return size > 1 && (r == utf8.RuneError || unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r))
	}
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if r != utf8.RuneError || size > 1 {
			text, raw = append(text, raw[:size]...), raw[size:]
			continue
		}
		cutShort := raw[0] >= 0xE0 && len(raw) > 1 && !utf8.RuneStart(raw[1]) && (raw[0] == 0xE2 && raw[1] == 0x80 || len(text) > 0 && text[len(text)-1] >= utf8.RuneSelf)
		if !cutShort && !otherScript(utf8.DecodeLastRune(text)) && !otherScript(utf8.DecodeRune(raw[1:])) {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		start := len(text)
		text = utf8.AppendRune(text, r)
		strays, raw = append(strays, Stray{raw[0], markup.Span{Start: start, End: len(text)}}), raw[1:]
	}
	return text, strays
}

// rawOffset turns an offset in the decoded text of a UTF-8 file into one in the file. Offsets must rise.
func (c *cursor) rawOffset(offset int) int {
	for ; len(c.strays) > 0 && c.strays[0].End <= offset; c.strays = c.strays[1:] {
		c.grown += c.strays[0].End - c.strays[0].Start - 1
	}
	return c.text.bom + offset - c.grown
}
