package book_test

import (
	"fmt"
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

// undeclared returns a book with a title in an encoding that none of its files declares.
func undeclared(b *booktest.Book, title, language, encoding string) *booktest.Book {
	return b.Replace("*", booktest.Title, title).Replace("*", `"en"`, `"`+language+`"`).Set(languageItem(b), language).
		Encode("*", encoding).Replace("*", encoding, "utf-8")
}

func languageItem(b *booktest.Book) string {
	if b.Entry == "ncc.html" {
		return "dc:language"
	}
	return "dc:Language"
}

func firstFix(d *draft.Draft) { d.ApplyFix(d.Findings()[0], d.Findings()[0].Fixes[0]) }

func TestAGuessIsShownAndNeverWrittenUnasked(t *testing.T) {
	booktest.Home(t)
	for _, c := range [][3]string{
		{"Café", "fr", "windows-1252"}, {"塩の道", "ja", "shift_jis"}, {"Соляной путь", "ru", "koi8-r"}, {"Solná stezka přes řeku", "cs", "windows-1250"},
		{"Ο δρόμος του αλατιού", "el", "windows-1253"}, {"소금 길의 이야기", "en", "euc-kr"}, {"Соляной путь", "en", "windows-1251"},
	} {
		for _, sound := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2005(t)} {
			title, encoding := c[0], c[2]
			b := undeclared(sound, title, c[1], encoding)
			dir := b.Folder()
			d := dt.Load(t, dir)
			dt.Equal(t, d.Value(catalog.Title)+d.Encoding(), title+encoding)
			dt.Equal(t, dt.Summary(d.Findings()[0]), "error encoding-declaration [Declare "+encoding+"]")
			if text := d.Findings()[0].Text.String(); !strings.Contains(text, title) {
				t.Errorf("no preview in %q", text)
			}
			dt.Refused(t, d.ConvertToUTF8(), "only a guess")
			fixing(d)
			dt.Equal(t, d.Dirty(), "false")

			d = dt.LoadWith(t, dir, draft.Options{Encoding: encoding})
			fixing(d)
			dt.Save(t, d)
			dt.Equal(t, dt.Findings(dt.Load(t, dir)), "")
		}
	}
}

func TestNoSafeFixWritesGuessedLetters(t *testing.T) {
	b := undeclared(booktest.Daisy202(t).Set("dc:subject", " Café").Set("dc:date", "2020/3/5"), "Thé", "fr", "windows-1252")
	edit(t, b, b.Clone().Set("dc:date", "2020-03-05"), fixing)
}

func TestTheOtherFilesTellAnEncoding(t *testing.T) {
	// One letter could be in many encodings, and the book's language is no help.
	b := booktest.Daisy202(t).Set("dc:subject", "Kočka").Encode("*", "iso-8859-2").Replace("ncc.html", "iso-8859-2", "utf-8")
	dt.Equal(t, dt.Load(t, b.Folder()).Value("subject"), "Kočka")

	b = booktest.Daisy202(t).Replace("*", "Salt", "Sůl").Encode("*", "windows-1250").Replace("*.smil", ` encoding="windows-1250"`, "")
	d := dt.Load(t, b.Folder())
	dt.Equal(t, dt.Findings(d), "error encoding-declaration [Declare windows-1250]")
	dt.Refused(t, d.ConvertToUTF8(), "Sůl")
}

func TestADeclarationIsDoubtedOnlyWhereItGivesNonsense(t *testing.T) {
	for _, c := range []struct{ title, language, encoding, read string }{
		{"Соляной путь", "ru", "windows-1251", "windows-1251"}, {"Książka o soli", "pl", "windows-1250", "windows-1250"},
		{"Żółta łódź", "pl", "windows-1250", "windows-1250"}, {"Işığın Şarkısı", "tr", "windows-1254", "windows-1254"},
		{"塩の道の話", "en", "shift_jis", "shift_jis"},
		{"Solyanoy put: Café Müller", "ru", "windows-1252", "iso-8859-1"}, {"Père Goriot a Molière", "cs", "windows-1252", "iso-8859-1"},
		{"Søren och Père &#269;tou", "cs", "windows-1252", "iso-8859-1"},
	} {
		b := undeclared(booktest.Daisy202(t), c.title, c.language, c.encoding).Replace("*", "utf-8", "iso-8859-1")
		d := dt.Load(t, b.Folder())
		dt.Equal(t, []any{d.Encoding(), len(d.Findings()) > 0}, fmt.Sprint([]any{c.read, c.read != "iso-8859-1"}))
	}
}

func TestAChosenEncodingIsNotDeclaredAgainstTheFile(t *testing.T) {
	booktest.Home(t)
	russian := func() *booktest.Book { return booktest.Daisy202(t).Replace("*", "Salt", "Соляной") }
	for _, b := range []*booktest.Book{
		booktest.Daisy202(t), booktest.Daisy202(t).Replace("*", "Salt", "Été"), booktest.Z2005(t).Replace("*", "Salt", "Été"),
		russian().Encode("*", "windows-1251"), russian().Unset("ncc:charset"),
	} {
		d := dt.LoadWith(t, b.Folder(), draft.Options{Encoding: "windows-1252"})
		fixing(d)
		if err := d.ConvertToUTF8(); d.Dirty() {
			t.Errorf("%s: %v, %v", d.Value(catalog.Title), d.Changes(), err)
		}
	}
	d := dt.LoadWith(t, booktest.Daisy202(t).Folder(), draft.Options{Encoding: "windows-1252"})
	dt.Set(t, d, "subject", "Café")
	dt.Equal(t, dt.Save(t, d).Value("subject"), "Café")
}

func TestAStrayByteGarblesNothingElse(t *testing.T) {
	for _, mark := range []string{"", "\uFEFF"} {
		with := func(subject string) *booktest.Book {
			b := booktest.Daisy202(t).Set("dc:subject", subject).Replace("ncc.html", "Chapter 2", "Été")
			return b.Put(b.Entry, mark+b.Files[b.Entry])
		}
		strayed := with("Caf\xE9")
		edit(t, strayed, with("Café"), func(d *draft.Draft) {
			dt.Equal(t, d.Value("subject")+": "+dt.Findings(d), "Café: error encoding-bytes [Write it as “é”]")
			dt.Refused(t, d.ConvertToUTF8(), "stray bytes")
			firstFix(d)
			dt.Equal(t, dt.Findings(d), "")
		})
		edit(t, strayed, with("Tea"), setting(t, "subject", "Tea"))
		edit(t, strayed, strayed.Clone().Add("x:after", "1"), setting(t, "x:after", "1"))
	}
	// What is left of a letter of another script is not taken for a Western one.
	cut := booktest.Daisy202(t).Set("dc:subject", "Соляной пут\xD1")
	dt.Equal(t, dt.Load(t, cut.Folder()).Value("subject"), "Соляной пут\uFFFD")
}

func TestOneBadByteDoesNotUndoADeclaration(t *testing.T) {
	b := booktest.Daisy202(t).Set("dc:subject", "塩の道をたどる旅").Encode("*", "shift_jis").Replace("ncc.html", "Chapter 2", "\xFF")
	d := dt.Load(t, b.Folder())
	dt.Equal(t, d.Value("subject")+dt.Findings(d), "塩の道をたどる旅error encoding-bytes")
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
