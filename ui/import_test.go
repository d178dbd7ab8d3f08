package ui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"dtbmeta/internal/booktest"
)

func dublinCore(body string) string {
	return `<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">` + body + `</oai_dc:dc>`
}

func TestAnImportIsPreviewedTickedAndOneUndoStep(t *testing.T) {
	record := filepath.Join(t.TempDir(), "record.xml")
	booktest.Write(t, record, dublinCore("<dc:publisher>Their press</dc:publisher><dc:rights>Free</dc:rights><dc:coverage>The coast</dc:coverage>"))
	d := sit(t, booktest.Daisy202(t).Folder())
	d.ctrl(fyne.KeyI)
	d.file(record)
	d.Want("Current", "Incoming", "Their press", "Import 2 fields")
	d.Keys(fyne.KeyRight)
	d.Want("Import 3 fields")
	d.Tap("Coverage")
	d.Tap("Import 2 fields")
	d.Want("Their press", "Free", "2 unsaved changes")
	d.WantNot("The coast")
	d.ctrl(fyne.KeyZ)
	d.WantNot("unsaved change")
}

func TestARecordIsPickedWhenNoneMatches(t *testing.T) {
	records := filepath.Join(t.TempDir(), "records.xml")
	booktest.Write(t, records, "<records>"+
		dublinCore("<dc:title>First</dc:title><dc:rights>One</dc:rights>")+dublinCore("<dc:title>Second</dc:title><dc:rights>Two</dc:rights>")+"</records>")
	d := sit(t, booktest.Daisy202(t).Folder())
	d.ctrl(fyne.KeyI)
	d.file(records)
	d.Want("Which record?")
	d.Type("second\n")
	d.Tap("Import 1 field")
	d.Want("Two", booktest.Title)
}

func TestATemplateAndACopyCarryFieldsToAnotherStandard(t *testing.T) {
	model := booktest.Daisy202(t).Set("dc:rights", "House rights").Set("dc:coverage", "The coast").Folder()
	d := sit(t, model)
	d.Menu("Book", "Save as a template…")
	d.Type("House")
	d.Tap("Rights: House rights")
	d.Tap("Save")
	d.Want("Template “House” saved")

	d = sitAgain(t, booktest.Z2005(t).Folder())
	d.Menu("Book", "Apply a template…")
	d.Keys(fyne.KeyReturn)
	d.Tap("Import 1 field")
	d.Want("House rights")
	d.Menu("Book", "Copy from another book…")
	d.file(filepath.Join(model, "ncc.html"))
	d.Want("The coast")
	d.WantNot("Daisy 2.02")
}

func TestABookIsExportedAndReportedOnWithItsEdits(t *testing.T) {
	out := t.TempDir()
	d := sit(t, booktest.Daisy202(t).Folder())
	d.set("date", "2001-02-30")
	for _, export := range d.app.exportItems() {
		export.Action()
		d.Settle()
		d.file(filepath.Join(out, export.Label[:4]+"book"))
		d.Want("Wrote")
	}
	d.ctrl(fyne.KeyP)
	d.file(filepath.Join(out, "report"))
	wantIn(t, fileText(t, out, "report.html"), "There is no 30 February")
	if files := booktest.Read(t, out); len(files) != len(d.app.exportItems())+1 {
		t.Errorf("%d files were written", len(files))
	}
}

func TestFilesToImportAreListedAndCanBeDropped(t *testing.T) {
	folder := t.TempDir()
	record := filepath.Join(folder, "Record.XML")
	booktest.Write(t, record, dublinCore("<dc:rights>Free</dc:rights>"))
	d := sit(t, booktest.Daisy202(t).Folder())
	d.app.folder = folder
	d.ctrl(fyne.KeyI)
	d.Want("Record.XML")
	d.Keys(fyne.KeyEscape)
	d.app.drop([]fyne.URI{storage.NewFileURI(record)})
	d.Want("Import 1 field")
}
