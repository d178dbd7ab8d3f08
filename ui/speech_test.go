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
	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/speechtest"
)

// listener is a screen reader at the desk.
type listener struct {
	*desk
	reader *speechtest.Reader
}

func listen(d *desk) listener { return listener{d, speechtest.Listen(d.Window.Bridge())} }

// hears wants each part, in order, in what has been said since the last call.
func (l listener) hears(parts ...string) {
	l.t.Helper()
	l.Settle()
	said := strings.Join(l.reader.Heard(), "\n")
	rest := said
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			l.t.Fatalf("%q was not said in its turn, only:\n%s", part, said)
		}
	}
	if len(parts) == 0 && said != "" {
		l.t.Fatalf("this was said:\n%s", said)
	}
}

func (l listener) node(role speech.Role, name string) *speech.Node {
	l.t.Helper()
	l.Settle()
	tree := l.Window.Bridge().Tree()
	for _, n := range slices.Backward(tree.Nodes()) {
		if n.Role == role && strings.Contains(n.Name, name) {
			return n
		}
	}
	l.t.Fatalf("there is no %s %q in:\n%s", role, name, speechtest.Outline(tree))
	return nil
}

func (l listener) act(role speech.Role, name string, action speech.Action) {
	l.t.Helper()
	if !l.Window.Bridge().Act(l.node(role, name), action) {
		l.t.Fatalf("the %s %q refused", role, name)
	}
	l.Settle()
}

// wantNames looks at every page of tabs in the top layer too.
func (l listener) wantNames(where string) {
	l.t.Helper()
	examine := func() {
		l.Settle()
		tree := l.Window.Bridge().Tree()
		for _, n := range speechtest.Unnamed(tree) {
			l.t.Errorf("%s: a %s has no name: %s", where, n.Role, speechtest.Describe(n))
		}
	}
	if examine(); l.Window.Bridge().Tree().Focus == nil {
		l.t.Errorf("%s: nothing has the focus", where)
	}
	for _, tabbed := range kittest.All[*kit.Tabbed](l.UI) {
		shown := tabbed.Shown()
		for page := range tabbed.Pages() {
			tabbed.TurnTo(page)
			examine()
		}
		tabbed.TurnTo(shown)
	}
}

func faultyBook(t testing.TB) *booktest.Book {
	return booktest.Daisy202(t).Set("dc:date", "03/04/2009").Set("dc:language", "EN-UK").Set("ncc:pageNormal", "9")
}

// Every command of the table is run on every screen, so a new dialog is visited as soon as a
// command opens it. One that lies deeper needs a line in furtherDialogs.
func TestEveryControlHasAName(t *testing.T) {
	twice := booktest.Z2005(t).Add("dc:Creator", "Second").Add("dc:Identifier", "other").Add("prod:shelf", "B").Set("dc:Date", "03/04/2009")
	for screen, path := range map[string]string{"start": "", "library": newShelf(t).root, "2.02": faultyBook(t).Folder(), "package": twice.Folder()} {
		l := listen(sit(t, path))
		if l.app.editor != nil {
			l.Type("Edited ")
		}
		l.wantNames(screen)
		for _, command := range l.Window.Commands() {
			if slices.Contains([]string{"close", "quit", "save", "revert", "undo", "open-book", "remove-value"}, command.ID) || command.Items != nil {
				continue
			}
			l.Window.Run(command.ID)
			l.wantNames(screen + ", " + command.ID)
			for l.Window.InDialog() {
				l.Keys(fyne.KeyEscape)
			}
		}
	}
}

// furtherDialogs are the ways to dialogs that no command opens at once. Each starts in a faulty
// book, or in a library if its name says so.
var furtherDialogs = map[string]func(d *desk){
	"several fixes": func(d *desk) { d.Press(kit.Bare(fyne.KeyF8), kit.Ctrl(fyne.KeyK)) },
	"leaving":       func(d *desk) { d.Type("x"); d.ctrl(fyne.KeyW) },
	"new errors":    func(d *desk) { d.set("source date", "1999-13"); d.ctrl(fyne.KeyS) },
	"restoring": func(d *desk) {
		d.set("publisher", "x")
		d.ctrl(fyne.KeyS)
		d.Menu("File", "Restore previous version…")
	},
	"accepting errors":   func(d *desk) { d.Keys(fyne.KeyF7) },
	"adding a catalogue": func(d *desk) { d.Menu("File", lookUpItem); d.Tap("Add…") },
	"import":             importRecord,
	"library: import":    importRecord,
	"library: replacing": func(d *desk) { d.ctrl(fyne.KeyE); d.Type("f"); d.Type("f\n") },
	"library: preview":   func(d *desk) { d.Press(kit.Ctrl(fyne.KeyA), kit.CtrlShift(fyne.KeyK)) },
}

func importRecord(d *desk) {
	record := filepath.Join(d.t.TempDir(), "record.xml")
	booktest.Write(d.t, record, dublinCore("<dc:identifier>id-a</dc:identifier><dc:rights>Free</dc:rights>"))
	d.ctrl(fyne.KeyI)
	d.file(record)
}

func TestEveryControlOfTheFurtherDialogsHasAName(t *testing.T) {
	for name, open := range furtherDialogs {
		path := faultyBook(t).Folder()
		if strings.HasPrefix(name, "library") {
			path = newShelf(t).root
		}
		l := listen(sit(t, path))
		if open(l.desk); !l.Window.InDialog() {
			t.Errorf("%s: no dialog opened", name)
		}
		l.wantNames(name)
	}
}

func TestFindingsAreHeardInFullAndSoAreOutcomes(t *testing.T) {
	l := listen(sit(t, faultyBook(t).Folder()))
	l.hears(`entry "Title" = "`+booktest.Title+`" [required]`, booktest.Title+", DAISY 2.02", "2 errors, 1 warning. F8 goes to each finding")
	l.Keys(fyne.KeyF8)
	l.hears(`entry "Date" = "03/04/2009" [required invalid] (Error: `, "Ctrl+K offers 2 fixes: ", "Finding 1 of 3.")
	l.ctrl(fyne.KeyK)
	l.hears(`radio button "Use 2009-04-03`)
	l.Keys(fyne.KeyReturn)
	l.hears(`entry "Date" = "2009-04-03" [required]`, "Date: Use 2009-04-03", "1 error, 1 warning")
	l.ctrl(fyne.KeyZ)
	l.hears("Undone: ")
	l.Press(kit.Ctrl(fyne.KeyZ))
	l.hears("Undo: not available now")
	l.Press(kit.CtrlShift(fyne.KeyK), kit.Ctrl(fyne.KeyS))
	l.hears("2 safe fixes applied", "Saved ncc.html")
	l.Keys(fyne.KeyF8)
	l.hears("Error: ", "Finding 1 of 1.")
}

func TestAnErrorIsHeardWhenItsFieldIsLeftAndNotBefore(t *testing.T) {
	l := listen(sit(t, booktest.Daisy202(t).Folder()))
	l.field("date")
	l.hears(`entry "Date"`)
	l.Replace("2001-02-30")
	l.hears()
	l.Keys(fyne.KeyTab)
	l.hears(`button "Set Date to today"`, "Date. Error: There is no 30 February in 2001.")
}

func TestMenusListsAndTheReviewAreHeard(t *testing.T) {
	l := listen(sit(t, booktest.Daisy202(t).Folder()))
	l.Keys(fyne.KeyF10, fyne.KeyDown, fyne.KeyEscape)
	l.hears(`menu item "Open a file…"`, `menu item "Open a folder…"`, `entry "Title"`)
	l.ctrl(fyne.KeyG)
	l.Type("creat\n")
	l.ctrl(fyne.KeyN)
	l.hears(`entry "Search" (Enter chooses: Title`, "Creator (dc:creator)", `entry "Creator"`, `entry "Creator 2"`)
	l.set("language", "swed")
	l.Keys(fyne.KeyDown, fyne.KeyHome)
	l.hears("Swedish", `list item "`)
	l.Keys(fyne.KeyEscape)
	l.Replace("sv\n")
	l.ctrl(fyne.KeyR)
	l.hears(`list item "Language, Old, `, `New, sv"`)
}

func TestTheLibraryIsHeardRowByRowWithItsHeaders(t *testing.T) {
	l := listen(sit(t, newShelf(t).root))
	l.hears(`row "1 error; Title: Zebra;`, "4 books. 1 book cannot be read")
	l.ctrl(fyne.KeyF)
	l.Type("mango")
	l.hears(`entry "Search the books"`, "1 of 4 books")
	l.Press(kit.CtrlShift(fyne.KeyF), kit.Bare(fyne.KeyReturn), kit.Ctrl(fyne.KeyA), kit.CtrlShift(fyne.KeyK))
	l.hears("Field: Refused")
	l.Keys(fyne.KeyDown)
	l.hears(`row "Zebra; Field: Date; Old: 2020/3/5; New: 2020-03-05" [checkable checked`)
	l.Keys(fyne.KeyReturn)
	l.hears("2 books saved")
}

func TestAReaderCanClickFocusSelectAndType(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	l := listen(sit(t, dir))
	l.act(speech.Entry, "Publisher", speech.Action{Kind: speech.SetValue, Text: "Ana ana press", Caret: 1, Anchor: 3})
	if n := l.node(speech.Entry, "Publisher"); n.Caret != 1 || n.Anchor != 3 || !n.Is(speech.Focused) {
		t.Errorf("the caret is at %d and the anchor at %d in %s", n.Caret, n.Anchor, speechtest.Describe(n))
	}
	l.Type("NN")
	l.act(speech.MenuItem, "File", speech.Action{Kind: speech.Click})
	l.act(speech.MenuItem, "Review changes", speech.Action{Kind: speech.Click})
	l.act(speech.Button, "Save", speech.Action{Kind: speech.Click})
	b.Set("dc:publisher", "ANN ana press").Expect(dir)
}

func TestAKeyThatTheReaderTakesDoesNothingElse(t *testing.T) {
	l := listen(sit(t, booktest.Daisy202(t).Folder()))
	l.reader.Takes = func(speech.Key) bool { return true }
	l.Press(kit.Bare(fyne.KeyDelete), kit.Bare(fyne.KeySpace), kit.Ctrl(fyne.KeyW))
	l.wantFocus(booktest.Title)
}

func TestWhatASearchFindsIsHeard(t *testing.T) {
	l := listen(sit(t, newShelf(t).root))
	l.ctrl(fyne.KeyE)
	l.Type("ff\n\t\tOld")
	l.hears("Found in 2 books")
	l.Keys(fyne.KeyEscape, fyne.KeyReturn)
	l.ctrl(fyne.KeyF)
	l.Type("old p")
	l.hears(`entry "Filter fields"`, "Publisher")
	l.Type("z")
	l.hears("No field matches")
}

func TestABooksFindingsWaiversAndVerdictAreHeardInTheLibrary(t *testing.T) {
	l := listen(sit(t, newShelf(t).root))
	l.Keys(fyne.KeyF6, fyne.KeyDown, fyne.KeyDown)
	l.hears(`list item "Zebra"`, `list item "Error, Date"`)
	l.ctrl(fyne.KeyU)
	l.Type("House style\n")
	l.hears(`entry "Reason"`, "Waived. Date")
	l.Keys(fyne.KeyF6, fyne.KeyF6, fyne.KeyF6, fyne.KeyReturn)
	l.hears(`check box "List only`, `entry "Search the books"`, `entry "Title"`)
	l.Keys(fyne.KeyF9)
	l.hears("“Zebra”: Rejected", `entry "Title" = "Éclair"`)
	l.ctrl(fyne.KeyPageUp)
	l.hears("Zebra, DAISY 2.02", "Rejected by")
}
