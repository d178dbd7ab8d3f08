package ui

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/speech/speechtest"
)

// speltShelf is a library whose books spell one publisher in three ways.
func speltShelf(t *testing.T) threeBooks {
	s := threeBooks{t.TempDir(), map[string]*booktest.Book{
		"a": booktest.Daisy202(t).Set("dc:publisher", "Harbour Library"),
		"b": booktest.Z2005(t).Set("dc:Publisher", "Harbour Library"),
		"c": booktest.Z2005(t).Set("dc:Publisher", "Harbour Libary"),
		"d": booktest.Daisy202(t).Set("dc:publisher", "HARBOUR LIBRARY"),
	}}
	for name, b := range s.books {
		b.Replace("*", booktest.UID, "id-"+name).FolderAt(filepath.Join(s.root, name))
	}
	return s
}

func TestVariantsAreMendedInOneBulkEdit(t *testing.T) {
	s := speltShelf(t)
	d := sit(t, s.root)
	d.Tap("Mend names…")
	reader := speechtest.Listen(d.Window.Bridge())
	wantIn(t, strings.Join(reader.Heard(), "\n"), "Harbour Library; Books: 2; Group: 1. Publisher")
	d.Keys(fyne.KeyReturn) // nothing is chosen for the user
	d.WantNot("will change")
	d.Keys(fyne.KeySpace)
	wantIn(t, strings.Join(reader.Heard(), "\n"), "2 spellings will become Harbour Library")
	d.Keys(fyne.KeyDown)
	d.Tap("Leave this spelling as it is")
	d.Want("Left as it is")
	d.Keys(fyne.KeyReturn)
	d.Want("1 book will change", "Harbour Libary")
	s.expect()
	d.Keys(fyne.KeyReturn)
	d.Want("1 book saved")
	s.books["c"].Set("dc:Publisher", "Harbour Library")
	s.expect()

	d.Menu("Library", "Mend names…")
	d.Tap("Type another spelling…")
	d.Type(", The\n")
	d.Keys(fyne.KeyReturn)
	d.Want("4 books will change")
	d.Keys(fyne.KeyReturn)
	wantIn(t, fileText(t, s.root, "d", "ncc.html"), `"Harbour Library, The"`)
	d.Menu("Library", "Mend names…")
	d.Want("is spelt in more than one way")
}

func TestTheFormSuggestsTheLibrarysNames(t *testing.T) {
	s := speltShelf(t)
	d := sit(t, s.root)
	d.Keys(fyne.KeyEnd, fyne.KeyReturn)
	d.field("publisher")
	reader := speechtest.Listen(d.Window.Bridge())
	d.Replace("harb")
	d.Want("2 books", "Harbour Libary")
	kittest.Equal(t, strings.Count(strings.Join(reader.Heard(), "\n"), "3 suggestions, the first: Harbour Library"), 1)
	d.Keys(fyne.KeyDown)
	wantIn(t, strings.Join(reader.Heard(), "\n"), "Harbour Library; 2 books")
	d.Keys(fyne.KeyReturn)
	d.ctrl(fyne.KeyS)
	s.books["d"].Set("dc:publisher", "Harbour Library")
	s.expect()

	// Enter takes no suggestion that the user has not moved to.
	d.Replace("Harbour\n")
	d.ctrl(fyne.KeyS)
	s.books["d"].Set("dc:publisher", "Harbour")
	s.expect()
}

func TestABulkEditTakesSeveralFields(t *testing.T) {
	s := speltShelf(t)
	d := sit(t, s.root)
	d.ctrl(fyne.KeyE)
	d.Type("\tpubl\n\tNew Press")
	d.Tap("Add another field")
	d.Type("generator\n\tTool 2")
	d.Tap("Add another field")
	d.Type("date\n\t2020-13-45\n")
	d.WantNot("will change")
	d.Type("\t ") // takes the date out again
	d.Tap("Add another field")
	d.Tap("Preview")
	d.Want("4 books will change", "2 get only a part of the edit", "“Generator” is left out")
	d.Keys(fyne.KeyReturn)
	wantIn(t, fileText(t, s.root, "a", "ncc.html"), "New Press", "Tool 2")
	s.books["b"].Set("dc:Publisher", "New Press").Expect(filepath.Join(s.root, "b"))
}
