package charset

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"dtbmeta/model/internal/markup"
)

func TestHebrewAbbreviationsAreNoNonsense(t *testing.T) {
	raw, _ := Encoding("windows-1255").encode("<p>ג׳</p><p>ג״ב</p>")
	if got := Decode([]byte(declared("windows-1255", raw))).Reconsider(Clues{Language: "he"}); got.Basis != Declared {
		t.Errorf("read as %s", got.Encoding)
	}
}

func TestOneForeignLetterCountsInThreeWords(t *testing.T) {
	for text, want := range map[string]Encoding{
		"<p>\xC8rna ma\xE8ka v no\xE8i</p>": "windows-1250", "<p>Moli\xE8re</p><p>Moli\xE8re in Gen\xE8ve</p><p>O Moli\xE8re</p>": "iso-8859-1",
		"<p>No\xE8, ma\xE8ka in lu\xE8</p>": "windows-1250", "<p>Moli\xE8re, Gen\xE8ve, Li\xE8ge in no&#269;</p>": "iso-8859-1",
	} {
		if got := Decode([]byte(declared("iso-8859-1", text))).Reconsider(Clues{Language: "sl"}); got.Encoding != want {
			t.Errorf("%q is read as %s", text, got.Encoding)
		}
	}
}

func FuzzReconsider(f *testing.F) {
	for _, label := range []string{"utf-8", "iso-8859-1", "shift_jis", "windows-1251"} {
		f.Add([]byte(declared(label, "<a>\xCC\xE8\xF0 \x95\x5C</a><b>\xC3\xA9\xC3\xA9 \xE9</b>")), "ru")
	}
	f.Fuzz(func(t *testing.T, raw []byte, language string) {
		text := Decode(raw).Reconsider(Clues{Language: language})
		if !utf8.Valid(text.UTF8) || !utf8.ValidString(text.Sample()) {
			t.Fatalf("%q is read as %q", raw, text.UTF8)
		}
		GuessForNames([]string{string(raw)}, NameEncodings, text.Overrule(Windows1252).UTF8)
		at := bytes.LastIndex(text.UTF8, []byte("</b>"))
		if at < 0 || len(text.Strays) == 0 {
			return
		}
		got, err := text.Splice([]markup.Splice{{Span: markup.At(at), Text: "x"}}, true)
		if end := bytes.LastIndex(raw, []byte("</b>")); err == nil && string(got) != string(raw[:end])+"x"+string(raw[end:]) {
			t.Fatalf("an insertion among stray bytes made %q of %q", got, raw)
		}
	})
}

// BenchmarkTrueDeclaration is what weighing a declaration adds to decoding a file that is not in UTF-8.
func BenchmarkTrueDeclaration(b *testing.B) {
	raw := []byte(declared("windows-1252", "<title>Les mar\xE9es d'\xE9t\xE9</title>"+strings.Repeat(`<audio src="a.mp3" clip-begin="npt=0.000s"/>`, 200)))
	b.Run("decode", func(b *testing.B) {
		for b.Loop() {
			Decode(raw)
		}
	})
	b.Run("reconsider", func(b *testing.B) {
		for text := Decode(raw); b.Loop(); {
			text.Reconsider(Clues{Language: "fr"})
		}
	})
}
