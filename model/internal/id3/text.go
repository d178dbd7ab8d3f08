package id3

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The encodings of a text frame.
const (
	latin1 = iota
	utf16Marked
	utf16BigEndian
	utf8Plain
)

// frameBody returns what a frame holds, or nil if that is compressed or encrypted.
func frameBody(raw []byte, headLen int64, version byte) []byte {
	const grouped3, hidden3, grouped4, hidden4, unsynchronised4, sized4 = 0x20, 0xC0, 0x40, 0x0C, 0x02, 0x01
	body, flags := raw[headLen:], raw[headLen-1]
	drop := func(flag byte, n int) {
		if flags&flag != 0 {
			body = body[min(n, len(body)):]
		}
	}
	switch {
	case version == 3 && flags&hidden3 != 0, version == 4 && flags&hidden4 != 0:
		return nil
	case version == 3:
		drop(grouped3, 1)
	case version == 4:
		if flags&unsynchronised4 != 0 {
			body = bytes.ReplaceAll(body, []byte{0xFF, 0}, []byte{0xFF})
		}
		drop(grouped4, 1)
		drop(sized4, 4)
	}
	return body
}

// decode returns the text of a frame. Several values, which version 2.4 allows, are joined.
func decode(body []byte) (text string, guessed bool) {
	if len(body) == 0 {
		return "", false
	}
	switch data := body[1:]; {
	case body[0] == utf16Marked || body[0] == utf16BigEndian:
		text = decodeUTF16(data, body[0] == utf16BigEndian)
	case body[0] == utf8Plain || body[0] == latin1 && utf8.Valid(data):
		text = strings.ToValidUTF8(string(data), "\uFFFD")
	case body[0] == latin1:
		text, _ = charmap.Windows1252.NewDecoder().String(string(data))
		guessed = true
	}
	values := strings.FieldsFunc(strings.ReplaceAll(text, "\uFEFF", ""), func(r rune) bool { return r == 0 })
	return strings.Join(values, "; "), guessed
}

func decodeUTF16(data []byte, bigEndian bool) string {
	var order binary.ByteOrder = binary.LittleEndian
	if bigEndian || bytes.HasPrefix(data, []byte{0xFE, 0xFF}) {
		order = binary.BigEndian
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

// encode writes ASCII as it is, and anything else as little-endian UTF-16, which more players read than UTF-8.
func encode(text string) []byte {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return append([]byte{latin1}, text...)
	}
	body := []byte{utf16Marked, 0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(text)) {
		body = binary.LittleEndian.AppendUint16(body, unit)
	}
	return body
}

// maxRunes keeps a frame that is written within maxTextFrame.
const maxRunes = 1000

// Fit returns a text as a tag can hold it.
func Fit(text string) string {
	runes := []rune(strings.NewReplacer("\x00", "", "\uFEFF", "").Replace(text))
	return string(runes[:min(len(runes), maxRunes)])
}
