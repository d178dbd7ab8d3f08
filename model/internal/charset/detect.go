package charset

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"dtbmeta/model/internal/markup"
)

// Basis is the evidence on which an encoding was decided.
type Basis uint8

// The kinds of evidence, strongest first.
const (
	Chosen   Basis = iota // by the user
	Marked                // by a byte order mark, or the zero bytes of UTF-16
	Evident               // by non-ASCII bytes that are valid UTF-8
	Declared              // by a declaration that fits the bytes, or the default of XML
	Guessed               // by nothing certain: Decode assumes windows-1252, and Reconsider looks for better
)

// Text is a file's bytes together with their decoding.
type Text struct {
	// UTF8 is the decoded file, without its byte order mark. It may share memory with Raw.
	UTF8 []byte
	Raw  []byte

	Encoding Encoding
	Basis    Basis
	// Plain is set when the file is all ASCII, so that most encodings read it alike.
	Plain bool
	// Lossy is set when some bytes mean nothing in the encoding.
	Lossy bool
	// Strays are those bytes, if the encoding is UTF-8.
	Strays []Stray
	// Likelier is the encoding that the file points to, when it speaks against the one that was Chosen.
	Likelier Encoding

	bom int
}

var marks = []struct {
	bytes    string
	encoding Encoding
}{{"\xEF\xBB\xBF", UTF8}, {"\xFF\xFE", UTF16LE}, {"\xFE\xFF", UTF16BE}}

// Decode reads a markup file in the encoding that its bytes and declarations point to.
func Decode(raw []byte) Text {
	for _, m := range marks {
		if bytes.HasPrefix(raw, []byte(m.bytes)) {
			return decode(raw, m.encoding, Marked)
		}
	}
	if len(raw) >= 4 && raw[0] != 0 && raw[1] == 0 && raw[3] == 0 {
		return decode(raw, UTF16LE, Marked)
	}
	if len(raw) >= 4 && raw[0] == 0 && raw[1] != 0 && raw[2] == 0 {
		return decode(raw, UTF16BE, Marked)
	}
	high := firstHighByte(raw)
	if high < 0 {
		return decodeSevenBit(raw)
	}
	if utf8.Valid(raw[high:]) {
		return Text{UTF8: raw, Raw: raw, Encoding: UTF8, Basis: Evident}
	}
	for label := range declarations(raw) {
		if e, ok := Lookup(label); ok && e != ASCII && e != UTF8 && !e.Wide() {
			if text := decode(raw, e, Declared); !text.Lossy {
				return text
			}
		}
	}
	return decode(raw, Windows1252, Guessed)
}

// DecodeAs reads a file in the encoding that the user chose.
func DecodeAs(raw []byte, e Encoding) Text {
	return decode(raw, e, Chosen)
}

func decodeSevenBit(raw []byte) Text {
	if bytes.IndexByte(raw, 0x1B) >= 0 && bytes.Contains(raw, []byte("\x1B$")) {
		if text := decode(raw, ISO2022JP, Declared); !text.Lossy {
			return text
		}
	}
	text := Text{UTF8: raw, Raw: raw, Encoding: UTF8, Basis: Declared, Plain: true}
	for label := range declarations(raw) {
		if e, ok := Lookup(label); ok && !e.Wide() {
			text.Encoding = e
			break
		}
	}
	// Shift sequences are not plain text, even where they are damaged.
	if text.Encoding == ISO2022JP && bytes.IndexByte(raw, 0x1B) >= 0 {
		return decode(raw, ISO2022JP, Declared)
	}
	return text
}

func decode(raw []byte, e Encoding, basis Basis) Text {
	text := Text{Raw: raw, Encoding: e, Basis: basis}
	for _, m := range marks {
		if bytes.HasPrefix(raw, []byte(m.bytes)) && (m.encoding == e || m.encoding == UTF8) {
			text.bom = len(m.bytes)
		}
	}
	body := raw[text.bom:]
	if e == UTF8 {
		if text.UTF8, text.Lossy = body, !utf8.Valid(body); text.Lossy {
			text.UTF8, text.Strays = decodeStrays(body)
		}
		return text
	}
	if upper, ok := dosPages[e]; ok {
		text.UTF8 = decodeDOS(body, upper)
		return text
	}
	// These decoders never fail: they put U+FFFD for what they cannot read. Markup is mostly ASCII, so little room is added.
	text.UTF8, _, _ = transform.Append(e.codec().NewDecoder(), make([]byte, 0, len(body)+len(body)/16+16), body)
	if bytes.Contains(text.UTF8, []byte("\uFFFD")) {
		again, _ := e.codec().NewEncoder().Bytes(text.UTF8)
		text.Lossy = !bytes.Equal(again, body)
	}
	return text
}

// HasMark reports whether the file starts with a byte order mark.
func (t Text) HasMark() bool { return t.bom > 0 }

// Mixed reports whether a file whose encoding was guessed has letters in UTF-8 among its other bytes. They may be chance.
func (t Text) Mixed() bool {
	if t.Basis != Guessed {
		return false
	}
	letters, _ := countUTF8(t.Raw)
	return letters > 0
}

func firstHighByte(raw []byte) int {
	i := 0
	for ; i+32 <= len(raw); i += 32 {
		b := raw[i : i+32]
		word := binary.LittleEndian.Uint64
		if (word(b)|word(b[8:])|word(b[16:])|word(b[24:]))&0x8080808080808080 != 0 {
			break
		}
	}
	for ; i < len(raw); i++ {
		if raw[i] >= utf8.RuneSelf {
			return i
		}
	}
	return -1
}

// declarations yields the labels in a file's head: the XML declaration's, http-equiv's, then ncc:charset's.
func declarations(raw []byte) func(yield func(string) bool) {
	return func(yield func(string) bool) {
		item := ""
		for s := markup.NewScanner(raw, 0); s.Next(); {
			var label markup.Span
			found := false
			switch {
			case s.Kind == markup.Instruction:
				label, found = LabelAfter(raw, s.Span, "encoding")
			case s.Kind != markup.StartTag:
			case s.Is("body") || s.Is("book") || s.Is("manifest"):
				s.End = len(raw)
			case s.Is("meta") && bytes.EqualFold(s.Raw("name"), []byte("ncc:charset")):
				item = s.Value("content")
			case s.Is("meta") && s.Raw("name") == nil:
				label, found = LabelAfter(raw, s.Span, "charset")
			}
			if found && !yield(string(label.Of(raw))) {
				return
			}
		}
		yield(item)
	}
}

// LabelAfter finds the label in `encoding="…"` or `charset=…` within a span. The key is in lower case.
func LabelAfter(src []byte, within markup.Span, key string) (markup.Span, bool) {
	for at := within.Start; at+len(key) < within.End; at++ {
		if src[at]|0x20 != key[0] || !bytes.EqualFold(src[at:at+len(key)], []byte(key)) {
			continue
		}
		rest, assigned := bytes.CutPrefix(bytes.TrimLeft(src[at+len(key):within.End], " \t\r\n"), []byte("="))
		if !assigned {
			continue
		}
		rest = bytes.TrimPrefix(bytes.TrimLeft(rest, " \t\r\n\"'"), []byte("&quot;"))
		start := within.End - len(rest)
		length := bytes.IndexAny(rest, " \t\r\n\"';&?/>")
		return markup.Span{Start: start, End: start + max(length, 0)}, length > 0
	}
	return markup.Span{}, false
}
