package onix

import (
	"reflect"
	"strings"
	"testing"
)

func FuzzRead(f *testing.F) {
	f.Add(`<ONIXmessage><header><m186>fre</m186></header><product><b028>A &eacute; & b</b028><b003>20040500</b003><contributor><b034>1</b034><b040>Ek</b040></contributor>
<othertext><d102>01</d102><d104><![CDATA[<p>x</p>]]></d104></othertext></product><product>< <product><a002>05</a002></product>`)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "recordData") {
			t.Skip("a packed record has no place in the file")
		}
		for p := range Read(strings.NewReader(text), nil, "") {
			if !p.Fault.IsZero() {
				continue
			}
			for again := range Read(strings.NewReader(text[p.Offset:]), nil, p.DefaultLanguage) {
				if again.Offset = p.Offset; !reflect.DeepEqual(again, p) {
					t.Fatalf("%+v was read again as %+v", p, again)
				}
				break
			}
		}
	})
}
