package xmlrecord

import (
	"fmt"
	"strings"
	"testing"

	"github.com/beevik/etree"
)

func outline(text string, lenient bool) string {
	layout := Layout{Lenient: lenient, Find: func(e *etree.Element) *etree.Element {
		return map[string]*etree.Element{"r": e, "field": e.Parent()}[e.Tag]
	}}
	var parts []string
	for r := range layout.Read(strings.NewReader(text), nil) {
		if r.Fault != 0 {
			parts = append(parts, fmt.Sprint(r.Cause().ID(), ":", r.Line))
		} else {
			parts = append(parts, Text(r.Element))
		}
	}
	return strings.Join(parts, "|")
}

func TestFaultsAndLimits(t *testing.T) {
	for _, c := range []struct{ text, strict, lenient string }{
		{"<a><x>no</x><r>1</r><y><z>2</z><field>3</field></y></a>", "1|23", "1|23"},
		{"<a><r>1 & 2</r>\n<r>3</r></a>", "record.broken:1", "1 & 2|3"},
		{"<a><r>1</r>\n<r>2 <<r>3</r></a>", "1|record.broken:2", "1|record.broken:2|3"},
		{"<a><r>1<br>2</r></a>", "record.broken:1", "1 2"},
		{`<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><r>&e;&eacute;</r>`, "record.broken:1", "&e;é"},
		{"<a><r>" + strings.Repeat("x", MaxSize) + "</r><r>2</r></a>", "record.tooLarge:1", "record.tooLarge:1|2"},
		{"<a><recordData>&lt;r>1&lt;/r></recordData></a>", "1", "1"},
	} {
		if strict, lenient := outline(c.text, false), outline(c.text, true); strict != c.strict || lenient != c.lenient {
			t.Errorf("%.60q: got %q and %q", c.text, strict, lenient)
		}
	}
}
