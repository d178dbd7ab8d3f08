package book_test

import (
	"regexp"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func TestBareAmpersandsAndStrayStartsAreMended(t *testing.T) {
	for _, want := range []*booktest.Book{booktest.Daisy202(t).Set("dc:subject", "A &amp; B"), booktest.Z2005(t).Set("dc:Subject", "A &amp; B")} {
		for _, start := range []string{"\r\n", "?", ""} {
			b := want.Clone().Replace(want.Entry, "&amp;", "&").Replace("*", "<?xml", start+"<?xml")
			dt.Equal(t, dt.Load(t, b.Folder()).Value("subject"), "A & B")
			dt.Equal(t, dt.Findings(edit(t, b, want, fixing)), "")
			edit(t, b, b.Clone().Replace(b.Entry, "2021-03-15", "2022"), setting(t, "date", "2022"))
		}
	}
}

func TestAnAmpersandIsEscapedOnceHoweverOftenItIsSaved(t *testing.T) {
	booktest.Home(t)
	dir := booktest.Daisy202(t).Folder()
	d := dt.Load(t, dir)
	dt.Set(t, d, "title", "A & B")
	for _, year := range []string{"2020", "2021", "2022"} {
		dt.Set(t, d, "title", d.Value(catalog.Title))
		dt.Set(t, d, "date", year)
		d = dt.Save(t, d)
	}
	booktest.Daisy202(t).Set("dc:date", "2022").Replace("*", `dc:title" content="The Salt Road`, `dc:title" content="A &amp; B`).
		Replace("*", "<title>The Salt Road", "<title>A &amp; B").Expect(dir)
}

func TestPastedTextIsSavedClean(t *testing.T) {
	const pasted = " One\r\n\ttwo\u00A0\"three\"\x00\x1B\uFFFF "
	paste := func(d *draft.Draft) {
		d.Type(d.Schema().Field("subject"), dt.First(d, "subject").ID, pasted)
		d.Type(d.Schema().Field("description"), 0, pasted)
	}
	edit(t, booktest.Daisy202(t), booktest.Daisy202(t).Set("dc:subject", "One two &quot;three&quot;").
		Replace("ncc.html", `"Daisy 2.02" />`, "\"Daisy 2.02\" />\n  <meta name=\"dc:description\" content=\"One&#10;two &quot;three&quot;\" />"), paste)
	edit(t, booktest.Z2005(t), booktest.Z2005(t).Set("dc:Subject", `One two "three"`).Add("dc:Description", "One\ntwo \"three\""), paste)
}

func TestItemsAddedToAPackageAreValidThere(t *testing.T) {
	const namespace = ` xmlns:dc="http://purl.org/dc/elements/1.0/"`
	onEach := func(b *booktest.Book) *booktest.Book {
		b.Replace(b.Entry, namespace, "")
		return b.Put(b.Entry, regexp.MustCompile(`<dc:\w+`).ReplaceAllString(b.Files[b.Entry], "$0"+namespace))
	}
	edit(t, onEach(booktest.Z2002(t)), onEach(booktest.Z2002(t).Add("dc:Rights", "Ours")), setting(t, "rights", "Ours"))
	edit(t, booktest.Z2002(t), booktest.Z2002(t).Add("dc:Rights", "Ours"), setting(t, "rights", "Ours"))

	without := booktest.Z2005(t)
	without.Put(without.Entry, regexp.MustCompile(`(?s) *<x-metadata>.*</x-metadata>\n`).ReplaceAllString(without.Files[without.Entry], ""))
	with := without.Clone().Replace("*.opf", "  </metadata>", "    <x-metadata>\n      <meta name=\"dtb:narrator\" content=\"Poe\" />\n    </x-metadata>\n  </metadata>")
	edit(t, without, with, setting(t, "narrator", "Poe"))
	edit(t, with, without, setting(t, "narrator"))
}

func TestTheUniqueIdentifierMayBeTheSecond(t *testing.T) {
	b := booktest.Z2005(t).Replace("*.opf", `<dc:Identifier id`, "<dc:Identifier scheme=\"ISBN\">9780306406157</dc:Identifier>\n<dc:Identifier id")
	edit(t, b, b.Clone().Replace("*", booktest.UID, "new"), setting(t, "uid", "new"))
	edit(t, b, b.Clone().Replace("*.opf", `">9780306406157`, `">080442957X`), setting(t, "identifier", "080442957X", booktest.UID))
	switched := b.Clone().Replace("*", `content="`+booktest.UID, `content="9780306406157`).
		Replace("*.opf", ` id="uid"`, "").Replace("*.opf", `scheme="ISBN"`, `scheme="ISBN" id="uid"`)
	edit(t, b, switched, func(d *draft.Draft) { d.MakeUnique(dt.First(d, catalog.Identifier).ID) })
}

func TestRepeatedValuesKeepTheirOrderAndCommas(t *testing.T) {
	with := func(names ...string) *booktest.Book {
		b := booktest.Z2005(t).Add("dtb:producer", "Studio 2").Add("dtb:producer", "Studio 1")
		for _, name := range names {
			b.Add("dc:Creator", name)
		}
		return b
	}
	d := edit(t, with("Austen, Jane", "C", "B"), with("B", "Austen, Jane", "C"), func(d *draft.Draft) {
		d.Move(d.Items(d.Schema().Field(catalog.Creator))[3].ID, -2)
	})
	dt.Equal(t, strings.Join(append(d.Values(catalog.Creator), d.Values("producer")...), "|"), "Marsh, Edda|B|Austen, Jane|C|Studio 2|Studio 1")
}

func TestOtherItemsAndAttributesAreEditableAndKept(t *testing.T) {
	b := booktest.Z2005(t).Add("prod:shelf", `B-12" scheme="ISBN`).Add("schema:accessMode", "auditory")
	edit(t, b, b.Clone().Set("prod:shelf", "C-1"), setting(t, "prod:shelf", "C-1"))
	edit(t, b, b.Clone().Unset("schema:accessMode"), setting(t, "schema:accessMode"))
	edit(t, b, b.Clone().Replace("*.opf", "prod:shelf", "prod:place").Replace("*.opf", `scheme="ISBN"`, `xml:lang="sv"`), func(d *draft.Draft) {
		id := d.Rename(d.Items(nil)[0].ID, "prod:place")
		d.TypeAttr(id, catalog.AttrScheme, "")
		d.TypeAttr(id, catalog.AttrLang, "sv")
	})
}

func TestANewIdentifierGoesToEveryCopyEvenOneThatDiffered(t *testing.T) {
	for _, b := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2002(t), booktest.Z2005(t).DistInfo(1, 1)} {
		want := b.Clone().Replace("*", booktest.UID, "new")
		edit(t, b.Replace("part2.smil", booktest.UID, "other"), want, setting(t, "uid", "new"))
	}
}

func TestOtherCopiesFollowOnlyWhereTheyAgreedAndSpokenTextNever(t *testing.T) {
	b := booktest.Daisy202(t).Replace("part2.smil", booktest.Title, "Other")
	d := edit(t, b, b.Clone().Replace("*", `dc:title" content="The Salt Road`, `dc:title" content="New`).
		Replace("*", "<title>The Salt Road", "<title>New"), setting(t, "title", "New"))
	dt.Equal(t, dt.Findings(d), "warning copy-differs [Update the copy]")

	b = booktest.Z2002(t)
	edit(t, b, b.Clone().Set("dc:Title", "New").Replace("text.xml", `"The Salt Road`, `"New`).
		Replace("text.xml", "<title>The Salt Road", "<title>New"), setting(t, "title", "New"))
}

func TestACopyGoesOnlyWhenItsValueDoes(t *testing.T) {
	b := booktest.Z2005(t)
	edit(t, b, b.Clone().Unset("dc:Creator").Replace("text.xml", `  <meta name="dc:Creator" content="Marsh, Edda" />`+"\n", ""), setting(t, "creator"))
	edit(t, b, b.Clone().Unset("dc:Title"), setting(t, "title"))
	b.Add("dc:Creator", booktest.Creator)
	edit(t, b, b.Clone().Unset("dc:Creator"), func(d *draft.Draft) { d.Remove(dt.First(d, catalog.Creator).ID) })
}

func TestOtherBooksInADistInfoAreLeftAlone(t *testing.T) {
	const other = `<book uid="other" pkgRef="other.opf" media="3:4"><docTitle><text>Another</text></docTitle></book>`
	b := booktest.Z2005(t).DistInfo(1, 2).Replace("*.dinf", "</distInfo>", other+"</distInfo>")
	d := edit(t, b, b.Clone().Replace("*", booktest.UID, "new").Replace("*", booktest.Title, "New"), func(d *draft.Draft) {
		dt.Set(t, d, "uid", "new")
		dt.Set(t, d, "title", "New")
		d.AlignSpoken(d.Spoken())
	})
	dt.Equal(t, d.Book().Volume, "{1 2 false}")
}

func TestSpokenTextKeepsTheElementsAroundIt(t *testing.T) {
	for _, c := range [][3]string{
		{"navigation.ncx", `<docTitle><text/><audio src="audio.mp3"></audio></docTitle>`, `<docTitle><text>The Salt Road</text><audio src="audio.mp3"></audio></docTitle>`},
		{"text.xml", `<doctitle id="a"/>`, `<doctitle id="a">The Salt Road</doctitle>`},
		{"text.xml", `<doctitle><sent id="a">Old</sent> <sent id="b">words</sent></doctitle>`, `<doctitle><sent id="a">The Salt Road</sent><sent id="b"></sent></doctitle>`},
	} {
		with := func(markup string) *booktest.Book {
			b := booktest.Z2005(t)
			return b.Put(c[0], regexp.MustCompile(`(?i)<doctitle>.*`).ReplaceAllString(b.Files[c[0]], markup))
		}
		edit(t, with(c[1]), with(c[2]), func(d *draft.Draft) { d.AlignSpoken(d.Spoken()) })
	}
}

func TestAHeadIsMadeOnceForAllThatItLacks(t *testing.T) {
	with := func(head string) *booktest.Book {
		b := booktest.Daisy202(t)
		return b.Put(b.Entry, regexp.MustCompile(`(?s)<head>.*</head>\n`).ReplaceAllString(b.Files[b.Entry], head))
	}
	const title, meta = "<title>The Salt Road</title>", `<meta name="dc:title" content="The Salt Road" />`
	for old, want := range map[string]string{"": "<head>" + title + meta + "</head>\n", "<head/>\n": "<head>\n  " + title + "\n  " + meta + "\n</head>\n"} {
		edit(t, with(old), with(want), func(d *draft.Draft) {
			dt.Set(t, d, "title", booktest.Title)
			for _, f := range d.Findings() {
				if f.Rule == "copy-missing" {
					d.ApplyFix(f, f.Fixes[0])
				}
			}
		})
	}
}

func TestCommentsAndWhatFollowsAnUnclosedElementOutlastAnEdit(t *testing.T) {
	b := booktest.Z2005(t).Set("dc:Subject", "Travel<!-- ask the desk -->")
	edit(t, b, b.Clone().Replace("*.opf", "Travel", "Salt"), setting(t, "subject", "Salt"))
	b = booktest.Daisy20(t).Delete("[^n]*").Replace("ncc.html", "</title>", "\n<LINK REL=x><STYLE>a{}</STYLE>")
	edit(t, b, b.Clone().Replace("*", "<title>The Salt Road", "<title>New").Replace("*", `"The Salt Road"`, `"New"`), setting(t, "title", "New"))
}
