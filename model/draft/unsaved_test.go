package draft_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func resumed(t *testing.T, dir string) *draft.Draft {
	t.Helper()
	d := dt.Load(t, dir)
	u, err := draft.FindUnsaved(d.Book().Location)
	if err != nil || u == nil {
		t.Fatalf("found %v, %v", u, err)
	}
	d.Resume(u)
	return d
}

// keep puts text in the file that holds a book's unsaved edits, and returns its path.
func keep(t *testing.T, d *draft.Draft, text string) string {
	t.Helper()
	booktest.Home(t)
	dt.Must(t, d.Unsaved().Keep())
	files, err := filepath.Glob(filepath.Join(os.Getenv("DTBMETA_HOME"), "unsaved", "*.json"))
	dt.Must(t, err)
	booktest.Write(t, files[0], text)
	return files[0]
}

func TestKeptEditsAndRepairsComeBackAsOneStep(t *testing.T) {
	booktest.Home(t)
	b := booktest.Z2005(t).Replace("part2.smil", booktest.UID, "other")
	dir := b.Folder()
	d := dt.Load(t, dir)
	dt.Set(t, d, "date", "2022")
	d.ApplySafeFixes()
	dt.Must(t, d.Unsaved().Keep())
	b.Expect(dir)

	d = resumed(t, dir)
	dt.Save(t, d)
	booktest.Z2005(t).Set("dc:Date", "2022").Expect(dir)
	dt.Equal(t, undoAll(d), "1")
	dt.Must(t, draft.Forget(d.Book().Location))
	dt.Must(t, draft.Forget(d.Book().Location))
	u, err := draft.FindUnsaved(d.Book().Location)
	dt.Equal(t, []any{u, err}, "[<nil> <nil>]")
}

func TestKeptEditsAreMergedIntoABookThatChangedSince(t *testing.T) {
	booktest.Home(t)
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := dt.Load(t, dir)
	dt.Set(t, d, "date", "2022")
	dt.Must(t, d.Unsaved().Keep())
	b.Unset("dc:creator").Set("dc:subject", "Theirs").FolderAt(dir)
	dt.Save(t, resumed(t, dir))
	b.Set("dc:date", "2022").Expect(dir)
}

const (
	smallNCC = `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Old</title><meta name="dc:title" content="Old"/>` +
		`<meta name="ncc:depth" content="1"/></head><body><h1>Old</h1></body></html>`
	version1 = `{"version":1,"path":"book/ncc.html","kept":"2024-05-01T12:00:00Z",
"main":"2f7ed59a1e067ab1fb2d63c170d3f5cf63c3814b88c2464b324f0c0024d03a90","others":0,
"before":[{"id":3,"name":"dc:title","value":"Old","line":1},{"id":4,"name":"ncc:depth","value":"1","line":1}],
"edits":{"items":[{"id":3,"name":"dc:title","value":"New","line":1},{"id":6,"name":"dc:source","value":"S","attrs":[{"name":"scheme","value":"own"}]}],
"repairs":[{"kind":"set","file":"ncc.html","spot":4,"value":"New"}]}}`
)

func TestAFileOfVersion1IsRead(t *testing.T) {
	b := booktest.Daisy202(t).Delete("*").Put("ncc.html", smallNCC)
	dir := b.Folder()
	keep(t, dt.Load(t, dir), version1)
	dt.Equal(t, dt.Save(t, resumed(t, dir)).Value(catalog.Title), "New")
	b.Replace("*", "Old", "New").Replace("*", `"ncc:depth" content="1"`, `"dc:source" content="S" scheme="own"`).Expect(dir)
}

func TestALaterVersionIsRefusedAndLeftAsItIs(t *testing.T) {
	const later = `{"edits":"of another shape","version":2}`
	d := dt.Load(t, booktest.Daisy202(t).Folder())
	file := keep(t, d, later)
	_, err := draft.FindUnsaved(d.Book().Location)
	dt.Refused(t, err, "later release")
	dt.Refused(t, d.Unsaved().Keep(), "later release")
	dt.Must(t, draft.Forget(d.Book().Location))
	dt.Equal(t, booktest.Read(t, filepath.Dir(file))[filepath.Base(file)], later)
}

func TestADamagedFileIsNamed(t *testing.T) {
	d := dt.Load(t, booktest.Daisy202(t).Folder())
	for _, text := range []string{
		"", version1[:100], `{"version":1}`, strings.Replace(version1, `"spot":4`, `"spot":-1`, 1), strings.Replace(version1, `"id":6`, `"id":3`, 1),
	} {
		file := keep(t, d, text)
		_, err := draft.FindUnsaved(d.Book().Location)
		dt.Refused(t, err, file+" should hold unsaved edits")
	}
}
