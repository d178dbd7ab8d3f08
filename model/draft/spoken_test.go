package draft_test

import (
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
)

func TestSpokenTextIsChangedOnlyWhereItIsTheTitleAndAsTheDTDAllows(t *testing.T) {
	booktest.Home(t)
	const heading, docTitle = `<h1 class="title" id="h1"><a href="part1.smil#p1">The Salt Road</a>`, "<docTitle><text>The Salt Road</text></docTitle>"
	for _, c := range []struct{ file, old, given, want string }{
		{"ncc.html", heading, `<h1 id="h1"><a href="part1.smil#p1">Contents</a>`, ""},
		{"ncc.html", heading, `<h1 id="h1"><a href="part1.smil#p1"> THE SALT ROAD </a>`, `<h1 id="h1"><a href="part1.smil#p1"> Tides </a>`},
		{"ncc.html", heading, `<h1 class="title" id="h1"><a href="part1.smil#p1"/>`, `<h1 class="title" id="h1"><a href="part1.smil#p1">Tides</a>`},
		{"text.html", `id="h1">The Salt Road`, `id="h1">Part One`, ""},
		{"navigation.ncx", docTitle, "<docTitle/>", "<docTitle><text>Tides</text></docTitle>"},
		{"navigation.ncx", docTitle, "<docTitle><text/></docTitle>", "<docTitle><text>Tides</text></docTitle>"},
		{"navigation.ncx", docTitle, `<docTitle> <audio src="audio.mp3"/></docTitle>`, `<docTitle><text>Tides</text> <audio src="audio.mp3"/></docTitle>`},
	} {
		b := booktest.Daisy202(t)
		if c.file == "navigation.ncx" {
			b = booktest.Z2005(t)
		}
		path := b.Replace(c.file, c.old, c.given).Folder()
		d := dt.Load(t, path)
		dt.Set(t, d, "title", "Tides")
		d.AlignSpoken(d.Spoken())
		dt.Save(t, d)
		if c.want == "" {
			c.want = c.given
		}
		// Replace fails the test if the file lacks the text.
		b.Put(c.file, booktest.Read(t, path)[c.file]).Replace(c.file, c.want, "")
	}
}
