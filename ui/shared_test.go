package ui

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/model/book"
)

// Real books, where they are at hand, open unchanged and can be mended, edited and saved.
func TestRealBooks(t *testing.T) {
	copies := t.TempDir()
	if err := os.CopyFS(copies, os.DirFS(filepath.Join("..", "..", "shared", "books"))); err != nil {
		t.Skip("no real books:", err)
	}
	d := sit(t, "")
	for l, err := range book.Walk(copies) {
		if err != nil {
			t.Fatal(err)
		}
		d.app.open(l.Path())
		d.Settle()
		d.Want("No unsaved changes · " + l.Path())
		d.Press(kit.CtrlShift(fyne.KeyK))
		d.set("dc:rights", "© Å & 点")
		d.ctrl(fyne.KeyS)
		if d.Sees("Review the changes") {
			d.Keys(fyne.KeyReturn)
		}
		d.Want("Saved ", "© Å & 点")
		d.WantNot("unsaved change", "safe fix")
	}
}
