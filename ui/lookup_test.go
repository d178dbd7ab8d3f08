package ui

import (
	"path/filepath"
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
