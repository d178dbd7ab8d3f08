package ui

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
)

// threeBooks is a folder of three books, in both standards, and one that cannot be read.
type threeBooks struct {
	root  string
	books map[string]*booktest.Book
}

func newShelf(t testing.TB) threeBooks {
	own := func(b *booktest.Book, title, uid string) *booktest.Book {
		return b.Replace("*", booktest.Title, title).Replace("*", booktest.UID, uid)
	}
	s := threeBooks{t.TempDir(), map[string]*booktest.Book{
		"a":      own(booktest.Daisy202(t), "Zebra", "id-a").Set("dc:publisher", "Old Press").Set("dc:date", "2020/3/5"),
		"b":      own(booktest.Z2005(t), "Éclair", "id-b").Set("dc:Publisher", "Old Press"),
		"deep/c": own(booktest.Daisy202(t), "Mango", "id-c").Set("dc:publisher", "Other").Set("dc:date", "2021/4/6"),
	}}
	for name, b := range s.books {
		b.FolderAt(filepath.Join(s.root, name))
	}
	booktest.Write(t, filepath.Join(s.root, "z", "ncc.html"), "")
	return s
}

func (s threeBooks) expect() {
	for name, b := range s.books {
		b.Expect(filepath.Join(s.root, name))
	}
}

func (d *desk) wantTitles(want ...string) {
	d.t.Helper()
	got := slices.DeleteFunc(d.Texts(), func(text string) bool { return !slices.Contains([]string{"Zebra", "Éclair", "Mango"}, text) })
	if len(got) < len(want) || !slices.Equal(got[:len(want)], want) || len(d.app.library.Listed()) > len(want)+1 {
		d.t.Fatalf("the table lists %q, and not %q", got, want)
	}
}

func TestTheTableIsSortedSearchedAndFiltered(t *testing.T) {
	d := sit(t, newShelf(t).root)
	d.Want("4 books", "1 book cannot be read", "is an empty file")
	d.wantTitles("Zebra", "Éclair", "Mango")
	d.Menu("Library", "Sort by", "Title")
	d.wantTitles("Éclair", "Mango", "Zebra")
	d.Tap("Error · Invalid date (2)")
	d.Want("2 of 4 books")
	d.wantTitles("Mango", "Zebra")
	d.Press(kit.CtrlShift(fyne.KeyF), kit.Ctrl(fyne.KeyF))
	d.Type("eclair")
	d.Want("1 of 4 books")
	d.Menu("Library", "More columns…")
	d.Tap("Publisher")
	d.Keys(fyne.KeyReturn)
	d.Want("Old Press")
}

func TestNextAndPreviousWalkTheFilteredListWhileItIsMended(t *testing.T) {
	s := newShelf(t)
	d := sit(t, s.root)
	d.Tap("Error · Invalid date (2)")
	d.Window.Focus(kittest.All[*kit.Table](d.UI)[0])
	d.Keys(fyne.KeyReturn)
	d.Want("Zebra", "Book 1 of 2")
	d.Press(kit.CtrlShift(fyne.KeyK), kit.Ctrl(fyne.KeyPageDown))
	d.Keys(fyne.KeyReturn)
	d.Want("Mango", "Book 2 of 2")
	d.ctrl(fyne.KeyPageUp)
	d.Want("Zebra", "No findings")
	d.ctrl(fyne.KeyW)
	d.Want("1 of 4 books", "Invalid date (1)")
	s.books["a"].Set("dc:date", "2020-03-05")
	s.expect()
}

func TestFindAndReplaceIsPreviewedAppliedAndTakenBack(t *testing.T) {
	s := newShelf(t)
	d := sit(t, s.root)
	d.ctrl(fyne.KeyE)
	d.Keys(fyne.KeySpace)
	d.Tap("Find and replace")
	d.Type("\tpubl\n\t^Old (.*)\tNew $1")
	d.Want("Found in 0 books")
	d.Tap("Regular expression")
	d.Want("Found in 2 books", "New Press")
	d.Tap("Preview")
	d.Want("2 books will change", "1 is refused", "Old Press", "New Press")
	s.expect()
	d.Keys(fyne.KeyReturn)
	d.Want("2 books saved")
	wantIn(t, fileText(t, s.root, "a", "ncc.html"), "New Press")
	wantIn(t, fileText(t, s.root, "b", "package.opf"), "<dc:Publisher>New Press<")

	d = sitAgain(t, s.root)
	d.Menu("Library", "Take back the last bulk edit…")
	d.Want("Find and replace: Publisher")
	d.Keys(fyne.KeyReturn)
	d.Want("2 books restored")
	s.expect()
}

func TestABulkEditKeepsToTheSelectionAndTheTicks(t *testing.T) {
	s := newShelf(t)
	d := sit(t, s.root)
	d.Press(kit.Shift(fyne.KeyDown))
	d.ctrl(fyne.KeyE)
	d.Type("\tsource date\n\t1999-13")
	d.Want("There is no month 13")
	d.Replace("May 1999")
	d.Want("is written as “1999-05”")
	d.Keys(fyne.KeyReturn)
	d.Want("Save 2 books")
	d.Keys(fyne.KeySpace)
	d.Tap("Save 1 book")
	s.books["b"].Set("dtb:sourceDate", "1999-05")
	s.expect()
}

func TestASheetGoesOutAndComesBack(t *testing.T) {
	s := newShelf(t)
	sheet := filepath.Join(t.TempDir(), "books.csv")
	d := sit(t, s.root)
	d.app.library.Export("csv")
	d.Settle()
	d.Keys(fyne.KeyReturn)
	d.file(sheet)
	d.Want("1 book could not be read")
	d.Keys(fyne.KeyEscape)

	edited := strings.NewReplacer("Other", "Another", "2020/3/5", "2020-02-31").Replace(fileText(t, sheet))
	booktest.Write(t, sheet, edited+"nowhere,id-x\r\n")
	d.ctrl(fyne.KeyI)
	d.file(sheet)
	d.Want("There are values for 3 books", "Publisher (differs in 1 book)", "Row 5 (id-x): No book")
	d.Tap("Preview")
	d.Want("1 book will change", "1 is refused", "31 February")
	d.Keys(fyne.KeyReturn)
	s.books["deep/c"].Set("dc:publisher", "Another")
	s.expect()
}

func TestSafeFixesAndAReportCoverTheListedBooks(t *testing.T) {
	s := newShelf(t)
	report := filepath.Join(t.TempDir(), "report.csv")
	d := sit(t, s.root)
	d.Press(kit.Ctrl(fyne.KeyA), kit.Ctrl(fyne.KeyP))
	d.file(report)
	wantIn(t, fileText(t, report), "date-invalid", "book-unreadable")
	d.Press(kit.CtrlShift(fyne.KeyK))
	d.Tap("Save 2 books")
	d.WantNot("Invalid date")
	s.books["a"].Set("dc:date", "2020-03-05")
	s.books["deep/c"].Set("dc:date", "2021-04-06")
	s.expect()
}
