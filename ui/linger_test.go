package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

func TestKeysStillWorkInWhatHasLongBeenOutOfSight(t *testing.T) {
	d := sit(t, newShelf(t).root)
	then := func(keys ...kit.Key) {
		for _, key := range keys {
			d.Linger(t)
			d.Press(key)
			if !d.Window.InDialog() && !layout.Usable(d.Window.Content(), d.Window.Focused()) {
				t.Fatalf("the focus is lost after %s, in %.40q", key, d.Texts())
			}
		}
	}
	enter, escape := kit.Bare(fyne.KeyReturn), kit.Bare(fyne.KeyEscape)
	then(enter, kit.Ctrl(fyne.KeyW), kit.Bare(fyne.KeyDown), enter)
	d.Want("Éclair", "Book 2 of 4")

	// Rows that a filter hid, and a panel that was folded away.
	then(kit.Ctrl(fyne.KeyT), kit.Ctrl(fyne.KeyT), kit.Ctrl(fyne.KeyT), kit.Ctrl(fyne.KeyF))
	d.Type("publisher")
	then(escape)
	d.set("creator", "Late, A")
	d.wantFocus("Late, A")

	// A menu, and a dialog's page that is turned back to.
	then(kit.Bare(fyne.KeyF10), escape, kit.Ctrl(fyne.KeyR), kit.Bare(fyne.KeyRight), kit.Bare(fyne.KeyLeft), kit.Bare(fyne.KeyRight), kit.Bare(fyne.KeyTab))
	d.wantFocus("package.opf")
	then(escape, kit.Ctrl(fyne.KeyZ))

	// The pane that a narrow window hides.
	d.app.setZoom(look.MaxZoom)
	d.set("date", "2001-02-30")
	then(kit.Bare(fyne.KeyF6), kit.Bare(fyne.KeyF8), kit.Bare(fyne.KeyF6))
	d.wantFocus("Error · Date")
	then(enter)
	d.wantFocus("2001-02-30")
	then(kit.Ctrl(fyne.KeyZ), kit.Ctrl(fyne.KeyW), kit.Bare(fyne.KeyF6), kit.Ctrl(fyne.KeyF), enter, kit.Ctrl(fyne.KeyW))
	d.Want("Try a sample")
}

func TestAClickOnAFindingLeadsToItsFieldAndOneOnOtherWordsKeepsTheFocus(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Set("dc:date", "2001-02-30").Folder())
	d.Tap("There is no 30 February in 2001.")
	d.wantFocus("2001-02-30")
	d.Tap("1 error")
	d.wantFocus("2001-02-30")
}
