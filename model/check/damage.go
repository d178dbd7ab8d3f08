package check

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

var (
	questionMarks = regexp.MustCompile(`(^|\s)\?{3,}|^\?\?(\s|$)|\pL\?+\p{Ll}`)
	leftReference = regexp.MustCompile(`&(#\d{2,6}|#x[0-9A-Fa-f]{2,5}|[A-Za-z]{2,8});`)
)

// damage reports text that a change of encoding has spoilt, and says whether it did.
func (r *run) damage(item book.Item) bool {
	value := item.Value
	if mended := unmangle(value); mended != value {
		r.add(r.at(item, "text-damaged", msg.New("check.mojibake", "value", brief(value)), useValue(item.ID, mended, true)))
		return true
	}
	if lostLetters(value) {
		r.add(r.at(item, "text-damaged", msg.New("check.lostLetters", "value", brief(value))))
		return true
	}
	if strings.Contains(value, "&") {
		if plain := leftReference.ReplaceAllStringFunc(value, html.UnescapeString); plain != value {
			fix := useValue(item.ID, r.FieldOf(item).Clean(plain), false)
			r.add(r.at(item, "text-damaged", msg.New("check.escapedTwice", "value", brief(value)), fix))
		}
	}
	return false
}

func lostLetters(value string) bool {
	return strings.ContainsRune(value, utf8.RuneError) || strings.Contains(value, "ï¿½") ||
		strings.Contains(value, "?") && !strings.ContainsAny(value, "/=") && questionMarks.MatchString(value)
}

// unmangle reverses UTF-8 that was read as windows-1252, once or several times over.
func unmangle(value string) string {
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

// checkSectionTitles has no fix: a section's title is never touched.
func checkSectionTitles(r *run) {
	var damaged spread
	for _, d := range r.view.Documents[1:] {
		if i := d.Meta("title"); d.Role == book.SMIL && i >= 0 && lostLetters(d.Spots[i].Value) {
			damaged.note(d, d.Spots[i].Line)
		}
	}
	if len(damaged.documents) > 0 {
		r.across(damaged, Finding{Rule: "text-damaged", Text: msg.New("check.sectionDamaged", "files", r.files(damaged))})
	}
}
