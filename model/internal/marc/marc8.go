package marc

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"dtbmeta/internal/msg"
)

const escape = 0x1B

// A graphicSet is named by the last byte of the escape sequence that selects it.
type graphicSet byte

const (
	basicLatin    graphicSet = 'B'
	extendedLatin graphicSet = 'E'
	subscripts    graphicSet = 'b'
	superscripts  graphicSet = 'p'
	greekSymbols  graphicSet = 'g'
)

// The tables are keyed by the low seven bits, because a set can be put in either half of the byte range.
var graphics = map[graphicSet]map[byte]rune{
	extendedLatin: table(
		run{0x21, "ŁØĐÞÆŒʹ·♭®±ƠƯʼ"},
		run{0x30, "ʻłøđþæœʺı£ð"},
		run{0x3C, "ơư"},
		run{0x40, "°ℓ℗©♯¿¡ß€"},
		run{0x60, "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030C\u030A\u0361\x00\u0315\u030B\u0310"},
		run{0x70, "\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031C\u032E\u0360\x00"},
		run{0x7E, "\u0313"},
	),
	subscripts:   table(run{'(', "₍₎"}, run{'+', "₊"}, run{'-', "₋"}, run{'0', "₀₁₂₃₄₅₆₇₈₉"}),
	superscripts: table(run{'(', "⁽⁾"}, run{'+', "⁺"}, run{'-', "⁻"}, run{'0', "⁰¹²³⁴⁵⁶⁷⁸⁹"}),
	greekSymbols: table(run{'a', "αβγ"}),
}

// secondHalf stands for the right half of a mark that spans two letters. Unicode has one character for the whole mark.
const secondHalf = 0

type run struct {
	first      byte
	characters string
}

func table(runs ...run) map[byte]rune {
	t := map[byte]rune{}
	for _, r := range runs {
		for i, c := range []rune(r.characters) {
			t[r.first+byte(i)] = c
		}
	}
	return t
}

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
	case c == '&' && set == basicLatin:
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
	return r, set == extendedLatin && c&0x7F >= 0x60, 1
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
	case basicLatin, extendedLatin, subscripts, superscripts, greekSymbols:
		*target = set
	case 'N', 'Q':
		m.fault = msg.New("marc.script.cyrillic")
	case 'S':
		m.fault = msg.New("marc.script.greek")
	case '2':
		m.fault = msg.New("marc.script.hebrew")
	case '3', '4':
		m.fault = msg.New("marc.script.arabic")
	case '1':
		m.fault = msg.New("marc.script.eastAsian")
	default:
		m.fault = msg.New("marc.notMARC8", "tag", m.tag, "byte", "1B")
	}
	return b
}
