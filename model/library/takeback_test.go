package library

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func lastEdit(t *testing.T) *PastEdit {
	t.Helper()
	e, err := LastEdit()
	if must(t, err); e == nil {
		t.Fatal("there is no last edit")
	}
	return e
}

func takeBack(t *testing.T) []string {
	t.Helper()
	return ends(lastEdit(t).TakeBack(t.Context(), draft.Options{}))
}

func expectNoLastEdit(t *testing.T) {
	t.Helper()
	if e, err := LastEdit(); e != nil || err != nil {
		t.Errorf("last edit: %+v, %v", e, err)
	}
}

func TestTakeBackRestoresEveryByte(t *testing.T) {
	books := threeBooks(t)
	books["d é 100%"] = booktest.Daisy202(t).Encode("*.html", "windows-1252")
	root := books.write(t)
	expectNoLastEdit(t)
	b := setting("uid", "new-1")
	b.Label = "Set “uid”\nto \"new\""
	apply(t, b, root)
	if e := lastEdit(t); e.Label != b.Label || e.Time.IsZero() || len(e.Locations()) != 4 {
		t.Errorf("%+v", e)
	}
	c := collect(t, root)
	for r := range lastEdit(t).TakeBack(t.Context(), draft.Options{}) {
		must(t, r.Err)
		if i, ok := c.Index(r.Value.Location); !ok || c.Row(i).Location != r.Value.Location || r.Value.UID() != booktest.UID {
			t.Errorf("row %+v", r.Value)
		}
	}
	books.expect(root)
	expectNoLastEdit(t)
}

func TestOnlyTheLastEditThatSavedSomethingIsTakenBack(t *testing.T) {
	root := threeBooks(t).write(t)
	apply(t, setting("publisher", "First"), root)
	apply(t, setting("publisher", "Second"), root)
	same(t, "no change", apply(t, setting("publisher", "Second"), root))
	same(t, "take back", takeBack(t), "ok", "ok", "ok")
	same(t, "publishers", valuesIn(t, root, catalog.Publisher), "First", "First", "First")
	expectNoLastEdit(t)
}

func TestABookSavedSinceIsRefusedUntilThatSaveIsRestored(t *testing.T) {
	books := threeBooks(t)
	root := books.write(t)
	apply(t, setting("publisher", "Heron"), root)
	found, err := book.Find(filepath.Join(root, "b"))
	must(t, err)
	single, err := draft.Load(t.Context(), found[0], draft.Options{})
	must(t, err)
	_, err = single.Assign(false, draft.Assignment{Name: "subject", Values: []string{"Later"}})
	must(t, err)
	_, err = single.Prepare(draft.SaveOptions{}).Commit(t.Context())
	must(t, err)
	same(t, "take back", takeBack(t), "ok", "changed", "ok")
	same(t, "kept", valuesIn(t, filepath.Join(root, "b"), "subject"), "Later")
	_, err = book.Restore(lastEdit(t).Locations()[0], "")
	must(t, err)
	same(t, "again", takeBack(t), "ok")
	books.expect(root)
}

func TestTakeBackAfterAKill(t *testing.T) {
	books := threeBooks(t)
	root := books.write(t)
	apply(t, setting("title", "Other"), root)
	// No save got as far as its line, one was never made, and the last line is torn.
	e := lastEdit(t)
	_, err := book.Restore(e.Locations()[1], "")
	must(t, err)
	data, err := os.ReadFile(e.file)
	must(t, err)
	booktest.Write(t, e.file, regexp.MustCompile(`(?m)^saved .*\n`).ReplaceAllString(string(data), "")+"settled 1")
	same(t, "take back", takeBack(t), "ok", "ok", "ok")
	books.expect(root)
	expectNoLastEdit(t)
}

func TestASaveThatWasNeverMadeDoesNotTakeAnEarlierOneWithIt(t *testing.T) {
	root := shelf{"a": booktest.Daisy202(t)}.write(t)
	apply(t, setting("publisher", "First"), root)
	proposals, _ := preview(t, setting("publisher", "Second"), root)
	log := new(editLog)
	_, err := log.begin(proposals[0])
	must(t, err)
	must(t, log.file.Close())
	same(t, "take back", takeBack(t), "ok")
	same(t, "publisher", valuesIn(t, root, catalog.Publisher), "First")
}

func TestANewerRecordIsRefusedAndKept(t *testing.T) {
	root := threeBooks(t).write(t)
	name, err := userdir.Data(logFolder, "0000000007-1-1.log")
	must(t, err)
	booktest.Write(t, name, "dtbmeta bulk edit 2\n")
	if _, err := LastEdit(); err == nil || !strings.Contains(err.Error(), "later release") {
		t.Errorf("got %v", err)
	}
	apply(t, setting("publisher", "Heron"), root)
	same(t, "take back", takeBack(t), "ok", "ok", "ok")
	_, err = os.Stat(name)
	must(t, err)
}

func TestNothingIsSavedThatCannotBeRecorded(t *testing.T) {
	books := threeBooks(t)
	root := books.write(t)
	dir, err := userdir.Data(logFolder)
	must(t, err)
	booktest.Write(t, dir, "a file in the folder's place")
	for _, end := range apply(t, setting("publisher", "Heron"), root) {
		if !strings.Contains(end, "could not be recorded") {
			t.Error(end)
		}
	}
	books.expect(root)
}
