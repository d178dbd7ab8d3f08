package ui

import (
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
)

func TestTypeSeeTheMessageFixUndoAndSave(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := sit(t, dir)
	d.Want("No findings", "No unsaved changes", "DAISY 2.02 · UTF-8 · Profile: Standard")

	d.set("date", "2001-02-30")
	d.Want("Error: There is no 30 February in 2001.", "1 error", "1 unsaved change")
	if title := d.Window.Title(); !strings.HasPrefix(title, "* "+booktest.Title) {
		t.Errorf("the title bar says %q", title)
	}
	d.Replace("5 March 2020")
	d.Tap("Use 2020-03-05")
	d.WantNot("Error")
	d.ctrl(fyne.KeyZ)
	d.Want("5 March 2020", "1 error")
	d.ctrl(fyne.KeyY)
	d.ctrl(fyne.KeyS)
	d.Want("Saved ncc.html")
	b.Set("dc:date", "2020-03-05").Expect(dir)
}

func TestUndoGoesByEditAndLeadsToItsField(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Folder())
	d.set("publisher", "One press")
	d.set("narrator", "A voice")
	d.ctrl(fyne.KeyZ)
	d.WantNot("A voic")
	d.Want("One press", "1 unsaved change")
	d.ctrl(fyne.KeyZ)
	d.Want("Undone: Edit Publisher")
	d.ctrl(fyne.KeyY)
	d.wantFocus("One press")
	d.Menu("File", "Revert unsaved changes")
	d.WantNot("One press", "unsaved change")
}

func TestAHalfTypedDateIsNotAnErrorUntilItIsLeft(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Folder())
	below := func() float32 {
		return fyne.CurrentApp().Driver().AbsolutePositionForObject(d.Find("Language")).Y
	}
	before := below()
	d.set("date", "2021-0")
	d.WantNot("Error", "1 error")
	d.Keys(fyne.KeyReturn)
	d.Want("Error · Date", "1 error")
	if after := below(); after != before {
		t.Errorf("the next row moved from %v to %v", before, after)
	}
	d.Tap("Today")
	d.Want(time.Now().Format(time.DateOnly), "No findings")
}

func TestKeysLeadThroughTheFindingsAndFixThem(t *testing.T) {
	b := booktest.Daisy202(t).Set("dc:date", "03/04/2009").Set("dc:language", "EN-UK").Set("ncc:pageNormal", "9")
	dir := b.Folder()
	d := sit(t, dir)
	d.Keys(fyne.KeyF8)
	d.wantFocus("03/04/2009")
	d.Keys(fyne.KeyF8)
	d.wantFocus("9")
	d.Want("Measured: 1")
	d.Press(kit.Shift(fyne.KeyF8))
	d.ctrl(fyne.KeyK)
	d.Keys(fyne.KeyDown, fyne.KeyReturn)
	d.wantFocus("2009-03-04")
	d.Press(kit.CtrlShift(fyne.KeyK))
	d.Want("2 safe fixes applied", "No findings")
	d.ctrl(fyne.KeyZ)
	d.Want("1 error, 1 warning")
	d.Tap("Apply 2 safe fixes")
	d.ctrl(fyne.KeyS)
	b.Set("dc:date", "2009-03-04").Set("dc:language", "en-GB").Set("ncc:pageNormal", "1").Expect(dir)
}

func TestTheWalkStartsAtTheWorstFindingAndGoesOnFromAFix(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Set("dc:title", "Other").Set("dc:date", "2001-02-30").Set("ncc:pageNormal", "9").Folder())
	d.Keys(fyne.KeyF8)
	d.wantFocus("2001-02-30")
	d.Keys(fyne.KeyF8)
	d.ctrl(fyne.KeyK)
	d.Keys(fyne.KeyF8)
	d.wantFocus("Other")
}

func TestRepeatedValuesAreAddedMovedAndRemoved(t *testing.T) {
	dir := booktest.Z2005(t).Folder()
	d := sit(t, dir)
	d.field("creator")
	for _, name := range []string{"Second, B", "Third, C"} {
		d.ctrl(fyne.KeyN)
		d.Type(name)
	}
	d.ctrl(fyne.KeyUp)
	d.wantFocus("Third, C")
	d.ctrl(fyne.KeyT)
	d.Type("Transl")
	d.Keys(fyne.KeyDown, fyne.KeyReturn)
	d.ctrl(fyne.KeyT)
	d.Want("Role: Translator")
	d.Tap("Second, B")
	d.ctrl(fyne.KeyD)
	d.ctrl(fyne.KeyS)
	if d.Window.InDialog() {
		d.Keys(fyne.KeyReturn)
	}
	opf := fileText(t, dir, "package.opf")
	wantIn(t, opf, `<dc:Creator role="trl">Third, C</dc:Creator>`)
	if strings.Contains(opf, "Second") || strings.Index(opf, "Third") < strings.Index(opf, booktest.Creator) {
		t.Errorf("the creators are wrong in:\n%s", opf)
	}
}

func TestALanguageIsFoundByItsName(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Folder())
	d.set("language", "swed")
	d.Keys(fyne.KeyReturn)
	d.wantFocus("sv")
	d.Want("Swedish")
}

func TestClosedListsAreChosenFrom(t *testing.T) {
	dir := booktest.Z2005(t).Folder()
	d := sit(t, dir)
	d.field("multimedia type")
	d.Keys(fyne.KeySpace, fyne.KeyUp, fyne.KeyReturn)
	d.Tap("image")
	d.Want("but the book has “audio,text”")
	d.Tap("image")
	d.ctrl(fyne.KeyS)
	wantIn(t, fileText(t, dir, "package.opf"), `"audioPartText"`, `"audio,text"`)
}

func TestAnotherIdentifierCanBeGeneratedAndMadeUnique(t *testing.T) {
	dir := booktest.Z2005(t).Folder()
	d := sit(t, dir)
	d.field("identifier")
	d.ctrl(fyne.KeyN)
	d.Keys(fyne.KeyTab, fyne.KeyTab, fyne.KeySpace)
	d.Want("urn:uuid:")
	d.Click(kittest.All[*kit.Check](d.UI)[1], 0)
	d.Want("bookmarks")
	d.ctrl(fyne.KeyS)
	d.Want("Review the changes", "Saving changes 5 files")
	d.Keys(fyne.KeyReturn)
	wantIn(t, fileText(t, dir, "navigation.ncx"), "urn:uuid:")
	wantIn(t, fileText(t, dir, "package.opf"), "<dc:Identifier>"+booktest.UID)
}

func TestItemsOfOnesOwnAreAddedRenamedAndRemoved(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Clone().Add("prod:old", "gone").Folder()
	d := sit(t, dir)
	d.Tap("gone")
	d.ctrl(fyne.KeyD)
	d.Tap("Add an item of your own")
	d.Type("room\nB-12")
	d.Tap("prod:room")
	d.Replace("prod:shelf")
	d.ctrl(fyne.KeyS)
	b.Add("prod:shelf", "B-12").Expect(dir)
}

func TestOptionalFieldsAreOneStepAwayAndTheFilterFindsThem(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Folder())
	d.WantNot("dc:coverage")
	d.ctrl(fyne.KeyF)
	d.Type("cover")
	d.Want("Optional · dc:coverage")
	d.WantNot("dc:title")
	d.Type("zzz")
	d.Want("No field matches")
	d.Keys(fyne.KeyEscape)
	d.Want("dc:title")
	for _, text := range d.Texts() {
		if strings.HasPrefix(text, "Optional fields: ") && strings.Contains(text, "Coverage") {
			d.Tap(text)
		}
	}
	d.Want("dc:coverage", "dc:rights")
}

func TestPastedTextBecomesOneCleanLine(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := sit(t, dir)
	fyne.CurrentApp().Clipboard().SetContent("A &\r\n\tB\u00A0\x07press")
	d.field("publisher")
	d.Press(kit.Ctrl(fyne.KeyA), kit.Ctrl(fyne.KeyV), kit.Ctrl(fyne.KeyS))
	b.Set("dc:publisher", "A &amp; B press").Expect(dir)
}

func TestMovingThroughEveryControlChangesNothing(t *testing.T) {
	d := sit(t, booktest.Z2005(t).Set("dc:Publisher", " Spaced\n out ").Set("dtb:multimediaType", "odd").Add("a b", "c\td").Folder())
	first := d.Window.Focused()
	for presses := 1; ; presses++ {
		d.Keys(fyne.KeyTab)
		focused := d.Window.Focused()
		if o, ok := focused.(fyne.CanvasObject); !ok || !d.InView(o) {
			t.Fatalf("after %d presses of Tab the focus, on %q, is out of sight", presses, d.FocusedText())
		}
		if focused == first {
			break
		}
		if presses > 300 {
			t.Fatal("Tab never comes round")
		}
	}
	d.Want("No unsaved changes")
}

func TestTheFormFollowsTheChosenProfileWhichIsRemembered(t *testing.T) {
	dir := booktest.Daisy202(t).Folder()
	d := sit(t, dir)
	d.set("narrator", "Kept voice")
	d.Menu("Book", "Profile", "Example")
	d.Want("Profile: Example", "Shelf mark", "Kept voice", "must be “County Talking Book Library”")
	d.ctrl(fyne.KeyW)
	d.Tap("Discard")
	sitAgain(t, dir).Want("Profile: Example")
}
