package book_test

import (
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func TestAnEncodingIsReadAndKept(t *testing.T) {
	for _, c := range []struct{ encoding, label, old, typed string }{
		{"windows-1252", "windows-1252", "Sköld", "Ærø €"}, {"shift_jis", "shift_jis", "塩の道", "表示"}, {"shift_jis", "x-sjis", "塩", "道"},
		{"euc-kr", "euc-kr", "소금", "길"}, {"gbk", "gbk", "盐", "盐路"}, {"big5", "big5", "鹽", "功"}, {"utf-16le", "", "Sköld", "😀"},
		{"utf-16be", "", "塩", "é"}, {"iso-2022-jp", "iso-2022-jp", "塩の道", "a 点字"}, {"iso-8859-1", "ISO8859-1", "é", "ö"},
	} {
		for _, sound := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2005(t)} {
			with := func(value string) *booktest.Book {
				b := sound.Clone().Replace("*", booktest.Creator+`"`, value+`"`).Replace(sound.Entry, "Travel", c.old)
				if sound.Entry != "ncc.html" {
					b.Set("dc:Creator", value)
				}
				if b.Encode("*", c.encoding); c.label != "" {
					b.Replace("*", c.encoding, c.label)
				}
				return b
			}
			d := edit(t, with(c.old), with(c.typed), func(d *draft.Draft) {
				dt.Equal(t, d.Value(catalog.Creator), c.old)
				dt.Set(t, d, "creator", c.typed)
			})
			dt.Equal(t, d.Value(catalog.Creator)+dt.Findings(d), c.typed)
		}
	}
}

func TestAQuotedCharsetIsRead(t *testing.T) {
	b := booktest.Daisy20(t).Replace("ncc.html", "Travel", "\xE8").Replace("ncc.html", `CONTENT="utf-8"`, `CONTENT=""`).
		Replace("ncc.html", `"text/html; charset=utf-8"`, `'text/html; charset="iso-8859-2"'`)
	d := edit(t, b, b.Clone().Replace("ncc.html", "\xE8", "\xF8"), setting(t, "subject", "ř"))
	dt.Equal(t, d.Value("subject"), "ř")
}

func TestWhatAnEncodingLacksIsSavedAsANumber(t *testing.T) {
	with := func(value string) *booktest.Book {
		return booktest.Daisy202(t).Set("dc:subject", value).Encode("*", "shift_jis")
	}
	dt.Equal(t, edit(t, with("塩"), with("塩&#128512;"), setting(t, "subject", "塩😀")).Value("subject"), "塩😀")
}

func TestWrongDeclarationsAreSeenThroughAndCorrected(t *testing.T) {
	with := func(value, label string) *booktest.Book {
		return booktest.Daisy202(t).Set("dc:subject", value).Replace("ncc.html", "utf-8", label)
	}
	marked := func(b *booktest.Book) *booktest.Book { return b.Put(b.Entry, "\uFEFF"+b.Files[b.Entry]) }
	for wrong, right := range map[*booktest.Book]*booktest.Book{
		with("Caf\xE9", "utf-8"):         with("Caf\xE9", "windows-1252"),
		with("Café", "iso-8859-1"):       with("Café", "utf-8"),
		marked(with("Café", "US-ASCII")): marked(with("Café", "utf-8")),
	} {
		d := edit(t, wrong, right, func(d *draft.Draft) {
			dt.Equal(t, []any{d.Value("subject"), d.Findings()[0].Rule}, "[Café encoding-declaration]")
			fixing(d)
		})
		dt.Equal(t, dt.Findings(d), "")
		// While the declarations disagree, nothing new depends on them.
		edit(t, wrong, wrong.Clone().Set("dc:creator", "Sk&#246;ld"), setting(t, "creator", "Sköld"))
	}
}

func TestAGuessThatMayBeWrongIsNoSafeFix(t *testing.T) {
	for _, b := range []*booktest.Book{
		booktest.Daisy202(t).Set("dc:subject", "\xE8").Replace("*", `"en"`, `"cs"`),
		booktest.Daisy202(t).Set("dc:subject", "Caf\xE9").Replace("ncc.html", "Chapter 2", "HYV\xC4\x94"),
	} {
		dt.Equal(t, dt.Findings(dt.Load(t, b.Folder())), "error encoding-declaration [Declare windows-1252]")
	}
}

func TestUTF8WithAStrayByteIsMendedByRetypingAndNeverRelabelled(t *testing.T) {
	booktest.Home(t)
	with := func(subject string) *booktest.Book {
		return booktest.Daisy202(t).Set("dc:subject", subject).Replace("ncc.html", "Chapter 2", "Été")
	}
	dir := with("Caf\xE9").Folder()
	d := dt.Load(t, dir)
	dt.Equal(t, dt.Findings(d), "error encoding-declaration")
	dt.Refused(t, d.ConvertToUTF8(), "would garble")

	d = dt.LoadWith(t, dir, draft.Options{Encoding: "utf-8"})
	dt.Set(t, d, "subject", "Café")
	dt.Equal(t, dt.Findings(dt.Save(t, d)), "")
	with("Café").Expect(dir)
}

func TestReferencesAreShownAsLettersAndKept(t *testing.T) {
	for _, written := range []string{"Caf&eacute;", "Caf&#233;", "Caf&#xE9;"} {
		for _, doctype := range []bool{true, false} {
			b := booktest.Daisy202(t).Set("dc:subject", written)
			if !doctype {
				b.Replace("ncc.html", "<!DOCTYPE", "<!--").Replace("ncc.html", `.dtd">`, "-->")
			}
			d := edit(t, b, b.Clone().Set("dc:date", "2022"), func(d *draft.Draft) {
				dt.Set(t, d, "subject", "Café")
				dt.Set(t, d, "date", "2022")
			})
			dt.Equal(t, d.Value("subject"), "Café")
		}
	}
}

func TestEachFileKeepsItsOwnEncoding(t *testing.T) {
	with := func(uid, inSMIL string) *booktest.Book {
		return booktest.Z2005(t).DistInfo(1, 1).Replace("part2.smil", booktest.UID, inSMIL).Replace("*", booktest.UID, uid).
			Encode("*.opf", "windows-1252").Encode("*.ncx", "utf-16le").Encode("part2.smil", "koi8-r").Encode("*.dinf", "iso-8859-2")
	}
	dt.Equal(t, dt.Findings(edit(t, with("a", "a"), with("bö", "b&#246;"), setting(t, "uid", "bö"))), "")
}

func TestConvertingToUTF8ChangesEveryFileAndItsDeclarations(t *testing.T) {
	for _, want := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2005(t).DistInfo(1, 1)} {
		want.Replace("*", "Salt", "Соль")
		for _, encoding := range []string{"windows-1251", "utf-16le", "iso-2022-jp"} {
			d := edit(t, want.Clone().Encode("*", encoding), want, func(d *draft.Draft) { dt.Must(t, d.ConvertToUTF8()) })
			dt.Equal(t, d.NotUTF8(), "[]")
		}
	}
}

func TestAChosenEncodingReachesTheOtherFilesAndEndsWithAConversion(t *testing.T) {
	booktest.Home(t)
	want := booktest.Daisy202(t).Replace("*", "Salt", "Sůl")
	dir := want.Clone().Encode("*", "windows-1250").Replace("*", "windows-1250", "iso-8859-1").Folder()
	dt.Equal(t, dt.Load(t, dir).Value(catalog.Title), "The Sùl Road")
	d := dt.LoadWith(t, dir, draft.Options{Encoding: "windows-1250"})
	dt.Must(t, d.ConvertToUTF8())
	dt.Equal(t, dt.Save(t, d).Value(catalog.Title), "The Sůl Road")
	want.Expect(dir)

	_, err := draft.Open(d.Book().Location, draft.Options{Encoding: "klingon"})
	dt.Refused(t, err, "not a known encoding")
}

func TestBytesThatMeanNothingAreKeptAndStopAConversion(t *testing.T) {
	booktest.Home(t)
	b := booktest.Daisy202(t).Encode("*", "shift_jis").Replace("ncc.html", "Chapter 2", "\x93\x5F\xFF")
	dir := b.Folder()
	d := dt.LoadWith(t, dir, draft.Options{Encoding: "shift_jis"})
	dt.Refused(t, d.ConvertToUTF8(), "would destroy")
	dt.Set(t, d, "date", "2022")
	if found := dt.Findings(dt.Save(t, d)); !strings.Contains(found, "encoding-bytes") {
		t.Error(found)
	}
	b.Set("dc:date", "2022").Expect(dir)
}

func TestAnItemWithSuchBytesIsNotMoved(t *testing.T) {
	d := dt.Load(t, booktest.Daisy202(t).Add("dc:creator", "\xE9\x81").Folder())
	d.Move(dt.First(d, catalog.Creator).ID, 1)
	dt.Refused(t, d.Prepare(draft.SaveOptions{}).Plan(t.Context()), "would not read back")
}
