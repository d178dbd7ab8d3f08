package ui

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
)

// sameEdit is one edit, as each front end takes it.
type sameEdit struct {
	// name is the field's for the command, and label its words in the window.
	name, label, value string
	// cause is part of the refusal, or "" for an edit that is saved.
	cause string
}

// frontEnd makes an edit in the book "a" of a library, and returns what the user was told.
type frontEnd func(t *testing.T, library string, e sameEdit) string

func TestEveryFrontEndWritesTheSameBytesAndRefusesTheSame(t *testing.T) {
	ends := commandFrontEnds(t)
	ends["window"], ends["window's import"], ends["window's bulk edit"], ends["window's bulk import"] = typed, imported, bulkEdited, bulkImported
	b := booktest.Daisy202(t)
	for _, c := range []struct {
		sameEdit
		want *booktest.Book
	}{
		{sameEdit{"publisher", "publisher", "Tom & Jerry’s", ""}, b.Clone().Set("dc:publisher", "Tom &amp; Jerry’s")},
		{sameEdit{"date", "date", "1999/5/4", ""}, b.Clone().Set("dc:date", "1999-05-04")},
		{sameEdit{"title", "title", "Currents", ""}, nil},
		{sameEdit{"date", "date", "1999-13", "no month 13"}, b},
		{sameEdit{"totalTime", "total time", "1:00:00", "clips"}, b},
	} {
		for name, end := range ends {
			t.Run(name+"/"+c.value, func(t *testing.T) {
				booktest.Home(t)
				library := t.TempDir()
				dir := b.FolderAt(filepath.Join(library, "a"))
				booktest.Z2005(t).Replace("*", booktest.UID, "other").FolderAt(filepath.Join(library, "b"))
				wantIn(t, end(t, library, c.sameEdit), c.cause)
				if c.want == nil { // the copies follow: all must do as the first did
					c.want = b.Clone()
					c.want.Files = booktest.Read(t, dir)
					wantIn(t, c.want.Files["part1.smil"], c.value)
				}
				want := booktest.Daisy202(t)
				want.Files = c.want.Files
				want.Expect(dir)
			})
		}
	}
}

func sheetOf(t *testing.T, e sameEdit) string {
	sheet := filepath.Join(t.TempDir(), "edit.csv")
	booktest.Write(t, sheet, "\uFEFFuid,"+e.name+"\n"+booktest.UID+","+e.value+"\n")
	return sheet
}

func commandFrontEnds(t *testing.T) map[string]frontEnd {
	program := filepath.Join(t.TempDir(), "dtbmeta.exe")
	if out, err := exec.Command("go", "build", "-o", program, "../cmd/dtbmeta").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Setenv("DTBMETA_LANG", "en")
	run := func(library, input string, args ...string) string {
		command := exec.Command(program, args...)
		command.Dir, command.Stdin = library, strings.NewReader(input)
		said, _ := command.CombinedOutput() // a refusal shows in the words and the bytes
		return string(said)
	}
	return map[string]frontEnd{
		"set": func(_ *testing.T, l string, e sameEdit) string { return run(l, "", "set", "a", e.name+"="+e.value) },
		"set --all": func(_ *testing.T, l string, e sameEdit) string {
			return run(l, "", "set", ".", "--all", e.name+"="+e.value)
		},
		"import": func(t *testing.T, l string, e sameEdit) string { return run(l, "", "import", "a", sheetOf(t, e)) },
		"import --all": func(t *testing.T, l string, e sameEdit) string {
			return run(l, "", "import", ".", "--all", sheetOf(t, e))
		},
		"line editor": func(_ *testing.T, l string, e sameEdit) string {
			return run(l, "set "+e.name+" "+e.value+"\nsave\nno\n", "edit", "a")
		},
		"line editor's import": func(t *testing.T, l string, e sameEdit) string {
			return run(l, "import "+sheetOf(t, e)+"\nyes\nsave\nno\n", "edit", "a")
		},
	}
}

// agree takes the default of each question, and returns all that was shown.
func (d *desk) agree(questions int) (shown string) {
	for range questions {
		shown += strings.Join(d.Texts(), "\n")
		if d.Window.InDialog() {
			d.Keys(fyne.KeyReturn)
		}
	}
	return shown
}

func typed(t *testing.T, library string, e sameEdit) string {
	d := sitAgain(t, filepath.Join(library, "a"))
	if d.set(e.label, e.value); e.cause == "" {
		d.Press(kit.CtrlShift(fyne.KeyK)) // the form keeps what is typed, and offers the standard spelling as a safe fix
	}
	d.ctrl(fyne.KeyS)
	return d.agree(1)
}

func imported(t *testing.T, library string, e sameEdit) string {
	d := sitAgain(t, filepath.Join(library, "a"))
	d.ctrl(fyne.KeyI)
	d.file(sheetOf(t, e))
	shown := d.agree(1)
	d.ctrl(fyne.KeyS)
	return shown + d.agree(1)
}

func bulkEdited(t *testing.T, library string, e sameEdit) string {
	d := sitAgain(t, library)
	d.ctrl(fyne.KeyE)
	d.Type("\t" + e.label + "\n\t" + e.value)
	return d.agree(2)
}

func bulkImported(t *testing.T, library string, e sameEdit) string {
	d := sitAgain(t, library)
	d.ctrl(fyne.KeyI)
	d.file(sheetOf(t, e))
	return d.agree(2)
}

func TestUndoGoesOnPastASaveAndASetIsRestoredWhole(t *testing.T) {
	shelf := t.TempDir()
	one, two := booktest.Volume(t, 1, 2), booktest.Volume(t, 2, 2)
	first, second := one.FolderAt(filepath.Join(shelf, "1")), two.FolderAt(filepath.Join(shelf, "2"))
	d := sit(t, first)
	d.set("publisher", "Both")
	d.ctrl(fyne.KeyS)
	d.Keys(fyne.KeyReturn)
	d.ctrl(fyne.KeyZ)
	d.Want("1 unsaved change")
	d.ctrl(fyne.KeyY)
	d.WantNot("unsaved change")
	d.Menu("File", "Restore previous version…")
	d.Want("taken back in 1 other volume too")
	d.Keys(fyne.KeyReturn)
	one.Expect(first)
	two.Expect(second)
}
