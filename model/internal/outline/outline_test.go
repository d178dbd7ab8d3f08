package outline

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestTooFewWordsTellNoLanguage(t *testing.T) {
	for sample, want := range map[string]string{"": "", "Chapter 1\nChapter 2": "", "1 2 3": "", "소금 길의 이야기": "ko", "Ο δρόμος": "el", "Tea (茶)": ""} {
		if got := Language(sample); got != want {
			t.Errorf("%q is taken for %q", sample, got)
		}
	}
}

func TestTheLimitsHold(t *testing.T) {
	if n := len(FromNCX([]byte(strings.Repeat("<navPoint>", MaxEntries+1)))); n > MaxEntries {
		t.Errorf("%d entries", n)
	}
	for l := range Lines([]byte("<p>"+strings.Repeat("salt ", 10*maxLine)), 0) {
		if n := utf8.RuneCountInString(l.Text); n != maxLine+1 {
			t.Errorf("a line of %d letters", n)
		}
	}
}

func FuzzOutline(f *testing.F) {
	f.Add([]byte(`<html><head><title>a</title></head><body><h1><a href="a.smil#b">c<br/>d</a></h1><span class="page-normal">1</span><p id="x"><![CDATA[e]]></p>`))
	f.Add([]byte(`<ncx><docTitle><text>a</text><audio src="a" clipBegin="1s"/></docTitle><navPoint playOrder="1"><content src="b"/></navPoint><navList class="pagenum"><navTarget>`))
	f.Add([]byte(`<smil><seq id="a"><par id="b"><text src="c"/><audio src="d" clip-begin="npt=1s" clip-end="npt=2s"/></par><audio id="e"/></seq></smil>`))
	f.Fuzz(func(t *testing.T, src []byte) {
		for _, e := range append(FromText(src), FromNCX(src)...) {
			if e.Kind == Heading && e.Level < 1 || !utf8.ValidString(e.Text) {
				t.Errorf("entry %+v", e)
			}
		}
		timeline := FromSMIL(src)
		for id, at := range timeline.ByID {
			if at < 0 || at > len(timeline.Steps) {
				t.Errorf("%s is at step %d of %d", id, at, len(timeline.Steps))
			}
		}
		Said(src, "x")
		offset, _ := Find(src, "x")
		for l := range Lines(src, offset) {
			if l.Text == "" || strings.Contains(l.Text, "\n") {
				t.Errorf("line %q", l.Text)
			}
		}
		Language(Sample("", src))
	})
}
