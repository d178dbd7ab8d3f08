package charset

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// NameEncodings are the code pages in which zip programs write the names of files, the likeliest first.
var NameEncodings = []Encoding{
	"ibm850", "ibm437", Windows1252, "ibm866", "shift_jis", "gbk", "big5", "euc-kr", "ibm852", "windows-1250", "windows-1251",
	"windows-874", "windows-1253", "windows-1254", "windows-1255", "windows-1256", "windows-1257", "windows-1258", "euc-jp", "koi8-r",
	"ibm857", "ibm737", "ibm775", "ibm862",
}

// Name decodes a file's name, if all its bytes mean something in the encoding.
func (e Encoding) Name(raw string) (string, bool) {
	name := string(decode([]byte(raw), e, Guessed).UTF8)
	return name, !strings.ContainsFunc(name, func(c rune) bool { return c == utf8.RuneError || c >= 0x80 && c < 0xA0 })
}

// GuessForNames picks among encodings the one in which file names read best. Names are
// short, so it counts for much that their letters are also in the text of their book.
func GuessForNames(names []string, among []Encoding, bookText []byte) Encoding {
	sample := appendSample(nil, []byte(strings.NewReplacer("/", "\n", ".", "\n").Replace(strings.Join(names, "\n"))))
	known := bytes.ToLower(bookText)
	readings := make([]reading, len(among))
	for i, e := range among {
		r := read(sample, e, writings)
		for _, c := range string(decode(sample, e, Guessed).UTF8) {
			if c >= utf8.RuneSelf && bytes.ContainsRune(known, unicode.ToLower(c)) {
				r.score += 0.5 / float64(r.all)
			}
		}
		// Where little else tells, the order does.
		r.score -= 0.01 * float64(slices.Index(NameEncodings, e))
		readings[i] = r
	}
	return detect(sample, readings)[0].encoding
}
