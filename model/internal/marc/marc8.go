package marc

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"dtbmeta/internal/msg"
)

const escape = 0x1B

// passedOver is the fault that costs a record only one field.
const passedOver = "marc.eastAsian"

// marc8 decodes the subfields of one field, which share the sets in force.
type marc8 struct {
	tag       string
	low, high graphicSet
	fault     msg.Text
}

func newMARC8(tag string) *marc8 {
	return &marc8{tag: tag, low: basicLatin, high: extendedLatin}
}

func (m *marc8) decode(b []byte) string {
	var out strings.Builder
	var marks []rune // MARC-8 puts marks before their letter, and Unicode after it
	for len(b) > 0 && m.fault.IsZero() {
		if b[0] == escape {
			b = m.shift(b[1:])
			continue
		}
		r, isMark, size := m.character(b)
		b = b[size:]
		switch {
		case isMark && r == secondHalf:
		case isMark:
			marks = append(marks, r)
		default:
			out.WriteRune(r)
			out.WriteString(string(marks))
			marks = marks[:0]
		}
	}
	if len(marks) > 0 && m.fault.IsZero() {
		m.fault = msg.New("marc.strayAccent", "tag", m.tag)
	}
	return out.String()
}

var reference = regexp.MustCompile(`^&#[xX]([0-9A-Fa-f]{2,6});`)

func (m *marc8) character(b []byte) (r rune, isMark bool, size int) {
	c, set := b[0], m.low
	if c >= 0x80 {
		set = m.high
	}
	switch {
	case c <= ' ' || c == 0x88 || c == 0x89:
		return rune(c), false, 1
	case c == 0x8D:
		return '\u200D', false, 1
	case c == 0x8E:
		return '\u200C', false, 1
	case c == '&' && (set == basicLatin || set == basicCyrillic):
		if found := reference.FindSubmatch(b[:min(len(b), 10)]); found != nil {
			if n, _ := strconv.ParseInt(string(found[1]), 16, 32); utf8.ValidRune(rune(n)) {
				return rune(n), false, len(found[0])
			}
		}
	}
	if set == basicLatin {
		return rune(c & 0x7F), false, 1
	}
	r, known := graphics[set][c&0x7F]
	if !known {
		m.fault = msg.New("marc.notMARC8", "tag", m.tag, "byte", fmt.Sprintf("%02X", c))
	}
	return r, r == secondHalf || unicode.Is(unicode.Mn, r) && r != '\u0670', 1 // the superscript alef follows its letter in MARC-8 too
}

// shift obeys the escape sequence at the start of b and returns what follows it.
func (m *marc8) shift(b []byte) []byte {
	target := &m.low
	for len(b) > 0 && strings.IndexByte("$(,)-!", b[0]) >= 0 {
		if b[0] == ')' || b[0] == '-' {
			target = &m.high
		}
		b = b[1:]
	}
	var final byte
	if len(b) > 0 {
		final, b = b[0], b[1:]
	}
	switch set := graphicSet(final); set {
	case 's':
		*target = basicLatin
	case eastAsian:
		m.fault = msg.New(passedOver, "tag", m.tag)
	case basicLatin, extendedLatin, subscripts, superscripts, greekSymbols, basicCyrillic, extendedCyrillic, basicGreek, basicHebrew, basicArabic, extendedArabic:
		*target = set
	default:
		m.fault = msg.New("marc.notMARC8", "tag", m.tag, "byte", "1B")
	}
	return b
}
