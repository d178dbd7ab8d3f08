package catalog

import (
	"strings"
	"unicode"

	"dtbmeta/internal/invisible"
	"dtbmeta/model/internal/markup"
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Clean tidies text for the field: one line unless the field is a paragraph,
// with single spaces and no character that XML forbids.
func (f *Field) Clean(text string) string {
	if f == nil || f.Kind != KindParagraph {
		return OneLine(text)
	}
	lines := strings.Split(lineEnds.Replace(text), "\n")
	for i, line := range lines {
		lines[i] = OneLine(line)
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}

// OneLine turns line breaks, tabs and no-break spaces into single spaces, drops
// control characters and trims the ends. Ideographic spaces inside the text are part of its spelling, and stay.
func OneLine(text string) string {
	if isTidyASCII(text) {
		return text
	}
	var out strings.Builder
	gap := false
	for _, r := range text {
		switch {
		case unicode.IsSpace(r) && r != '\u3000':
			gap = true
		case !Printable(r):
		default:
			if gap {
				out.WriteByte(' ')
			}
			gap = false
			out.WriteRune(r)
		}
	}
	return strings.TrimSpace(out.String())
}

// Printable reports whether a character may be stored: it is legal in XML, and
// neither a control character nor an invisible leftover of copying.
func Printable(r rune) bool {
	return markup.Legal(r) && !unicode.IsControl(r) && r != '\uFEFF'
}

func isTidyASCII(text string) bool {
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c > '~' || c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ') {
			return false
		}
	}
	return true
}

// Brief makes a value fit to quote: on one line, with stray invisible characters spelt out, and too short to swamp its message.
func Brief(value string) string {
	const most = 80
	if value = OneLine(value); !isTidyASCII(value) {
		value = invisible.ShowStrays(value)
	}
	if len(value) > most {
		if letters := []rune(value[:min(len(value), 4*most+4)]); len(letters) > most {
			return string(letters[:most-1]) + "…"
		}
	}
	return value
}
