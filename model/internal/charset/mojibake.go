package charset

import (
	"slices"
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
	// If the whole value is misread UTF-8, one sure sign mends all of it. Otherwise only the likely runs are mended.
	var likelyRuns, allRuns strings.Builder
	letters, whole, sure := []rune(value), true, false
	firstQuote := slices.IndexFunc(letters, func(c rune) bool { return strings.ContainsRune("„‚“«»‹›", c) })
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
		before, run := at(letters, i-1), letters[i:i+max(len(raw), 1)]
		text, valid := string(run), len(raw) > 1 && utf8.Valid(raw)
		if valid {
			if isLikely([]rune(string(raw)), before, run) {
				text = string(raw)
				sure = sure || !mayEndWord(before, run, at(letters, i+len(run)), firstQuote >= 0 && firstQuote < i)
			}
			allRuns.Write(raw)
		} else {
			whole = whole && run[0] < utf8.RuneSelf
			allRuns.WriteString(text)
		}
		likelyRuns.WriteString(text)
		i += len(run)
	}
	switch {
	case sure && whole:
		return allRuns.String()
	case sure:
		return likelyRuns.String()
	}
	return value
}

// mayEndWord reports whether a run may be the last letter of a word and the punctuation after it, as in
// “IRMÃ”, »PÅ«, «lá»… or UMEÅ–VASA. A mark that can also open a quotation counts only if an earlier one has.
func mayEndWord(before rune, run []rune, after rune, quoted bool) bool {
	letter, sign := run[0], run[1]
	western := letter == 'Â' || letter == 'Ã' // the marks of nearly all damage to Western text
	joins := unicode.IsUpper(before) && (sign == '–' || sign == '—') && !unicode.IsLower(after) || sign == '’' && unicode.ToLower(after) == 's'
	switch {
	case joins && !western && len(run) == 2 && !unicode.IsLower(before):
		return true
	case unicode.IsLetter(after), unicode.IsUpper(letter) && unicode.IsLower(before), western && !unicode.IsUpper(before),
		strings.Trim(string(run[1:]), "”’…»\u00A0“‘«‹›™") != "":
		return false
	case sign == '™':
		return !western
	case strings.ContainsRune("“‘«‹›", sign), sign == '»' && unicode.IsLower(letter):
		return quoted
	}
	return true
}

// isLikely tells real damage from an accented letter before punctuation, as in
// “café…” or HYVÄ”, whose bytes happen to be valid UTF-8.
func isLikely(decoded []rune, before rune, run []rune) bool {
	c, last := decoded[0], run[len(run)-1]
	switch {
	case c == utf8.RuneError || !unicode.IsGraphic(c) && c > 0xAD:
		return false
	case len(decoded) > 1, c < 0x100, c >= 0x2010 && c <= 0x2122, unicode.IsLower(before) && unicode.IsUpper(run[0]):
		return true
	case c < 0x180 || c == 'ơ' || c == 'ư' || c >= 0x218 && c <= 0x21B || c >= 0x1E00 && c < 0x1F00:
		return !unicode.IsUpper(before) || !strings.ContainsRune("”“’…»\u00A0", last)
	}
	return !unicode.IsLetter(before) && c >= 0x370
}
