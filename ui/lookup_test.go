package ui

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/srutest"
)

const lookUpItem = "Look up in catalogue…"

func (d *desk) addCatalogue(address string) {
	d.Want("Nothing is sent until")
	d.Tap("Add…")
	d.Type("Ours\t" + address + "\n")
	d.Want("The query goes to " + address)
}

func TestABookIsLookedUpAndAHitChosen(t *testing.T) {
	server := srutest.Start(t, map[string][]string{"Tides": {srutest.Record("Tides", "Ek, Bo", ""), srutest.Record("Tides again", "Li, Al", "")}})
	d := sit(t, booktest.Daisy202(t).Set("dc:title", "Tides").Folder())
	d.Menu("File", lookUpItem)
	d.addCatalogue(server.URL)
	if server.Queries() != nil {
		t.Fatal("a query was sent before the user asked")
	}
	d.Tap("Search")
	d.Want("2 records were found")
	d.Type("again\n")
	d.Want("Incoming", "Coast of Tides again")
	d.Keys(fyne.KeyReturn)
	d.Want("unsaved change")
	d.ctrl(fyne.KeyZ)
	d.set("title", "Deserts")
	d.Menu("File", lookUpItem)
	d.Want("The query goes to " + server.URL)
	d.Tap("Search")
	d.Want("No record was found")
}

func TestALibraryIsLookedUpAsOneBulkEdit(t *testing.T) {
	root := t.TempDir()
	booktest.Daisy202(t).Set("dc:title", "Tides").Set("dc:source", "0306406152").FolderAt(filepath.Join(root, "a"))
	booktest.Z2005(t).FolderAt(filepath.Join(root, "b"))
	server := srutest.Start(t, map[string][]string{"0306406152": {srutest.Record("Tides", "", "0306406152")}})
	d := sit(t, root)
	d.Menu("File", lookUpItem)
	d.Keys(fyne.KeyReturn)
	d.addCatalogue(server.URL)
	d.Tap("Search")
	d.Want("There are values for 1 book.", "seems to be of another book")
	d.Keys(fyne.KeyReturn)
	d.Want("Coast of Tides")
}

func TestALargeFeedLeadsToItsProduct(t *testing.T) {
	feed := filepath.Join(t.TempDir(), "feed.xml")
	product := func(isbn, text string) string {
		return "<product><b004>" + isbn + "</b004><b028>Tides</b028><d101>" + text + "</d101></product>"
	}
	booktest.Write(t, feed, "<ONIXmessage>"+strings.Repeat(product("", strings.Repeat("x", 100_000)), 50)+product("0306406152", "From the feed")+"</ONIXmessage>")
	d := sit(t, booktest.Daisy202(t).Set("dc:source", "0306406152").Folder())
	d.ctrl(fyne.KeyI)
	d.file(feed)
	d.Want("From the feed")
	d.Keys(fyne.KeyEscape)
	d.WantNot("% read")
}
