// Package loose compares text as people type it: whatever its case, accents and kind of apostrophe.
package loose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// plainly spells the letters and marks that Unicode does not take apart.
var plainly = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ς': "σ",
	'’': "'", '‘': "'", '“': `"`, '”': `"`, '–': "-", '—': "-", '‐': "-",
}

// Fold returns the form in which texts are compared. The marks of scripts such as Devanagari and kana are letters, and stay.
func Fold(text string) string {
	text = strings.TrimSpace(text)
	if !strings.ContainsFunc(text, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return strings.ToLower(text)
	}
	var out strings.Builder
	out.Grow(len(text))
	for _, c := range norm.NFKD.String(text) {
		c = unicode.ToLower(c)
		switch {
		case c < utf8.RuneSelf:
			out.WriteByte(byte(c))
		case c >= 0x300 && c <= 0x36F, c >= 0x5B0 && c <= 0x5BD, c >= 0x64B && c <= 0x652: // accents, and Hebrew and Arabic vowels
		case plainly[c] != "":
			out.WriteString(plainly[c])
		default:
			out.WriteRune(c)
		}
	}
	return norm.NFC.String(out.String())
}
