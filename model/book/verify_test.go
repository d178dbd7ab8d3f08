package book

import (
	"testing"

	"dtbmeta/model/internal/charset"
)

func TestASecondParserMustAgreeAsFarAsItDid(t *testing.T) {
	const sound, broken = `<meta name="a" content="b &amp; c"/>`, `<meta name="a" content="b & c"/>`
	// Our parser takes an element in capitals for a meta, and XML does not.
	const disputed = `<META name="a" content="b"/>`
	for _, c := range []struct {
		before, after string
		want          bool
	}{
		{sound, sound + "<dc:Title>A <i>b</i>&#233;</dc:Title>", true}, {sound, broken, false}, {sound, disputed, false},
		{disputed, disputed, true}, {disputed, broken, false}, {broken, broken, true},
	} {
		read := func(items string) *parser {
			p, err := parse("", "", Package, charset.Decode([]byte(`<!DOCTYPE package SYSTEM "http://127.0.0.1:1/x.dtd"><package>`+items+"</package>")))
			if err != nil {
				t.Fatal(err)
			}
			return p
		}
		if got := noWorseToStranger(read(c.before), read(c.after)); got != c.want {
			t.Errorf("from %s to %s: %v", c.before, c.after, got)
		}
	}
}
