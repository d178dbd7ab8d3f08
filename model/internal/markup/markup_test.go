package markup

import (
	"slices"
	"strings"
	"testing"
)

func attrsOf(tag string) []string {
	s := NewScanner([]byte(tag), 0)
	s.Next()
	var pairs []string
	for _, a := range s.Attrs {
		pairs = append(pairs, string(a.Name.Of(s.src))+"="+Unescape(a.Value.Of(s.src)))
	}
	return pairs
}

func TestTagsAreReadAsTheirAuthorsMeantThem(t *testing.T) {
	for tag, want := range map[string][]string{
		`<meta name="a" content='b "c"'/>`:                {"name=a", `content=b "c"`},
		`<META NAME=DC.title CONTENT="x">`:                {"NAME=DC.title", "CONTENT=x"},
		`<meta name=a content=b/>`:                        {"name=a", "content=b"},
		"<meta\r\n name = \"a\"\r\n content=\"1 > 0\">":   {"name=a", "content=1 > 0"},
		`<meta content="The "Big" One" name="t"/>`:        {`content=The "Big" One`, "name=t"},
		`<meta name="t" content="12" record" />`:          {"name=t", `content=12" record`},
		`<meta name="a"content="b"/>`:                     {"name=a", "content=b"},
		"<meta name=\"a\" content=\"open />\n<p a=\"x\">": {"name=a", "content=open"},
		`<meta name="a" content>`:                         {"name=a", "content="},
	} {
		if got := attrsOf(tag); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", tag, got, want)
		}
	}
}

func TestUnescape(t *testing.T) {
	for raw, want := range map[string]string{
		"Caf&eacute; &#233; &#xE9;": "Café é é", "A & B": "A & B", "R&D; x": "R&D; x", "&amp;amp;": "&amp;",
		"&notable;": "&notable;", "a&copy=1": "a&copy=1", "a\r\nb\rc": "a\nb\nc", "&#;": "&#;", "&#59;": ";",
	} {
		if got := Unescape([]byte(raw)); got != want {
			t.Errorf("%q: got %q, want %q", raw, got, want)
		}
	}
}

func faultOf(file string) Nesting {
	var n Nesting
	for s := NewScanner([]byte(file), 0); s.Next(); {
		n.Track(s)
	}
	n.Finish([]byte(file))
	return n
}

func TestNestingNamesTheFirstFault(t *testing.T) {
	for file, want := range map[string]Fault{
		`<!DOCTYPE a [<!ENTITY x "]>"> <!-- ' -->]><a><meta></meta><![CDATA[<b>]]></a>`: {},
		`<a><meta><b/></a>`: {Unclosed, 4, "meta"},
		`<a><b></a>`:        {Unclosed, 4, "b"},
		`<a></b></a>`:       {Unopened, 5, "b"},
		`<a>1 < 2</a>`:      {StrayBracket, 5, ""},
		`<a b=c></a>`:       {BadAttribute, 0, "a"},
		`<a><!-- x`:         {Unfinished, 3, ""},
		`<a>`:               {Unclosed, 1, "a"},
	} {
		if got := faultOf(file).Fault; got != want {
			t.Errorf("%s: got %v, want %v", file, got, want)
		}
	}
}

func TestNestingIsBounded(t *testing.T) {
	if faultOf(strings.Repeat("<a>", MaxDepth)).TooDeep || !faultOf(strings.Repeat("<a>", MaxDepth+1)).TooDeep {
		t.Error("the limit is not at MaxDepth")
	}
}

func FuzzScanner(f *testing.F) {
	f.Add(`<?xml version="1.0"?><!DOCTYPE a [<!-- x -->]><a b="c" d=e f='g "h'>&amp;<![CDATA[x]]></a>`, "it's \"<&>\"\n")
	f.Add(`<meta content="The "Big" One" name="t><script>a<b</script>`, "x")
	f.Fuzz(func(t *testing.T, file, value string) {
		src, end := []byte(file), 0
		var n Nesting
		for s := NewScanner(src, 0); s.Next(); end = s.End {
			if s.Start != end || s.End <= s.Start || s.End > len(src) {
				t.Fatalf("token %v does not follow offset %d", s.Token, end)
			}
			n.Track(s)
			for _, a := range s.Attrs {
				if s.Kind == StartTag && (a.Whole.Start < s.Start || a.Value.End > a.Whole.End || a.Whole.End > s.End) {
					t.Fatalf("attribute %v lies outside its tag %v", a, s.Token)
				}
			}
		}
		if end != len(src) {
			t.Fatalf("stopped at %d of %d", end, len(src))
		}
		for _, escaped := range []string{EscapeAttr(value, '"'), EscapeAttr(value, '\''), EscapeText(value, "\r\n")} {
			if got := Unescape([]byte(escaped)); got != value {
				t.Fatalf("%q came back as %q", value, got)
			}
		}
	})
}
