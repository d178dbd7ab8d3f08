package charset

import (
	"bytes"
	"strings"
	"testing"

	"dtbmeta/model/internal/markup"
)

func TestLookupKnowsTheLabelsThatToolsWrite(t *testing.T) {
	for label, want := range map[string]Encoding{
		"ISO8859-1": "iso-8859-1", "x-sjis": "shift_jis", `"UTF8"`: UTF8, "Windows1250": "windows-1250",
		"ks_c_5601-1987": "euc-kr", "GB2312": "gb2312", "ISO_8859-2": "iso-8859-2", "IBM850": "ibm850",
	} {
		if got, ok := Lookup(label); !ok || got != want {
			t.Errorf("%s: got %q, want %q", label, got, want)
		}
	}
	for _, label := range []string{"", "utf", "iso-2022-kr", "ibm037"} {
		if got, ok := Lookup(label); ok {
			t.Errorf("%q was taken for %s", label, got)
		}
	}
}

func declared(label, body string) string {
	return `<?xml version="1.0" encoding="` + label + `"?>` + body
}

func TestDecodeWeighsTheEvidence(t *testing.T) {
	for _, c := range []struct {
		raw, holds string
		encoding   Encoding
		basis      Basis
	}{
		{"\xEF\xBB\xBF" + declared("US-ASCII", "é"), "é", UTF8, Marked},
		{declared("iso-8859-1", "é"), "é", UTF8, Evident},
		{declared("utf-8", "\xE9"), "é", Windows1252, Guessed},
		{declared("utf-8", "<meta name='ncc:charset' content='ISO8859-2'/>\xE8"), "č", "iso-8859-2", Declared},
		{`<META HTTP-EQUIV=x CONTENT='text/html; CHARSET="x-sjis"'>` + "\x93\x5F", "点", "shift_jis", Declared},
		{declared("iso-2022-jp", "\x1B$BE@\x1B(B"), "点", ISO2022JP, Declared},
		{declared("iso-2022-jp", "\x1B$B\x7F\x7FE@\x1B(B"), "点", ISO2022JP, Declared},
		{declared("iso-2022-jp", "\x1B(I1\x1B(B"), "ｱ", ISO2022JP, Declared},
		{declared("utf-16", "plain"), "plain", UTF8, Declared},
		{"<\x00a\x00>\x00\xE9\x00", "é", UTF16LE, Marked},
		{"\xFE\xFF\x00<\x00\xE9", "é", UTF16BE, Marked},
	} {
		got := Decode([]byte(c.raw))
		if got.Encoding != c.encoding || got.Basis != c.basis || !strings.HasSuffix(string(got.UTF8), c.holds) {
			t.Errorf("%q: got %s (%d) %q", c.raw, got.Encoding, got.Basis, got.UTF8)
		}
	}
}

func TestSpliceWritesOnlyWhatEveryReaderUnderstands(t *testing.T) {
	for _, c := range []struct{ label, old, typed, want string }{
		{"shift_jis", "\x93\x5F", "字😀①", "\x8E\x9A&#128512;&#9312;"},
		{"iso-8859-1", "\xE9", "ö€", "\xF6&#8364;"},
		{"windows-1252", "\xE9", "ö€", "\xF6\x80"},
		{"windows-1252", "x", "Ã©", "&#195;&#169;"},
		{"koi8-u", "x", "Воўк", "\xF7\xCF&#1118;\xCB"},
		{"gbk", "x", "点ǹ", "\xB5\xE3&#505;"},
		{"us-ascii", "x", "é", "&#233;"},
		{"iso-2022-jp", "\x1B$BE@\x1B(B", "a", "a"},
		{"iso-2022-jp", "a", "点", "\x1B$BE@\x1B(B"},
	} {
		text := Decode([]byte(declared(c.label, "<a>"+c.old+"</a>")))
		span := markup.Span{Start: bytes.Index(text.UTF8, []byte("<a>")) + 3, End: len(text.UTF8) - 4}
		got, err := text.Splice([]markup.Splice{{Span: span, Text: c.typed}}, false)
		if want := declared(c.label, "<a>"+c.want+"</a>"); err != nil || string(got) != want {
			t.Errorf("%s: got %q, %v; want %q", c.label, got, err, want)
		}
	}
}

func FuzzSplice(f *testing.F) {
	for _, label := range []string{"utf-8", "shift_jis", "euc-kr", "gbk", "gb18030", "big5", "euc-jp", "koi8-r"} {
		f.Add([]byte(declared(label, "<a>\xB0\xA1</a><b>x</b>")), "é点😀")
	}
	f.Add([]byte(declared("iso-2022-jp", "\x1B$BE@\x1B(B<b>\x1B$BE@\x1B(B</b>")), "字")
	f.Add([]byte("\xFF\xFE<\x00b\x00>\x00x\x00<\x00"), "😀")
	f.Fuzz(func(t *testing.T, raw []byte, typed string) {
		text := Decode(raw)
		if same, err := text.Splice(nil, false); err != nil || !bytes.Equal(same, raw) {
			t.Fatalf("no edit gave %q, %v", same, err)
		}
		at := bytes.Index(text.UTF8, []byte("<b>"))
		if at < 0 {
			return
		}
		got, err := text.Splice([]markup.Splice{{Span: markup.At(at + 3), Text: strings.ToValidUTF8(typed, "")}}, false)
		if err != nil {
			return
		}
		head := 0
		for head < len(raw) && raw[head] == got[head] {
			head++
		}
		if !bytes.HasSuffix(got, raw[head:]) {
			t.Fatalf("an insertion changed other bytes: %q became %q", raw, got)
		}
	})
}
