package exchange

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"dtbmeta/model/internal/charset"
)

// codePages are those in which spreadsheet programs open and save CSV when they are not told otherwise.
var codePages = []encoding.Encoding{
	charmap.Windows1252, charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Windows1254, charmap.Windows1255,
	charmap.Windows1256, charmap.Windows1257, charmap.Windows874, charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_15, charmap.Macintosh,
	charmap.CodePage437, charmap.CodePage850, charmap.CodePage866, japanese.ShiftJIS, simplifiedchinese.GBK, traditionalchinese.Big5, korean.EUCKR,
}

// readAs returns what bytes look like in a code page, less what programs differ in showing.
func readAs(raw string, page encoding.Encoding) string {
	text, _ := page.NewDecoder().String(raw)
	return legible(text)
}

func legible(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\uFFFD' || r == '?' || unicode.IsSpace(r) || !unicode.IsGraphic(r) {
			return -1
		}
		return r
	}, text)
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// isMisread reports whether a cell is a value that was read, or saved, in the wrong encoding.
func isMisread(cell, current string) bool {
	if isASCII(current) || isASCII(cell) || legible(cell) == legible(current) {
		return false
	}
	return charset.Unmangle(cell) == current || slices.ContainsFunc(codePages, func(page encoding.Encoding) bool {
		saved, err := page.NewEncoder().String(current)
		return readAs(current, page) == legible(cell) || err == nil && readAs(saved, charmap.Windows1252) == legible(cell)
	})
}

// isGarbled reports whether an edited cell has letters that were read in the wrong encoding.
func isGarbled(cell, current string) bool {
	if isASCII(cell) || charset.Unmangle(current) != current {
		return false
	}
	return charset.Unmangle(cell) != cell || slices.ContainsFunc(strings.Fields(current), func(word string) bool {
		return !isASCII(word) && slices.ContainsFunc(codePages, func(page encoding.Encoding) bool {
			misread := readAs(word, page)
			return !isASCII(misread) && utf8.RuneCountInString(misread) > 2 && !strings.Contains(current, misread) && strings.Contains(legible(cell), misread)
		})
	})
}

// withQuestionMarks returns text as a legacy code page would have it, given the characters that survived in a cell.
func withQuestionMarks(text, cell string) string {
	return strings.Map(func(r rune) rune {
		if r > 0x7F && !strings.ContainsRune(cell, r) {
			return '?'
		}
		return r
	}, text)
}

func isWestern(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		_, ok := charmap.Windows1252.EncodeRune(r)
		return !ok
	})
}
