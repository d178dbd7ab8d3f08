package ui

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
)

func TestSavingAsksOnlyAboutErrorsThatTheUserBrought(t *testing.T) {
	b := booktest.Daisy202(t).Set("ncc:sourceDate", "1999-13")
	dir := b.Folder()
	d := sit(t, dir)
	d.set("publisher", "New press")
	d.ctrl(fyne.KeyS)
	b.Set("dc:publisher", "New press").Expect(dir)

	d.set("date", "2001-02-30")
	d.field("title")
	d.ctrl(fyne.KeyS)
	d.Want("Your edits have brought 1 new error.")
	d.Keys(fyne.KeyEscape)
	d.wantFocus("2001-02-30")
	b.Expect(dir)
	d.ctrl(fyne.KeyS)
	d.Tap("Save anyway")
	b.Set("dc:date", "2001-02-30").Expect(dir)
}

func TestTheReviewComesUpWhenOtherFilesChangeAndRestoreTakesItBack(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := sit(t, dir)
	d.Replace("The Pepper Road")
	d.ctrl(fyne.KeyS)
	d.Want("Review the changes", booktest.Title, "The Pepper Road", "also recorded as speech")
	d.Keys(fyne.KeyRight)
	d.Want("<title>The Pepper Road</title>")
	d.Keys(fyne.KeyEscape)
	b.Expect(dir)

	d.Menu("Book", "Bring the spoken title and author in line…")
	d.Want("The audio will still say the old words")
	d.Keys(fyne.KeyReturn)
	d.ctrl(fyne.KeyS)
	d.Keys(fyne.KeyReturn)
	wantIn(t, fileText(t, dir, "part1.smil"), "The Pepper Road")
	wantIn(t, fileText(t, dir, "ncc.html"), "The Pepper Road</a>")

	d.Menu("File", "Restore previous version…")
	d.Keys(fyne.KeyReturn)
	d.Want("The previous version is restored")
	d.WantNot("Pepper", "unsaved change")
	b.Expect(dir)
}

func TestLeavingWithUnsavedChangesAsks(t *testing.T) {
	b := booktest.Daisy202(t)
	dir, other := b.Folder(), booktest.Z2005(t).Folder()
	d := sit(t, dir)
	d.set("publisher", "New press")
	d.ctrl(fyne.KeyQ)
	d.Want("has 1 unsaved change")
	d.Keys(fyne.KeyEscape)
	d.ctrl(fyne.KeyL)
	d.Type(`"` + other + `"` + "\n")
	d.Keys(fyne.KeyReturn)
	d.Want("ANSI/NISO Z39.86-2005")
	b.Set("dc:publisher", "New press").Expect(dir)
}

func TestAnOutsideChangeIsNeverOverwritten(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := sit(t, dir)
	d.set("publisher", "Mine")
	b.Set("ncc:narrator", "Theirs").FolderAt(dir)
	d.ctrl(fyne.KeyS)
	d.Want("Someone else has changed the book")
	b.Expect(dir)
	d.Tap("Read it again")
	d.Want("Mine", "Theirs", "1 unsaved change")
	d.ctrl(fyne.KeyS)
	b.Set("dc:publisher", "Mine").Expect(dir)
}

func TestAReadOnlyBookKeepsTheEditsInTheForm(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	if err := os.Chmod(filepath.Join(dir, "ncc.html"), 0o444); err != nil {
		t.Fatal(err)
	}
	d := sit(t, dir)
	d.set("publisher", "Mine")
	d.ctrl(fyne.KeyS)
	d.Want("The book was not saved", "ncc.html", "read-only", "still in the form")
	d.Keys(fyne.KeyEscape)
	d.Want("Mine", "1 unsaved change")
	b.Expect(dir)
}

func TestWhatIsTypedDuringASaveIsKept(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := sit(t, dir)
	d.set("publisher", "One")
	d.app.editor.Save()
	d.Window.Focused().TypedRune('!')
	d.Settle()
	d.wantFocus("One!")
	d.Want("1 unsaved change")
	b.Set("dc:publisher", "One").Expect(dir)
}

func TestEditsAreOfferedAfterACrash(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	sit(t, dir).set("publisher", "Not lost")

	d := sitAgain(t, dir)
	d.Want("Unsaved edits", "Not lost")
	d.Keys(fyne.KeyReturn)
	d.ctrl(fyne.KeyS)
	b.Set("dc:publisher", "Not lost").Expect(dir)
	d.set("publisher", "Given up")

	sitAgain(t, dir).Tap("Discard them")
	sitAgain(t, dir).WantNot("Unsaved edits", "Given up")
}

func TestABookIsReopenedInAnotherEncodingAndConverted(t *testing.T) {
	// One letter is too little to guess by.
	dir := booktest.Daisy202(t).Set("dc:publisher", "\xDF").Folder()
	d := sit(t, dir)
	d.Want("ß", "WINDOWS-1252")
	d.Menu("Book", "Reopen in another encoding…")
	d.Keys(fyne.KeySpace)
	d.Tap("Cyrillic (windows-1251)")
	d.Want("Я")
	d.Tap("Reopen")
	d.Menu("Book", "Convert to UTF-8…")
	d.Keys(fyne.KeyReturn)
	d.ctrl(fyne.KeyS)
	d.Want("Saved ncc.html", "Я", "UTF-8", "No findings")
	booktest.Daisy202(t).Set("dc:publisher", "Я").Expect(dir)
}

func TestTheVolumesOfASetAreEditedTogether(t *testing.T) {
	shelf := t.TempDir()
	one, two := booktest.Volume(t, 1, 2), booktest.Volume(t, 2, 2)
	first, second := one.FolderAt(filepath.Join(shelf, "1")), two.FolderAt(filepath.Join(shelf, "2"))
	d := sit(t, first)
	d.Want("Volume 1 of 2")
	d.set("publisher", "Both")
	d.ctrl(fyne.KeyS)
	d.Want("Make these changes in the other volume too", "Saving changes 2 files")
	d.Keys(fyne.KeyReturn)
	one.Set("dc:publisher", "Both").Expect(first)
	two.Set("dc:publisher", "Both").Expect(second)
}

func TestTheSettingRaisesTheRevision(t *testing.T) {
	dir := booktest.Daisy202(t).Set("ncc:revision", "4").Folder()
	d := sit(t, dir)
	d.Press(kit.Ctrl(fyne.KeyComma))
	d.Keys(fyne.KeyTab, fyne.KeySpace, fyne.KeyReturn)
	d.set("publisher", "New press")
	d.ctrl(fyne.KeyS)
	wantIn(t, fileText(t, dir, "ncc.html"), `"ncc:revision" content="5"`, "ncc:revisionDate")
}
