package charset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Unmangle reverses UTF-8 that was read as windows-1252, once or several times over.
func Unmangle(value string) string {
	for range 3 {
		mended := unmangleOnce(value)
		if mended == value {
			break
		}
		value = mended
	}
	return value
}

func unmangleOnce(value string) string {
	// Every lead byte of UTF-8 is read as one of U+00C2 to U+00F4.
	if strings.IndexByte(value, 0xC3) < 0 || !utf8.ValidString(value) {
		return value
	}
	var out strings.Builder
	letters, sure := []rune(value), false
	for i := 0; i < len(letters); {
		var raw []byte
		for _, c := range letters[i:] {
			b, ok := charmap.Windows1252.EncodeRune(c)
			if c >= 0x80 && c <= 0x9F {
				b, ok = byte(c), true
			}
			if !ok || b < 0x80 {
				break
			}
			raw = append(raw, b)
		}
		before, end := ' ', i+max(len(raw), 1)
		if i > 0 {
			before = letters[i-1]
		}
		if len(raw) > 1 && utf8.Valid(raw) && isLikely([]rune(string(raw)), before, letters[end-1]) {
			out.Write(raw)
			sure = sure || len(raw) > 2 || !endsCapitals(before, letters[end-1], letters[end:])
		} else {
			out.WriteString(string(letters[i:end]))
		}
		i = end
	}
	if !sure {
		return value
	}
	return out.String()
}

// endsCapitals reports whether two characters may be the end of a word in capitals and the punctuation after it, as in “IRMÃ”.
func endsCapitals(before, last rune, rest []rune) bool {
	return unicode.IsUpper(before) && strings.ContainsRune("”’…»\u00A0", last) && (len(rest) == 0 || !unicode.IsLetter(rest[0]))
}

// isLikely tells real damage from an accented letter before punctuation, as in
// “café…” or HYVÄ”, whose bytes happen to be valid UTF-8.
func isLikely(decoded []rune, before, last rune) bool {
	c := decoded[0]
	switch {
	case c == utf8.RuneError || !unicode.IsGraphic(c) && c > 0xAD:
		return false
	case len(decoded) > 1, c < 0x100, c >= 0x2010 && c <= 0x2122:
		return true
	case c < 0x180 || c >= 0x218 && c <= 0x21B || c >= 0x1E00 && c < 0x1F00:
		return !unicode.IsUpper(before) || !strings.ContainsRune("”“’…»\u00A0", last)
	}
	return !unicode.IsLetter(before) && c >= 0x370
}
