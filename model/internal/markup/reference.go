package markup

import (
	"bytes"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"
)

// longestReference is the length of the longest HTML entity, with room for padded numbers.
const longestReference = 40

// Reference returns the length of the reference, such as &amp; or &#233;, that
// text starts with, or 0 if the & there is bare.
func Reference(text []byte) int {
	text = text[:min(len(text), longestReference)]
	end := bytes.IndexByte(text, ';')
	if end < 2 {
		return 0
	}
	body := text[1:end]
	if body[0] == '#' {
		if _, ok := codePoint(body[1:]); !ok {
			return 0
		}
	} else if class[body[0]]&nameStart == 0 || skip(body, 0, nameChar) != len(body) {
		return 0
	}
	return end + 1
}

func codePoint(digits []byte) (rune, bool) {
	base := 10
	if len(digits) > 0 && (digits[0] == 'x' || digits[0] == 'X') {
		digits, base = digits[1:], 16
	}
	n, err := strconv.ParseUint(string(digits), base, 21)
	return rune(n), err == nil
}

// Predefined reports whether every XML parser knows a reference without a DTD.
func Predefined(reference []byte) bool {
	switch string(reference) {
	case "&amp;", "&lt;", "&gt;", "&quot;", "&apos;":
		return true
	}
	return reference[1] == '#'
}

// Resolve returns what a whole reference stands for, if it is a number or an entity of HTML.
func Resolve(reference []byte) (string, bool) {
	meaning := html.UnescapeString(string(reference))
	// The html package also reads the start of an unknown name: &notable; as ¬able;.
	return meaning, len(meaning) == 1 || !strings.HasSuffix(meaning, ";")
}

// Unescape resolves references and makes every line end a line feed. A bare &
// and an unknown entity stay as they are written.
func Unescape(raw []byte) string {
	if bytes.IndexByte(raw, '&') < 0 && bytes.IndexByte(raw, '\r') < 0 {
		return string(raw)
	}
	out := make([]byte, 0, len(raw))
	for i := 0; i < len(raw); i++ {
		c := raw[i]
		if c == '&' {
			if n := Reference(raw[i:]); n > 0 {
				if meaning, ok := Resolve(raw[i : i+n]); ok {
					out = append(out, meaning...)
					i += n - 1
					continue
				}
			}
		}
		if c == '\r' {
			if i+1 < len(raw) && raw[i+1] == '\n' {
				continue
			}
			c = '\n'
		}
		out = append(out, c)
	}
	return string(out)
}

// Legal reports whether XML 1.0 allows a character.
func Legal(r rune) bool {
	return r >= 0x20 && r != 0xFFFE && r != 0xFFFF && utf8.ValidRune(r) || r == '\t' || r == '\n' || r == '\r'
}

var (
	textEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#13;")
	// A parser turns a literal line break or tab in an attribute into a space.
	attrEscaper = strings.NewReplacer("\n", "&#10;", "\t", "&#9;")
)

// EscapeText writes a value as the content of an element, with the file's own line end.
func EscapeText(value, lineEnd string) string {
	return strings.ReplaceAll(textEscaper.Replace(value), "\n", lineEnd)
}

// EscapeAttr writes a value to stand between the given quotation marks.
func EscapeAttr(value string, quote byte) string {
	escaped := attrEscaper.Replace(textEscaper.Replace(value))
	if quote == '\'' {
		return strings.ReplaceAll(escaped, "'", "&#39;") // old HTML has no &apos;
	}
	return strings.ReplaceAll(escaped, `"`, "&quot;")
}
