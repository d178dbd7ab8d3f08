package book_test

import (
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func read(t *testing.T, path string) error {
	t.Helper()
	found, err := book.Find(path)
	if err != nil {
		return err
	}
	if len(found) != 1 {
		t.Fatalf("found %v", found)
	}
	_, _, err = book.Read(t.Context(), found[0], "", nil)
	return err
}

// edit changes a book in a folder and in a zip, and expects exactly the bytes of want in both.
func edit(t *testing.T, b, want *booktest.Book, change func(*draft.Draft)) (saved *draft.Draft) {
	t.Helper()
	booktest.Home(t)
	for _, path := range []string{b.Zip(), b.Folder()} {
		d := dt.Load(t, path)
		b.Expect(path)
		change(d)
		saved = dt.Save(t, d)
		want.Expect(path)
	}
	return saved
}

func setting(t *testing.T, name string, values ...string) func(*draft.Draft) {
	return func(d *draft.Draft) { dt.Set(t, d, name, values...) }
}

func fixing(d *draft.Draft) { d.ApplySafeFixes() }

func TestEachStandardIsRecognised(t *testing.T) {
	for b, want := range map[*booktest.Book]catalog.Standard{
		booktest.Daisy202(t): catalog.Daisy202, booktest.Daisy20(t): catalog.Daisy202,
		booktest.Z2005(t): catalog.Z2005, booktest.Z2005(t).Unset("dc:Format"): catalog.Z2005,
		booktest.Z2002(t): catalog.Z2002, booktest.Z2002(t).Unset("dc:Format"): catalog.Z2002,
		booktest.NIMAS(t): catalog.NIMAS, booktest.NIMAS(t).Unset("dc:Format"): catalog.NIMAS,
	} {
		dt.Equal(t, dt.Load(t, b.Folder()).Book().Standard, want.String())
	}
}

func TestWhatIsNoBookSaysWhatItIs(t *testing.T) {
	epub := `<package xmlns="http://www.idpf.org/2007/opf" version="3.0"><metadata><dc:title>A</dc:title></metadata></package>`
	for b, words := range map[*booktest.Book]string{
		booktest.Z2005(t).Put("package.opf", epub):                                              "is an EPUB",
		booktest.Daisy202(t).Put("ncc.html", "<html><title>404</title><p>Not found</html>"):     "is a web page",
		booktest.Z2005(t).Add("pdtb2:specVersion", "2005-1"):                                    "is an encrypted",
		booktest.Z2005(t).Put("package.opf", `<EncryptedData><CipherData/></EncryptedData>`):    "is an encrypted",
		booktest.Daisy202(t).Put("ncc.html", strings.Repeat("\x01\xF3\x9A\x02<a\x05\x88", 100)): "does not hold text",
		booktest.Daisy202(t).Put("ncc.html", ""):                                                "is an empty file",
		booktest.Daisy202(t).Put("ncc.html", "\xFF\xFE\x00\x00<\x00\x00\x00"):                   "UTF-32",
		booktest.Z2005(t).Put("package.opf", "Dear reader,"):                                    "neither the NCC nor",
	} {
		dt.Refused(t, read(t, b.Folder()), words)
		dt.Refused(t, read(t, b.Zip()), words)
	}
	dir := booktest.Daisy202(t).Put("a.zip", "PK\x03\x04 cut short").Folder()
	dt.Refused(t, read(t, filepath.Join(dir, "part1.smil")), "not its NCC or package")
	dt.Refused(t, read(t, filepath.Join(dir, "a.zip")), "is damaged")
	dt.Refused(t, read(t, filepath.Join(dir, "absent")), "does not exist")
	dt.Refused(t, read(t, booktest.Z2005(t).Put("META-INF/container.xml", "<container/>").Zip()), "is an EPUB")
	dt.Refused(t, read(t, booktest.Z2005(t).Delete("*.opf").Zip()), "holds no ncc.html")
	dt.Refused(t, read(t, booktest.Z2005(t).Rename("package.opf", "package.ppf").Folder()), "is an encrypted")
}

func TestSeveralBooksInOnePlaceAreAllNamed(t *testing.T) {
	b := booktest.Z2005(t)
	b.Put("second.opf", b.Files[b.Entry]).Put("ncc.html", booktest.Daisy202(t).Files["ncc.html"]).Put("._package.opf", "")
	for _, path := range []string{b.Folder(), b.Zip()} {
		found, err := book.Find(path)
		dt.Must(t, err)
		var entries []string
		for _, l := range found {
			entries = append(entries, dt.Locate(t, l.Path()).Entry)
		}
		dt.Equal(t, entries, "[ncc.html package.opf second.opf]")
	}
}

func TestFilesAreFoundHoweverTheyAreSpelt(t *testing.T) {
	linked := func(href, name string) *booktest.Book {
		return booktest.Daisy202(t).Replace("*", `"part2.smil`, `"`+href).Rename("part2.smil", name)
	}
	for b, want := range map[*booktest.Book]string{
		booktest.Daisy202(t).Rename("ncc.html", "NCC.HTML"): "",
		booktest.Daisy202(t).Rename("ncc.html", "ncc.htm"):  "",
		linked("A.SMIL", "a.smil"):                          "warning file-case",
		linked("a%20b.smil", "a b.smil"):                    "hint file-name",
		linked("a%20b.smil", "a%20b.smil"):                  "warning link-spelling",
		linked("a&amp;b.smil", "a&b.smil"):                  "hint file-name",
		linked("./d%C3%A9but.smil", "début.smil"):           "hint file-name",
		linked("d&#233;but.smil", "de\u0301but.smil"):       "warning link-spelling",
	} {
		changed := b.Clone().Replace("*", booktest.UID, "new")
		saved := edit(t, b, changed, setting(t, "uid", "new"))
		dt.Equal(t, dt.Findings(saved), want)
		dt.Equal(t, saved.Contents().Time, "20s")
	}
}

func TestABookWithMissingFilesOpensAndSaves(t *testing.T) {
	for b, want := range map[*booktest.Book][]string{
		booktest.Daisy202(t).Delete("[^n]*"):                      {"2 SMIL files are missing: part1.smil, part2.smil."},
		booktest.Daisy202(t).Delete("part1.smil").Delete("text*"): {"The SMIL file part1.smil is missing.", "The text file text.html is missing."},
		booktest.Z2005(t).Delete("*.smil").Delete("*.mp3"):        {"2 SMIL files are missing: part1.smil, part2.smil.", "The audio file audio.mp3 is missing."},
	} {
		saved := edit(t, b, b.Clone().Replace("*", booktest.UID, "new"), setting(t, "uid", "new"))
		var got []string
		for _, f := range saved.Findings() {
			got = append(got, f.Text.String())
		}
		dt.Equal(t, strings.Join(got, " "), strings.Join(want, " "))
	}
}

func TestDaisy20IsShownInTheRightFieldsAndKeepsItsStyle(t *testing.T) {
	b := booktest.Daisy20(t)
	want := b.Clone().Replace("ncc.html", `"Marsh, Edda">`, "\"Marsh, E.\">\n  <META NAME=\"dc:creator\" CONTENT=\"Poe\">")
	d := edit(t, b, want, setting(t, "creator", "Marsh, E.", "Poe"))
	dt.Equal(t, []string{d.Value(catalog.Title), d.Value(catalog.Identifier), d.Value(catalog.PageNormal)}, "[The Salt Road lib-000123 1]")
	for _, offer := range []string{"dc:title", "dc:identifier", "ncc:pageNormal"} {
		if !strings.Contains(dt.Findings(d), "warning name-old [Rename to "+offer+"]") {
			t.Errorf("%s is not offered: %s", offer, dt.Findings(d))
		}
	}
}

func TestOldHTMLMayLeaveThousandsOfParagraphsOpen(t *testing.T) {
	b := booktest.Daisy20(t).Put("text.html", "<HTML><HEAD><META NAME=dc:identifier CONTENT=lib-000123></HEAD><BODY>"+strings.Repeat("<P>Words", 2000))
	edit(t, b, b.Clone().Replace("text.html", booktest.UID, `"x"`).Replace("*", booktest.UID, "x"), setting(t, "uid", "x"))
}

func TestWalkFindsBooksAtAnyDepthInOrder(t *testing.T) {
	root := t.TempDir()
	booktest.Z2005(t).FolderAt(filepath.Join(root, "a", "deep"))
	booktest.Daisy202(t).ZipAt(filepath.Join(root, "b.zip"), "inner")
	booktest.Daisy202(t).FolderAt(filepath.Join(root, ".hidden"))
	booktest.Daisy202(t).Delete("ncc.html").ZipAt(filepath.Join(root, "c.zip"), "")
	booktest.Write(t, filepath.Join(root, "d.zip"), "broken")
	var got []string
	for l, err := range book.Walk(root) {
		if got = append(got, filepath.Base(l.Root)+":"+l.Entry); err != nil {
			got = append(got, "error")
		}
	}
	dt.Equal(t, got, "[deep:package.opf b.zip:inner/ncc.html d.zip: error]")
}
