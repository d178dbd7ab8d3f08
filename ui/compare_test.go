package ui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
)

func TestABookIsComparedAndAValueTakenOver(t *testing.T) {
	earlier := booktest.Daisy202(t).Set("ncc:narrator", "Kim").Set("dc:date", "2023-02-30").Folder()
	d := sit(t, booktest.Daisy202(t).Set("ncc:narrator", "Lee").Folder())
	d.Menu("File", "Compare with a folder…")
	d.file(earlier)
	d.Want("Expected", "Delivered", "Kim", "Lee", "Changed file: ncc.html", "Finding gone: Error: Date")
	d.Type(" ")
	d.Want("The value was not taken over", "no 30 February")
	d.Keys(fyne.KeyEscape, fyne.KeyTab)
	d.Type(" ")
	d.Want("Taken over")
	d.Keys(fyne.KeyEscape)
	d.Want("Kim", "1 unsaved change")
	d.ctrl(fyne.KeyZ)
	d.WantNot("Kim")
}

func TestADeliveryIsComparedWithItsOrderByKeys(t *testing.T) {
	s := newShelf(t)
	order := filepath.Join(t.TempDir(), "order.csv")
	booktest.Write(t, order, "uid,title,publisher\nid-a,Zebra,Old Press\nid-b,Éclair,New Press\nid-x,Quince,\n")
	d := sit(t, s.root)
	d.Press(kit.CtrlShift(fyne.KeyI))
	d.file(order)
	d.Want("1 book as expected, 1 book differs, 1 book missing, 1 book not expected, 1 unreadable", "New Press", "Old Press")
	d.Keys(fyne.KeyDown)
	d.Want("is not in the delivery")
	d.Keys(fyne.KeyUp, fyne.KeyTab)
	d.Type(" ")
	d.Keys(fyne.KeyReturn)
	d.Want("2 books as expected", "Nothing differs")
	s.books["b"].Set("dc:Publisher", "New Press")
	s.expect()
}
