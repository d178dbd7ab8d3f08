package draft_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func day(n int) time.Time { return time.Date(2024, 5, n, 12, 0, 0, 0, time.UTC) }

func TestSavingNoEditWritesNothingNotEvenStamps(t *testing.T) {
	booktest.Home(t)
	b := booktest.Daisy202(t)
	dir := b.Folder()
	saved, err := dt.Load(t, dir).Prepare(draft.SaveOptions{RaiseRevision: true, WholeSet: true}).Commit(t.Context())
	dt.Equal(t, []any{saved, err}, "[[] <nil>]")
	b.Expect(dir)
}

func TestASaveCanBeReviewedAndTakenBack(t *testing.T) {
	booktest.Home(t)
	b := booktest.Z2005(t)
	for _, path := range []string{b.Folder(), b.Zip()} {
		d, err := draft.Open(dt.Locate(t, path), draft.Options{})
		dt.Must(t, err)
		dt.Set(t, d, "date", "2022")
		save := d.Prepare(draft.SaveOptions{})
		dt.Set(t, d, "uid", "new")
		dt.Must(t, save.Plan(t.Context()))
		dt.Equal(t, []any{save.Files(), save.ReachesFurther(), strings.Contains(save.Plans[0].Files[0].Diff(), "\n+      <dc:Date>2022<")}, "[1 false true]")

		save = d.Prepare(draft.SaveOptions{})
		dt.Must(t, save.Plan(t.Context()))
		dt.Equal(t, []any{save.Files(), save.ReachesFurther()}, "[5 true]")
		b.Expect(path)
		saved, err := save.Commit(t.Context())
		dt.Must(t, err)
		b.Clone().Set("dc:Date", "2022").Replace("*", booktest.UID, "new").Expect(path)
		_, err = book.Restore(saved[0].Location, saved[0].ID)
		dt.Must(t, err)
		b.Expect(path)
	}
}

func TestTheRevisionIsRaisedUnlessItWasEditedOrIsNoNumber(t *testing.T) {
	booktest.Home(t)
	for _, c := range [][3]string{{"", "", "1"}, {"4", "", "5"}, {"4", "9", "9"}, {"IV", "", "IV"}} {
		b := booktest.Daisy202(t)
		if c[0] != "" {
			b.Set("ncc:revision", c[0])
		}
		dir := b.Folder()
		d := dt.Load(t, dir)
		dt.Set(t, d, "date", "2022")
		if c[1] != "" {
			dt.Set(t, d, "revision", c[1])
		}
		dt.SaveWith(t, d, draft.SaveOptions{RaiseRevision: true, Now: day(1)})
		b.Set("dc:date", "2022").Set("ncc:revision", c[2]).Set("ncc:revisionDate", "2024-05-01").Expect(dir)
	}
}

func TestCreationIsStampedOnceAndModificationEachTime(t *testing.T) {
	booktest.Home(t)
	ntl, err := catalog.LoadProfile("ntl")
	dt.Must(t, err)
	d := dt.LoadWith(t, booktest.Z2005(t).Folder(), draft.Options{Profile: ntl})
	for i, user := range []string{"first", "second"} {
		dt.Set(t, d, "title", user)
		d = dt.SaveWith(t, d, draft.SaveOptions{User: user, Now: day(i + 1)})
	}
	stamps := map[catalog.Stamp][]string{}
	for _, f := range d.Schema().Fields {
		if f.Stamp != "" {
			stamps[f.Stamp] = d.Values(f.Key)
		}
	}
	dt.Equal(t, stamps, "map[created-by:[first] created-on:[2024-05-01] modified-by:[second] modified-on:[2024-05-02]]")
}

func TestAReadOnlyFileStopsTheWholeSaveAndKeepsTheEdits(t *testing.T) {
	booktest.Home(t)
	b := booktest.Daisy202(t)
	dir, zipped := b.Folder(), b.Zip()
	for path, file := range map[string]string{dir: filepath.Join(dir, "part2.smil"), zipped: zipped} {
		dt.Must(t, os.Chmod(file, 0o444))
		d := dt.Load(t, path)
		dt.Set(t, d, "uid", "new")
		_, err := d.Prepare(draft.SaveOptions{}).Commit(t.Context())
		dt.Refused(t, err, "read-only")
		b.Expect(path)
		dt.Must(t, os.Chmod(file, 0o644))
		dt.Equal(t, dt.Save(t, d).Value(catalog.Identifier), "new")
	}
}

// overtaken edits a book, lets someone else replace it with theirs, and saves the edits again after the refusal.
func overtaken(t *testing.T, b, theirs *booktest.Book, o draft.SaveOptions, edit func(*draft.Draft)) (dir string) {
	t.Helper()
	booktest.Home(t)
	dir = b.Folder()
	d := dt.Load(t, dir)
	edit(d)
	theirs.FolderAt(dir)
	save := d.Prepare(o)
	if _, err := save.Commit(t.Context()); !errors.Is(err, book.ErrChanged) {
		t.Fatalf("got %v", err)
	}
	theirs.Expect(dir)
	d, err := save.Reopen(t.Context(), d.Options())
	dt.Must(t, err)
	dt.SaveWith(t, d, o)
	return dir
}

func TestReopeningKeepsTheirChangesAndOurs(t *testing.T) {
	b := booktest.Z2005(t).Add("dc:Subject", "Salt").Add("dc:Subject", "Roads").Add("dtb:revision", "1").Add("dtb:revisionDate", "2023")
	theirs := b.Clone().Set("dc:Subject", "Journeys").Add("dc:Subject", "Theirs").Set("dc:Date", "2022").Set("dtb:revision", "7")
	dir := overtaken(t, b, theirs, draft.SaveOptions{RaiseRevision: true, Now: day(1)}, func(d *draft.Draft) {
		dt.Set(t, d, "subject", "Travel", "Sea salt")
		d.TypeAttr(dt.First(d, catalog.Creator).ID, catalog.AttrRole, "edt")
		dt.Set(t, d, "prod:shelf", "B")
	})
	theirs.Replace("*.opf", ">Salt<", ">Sea salt<").Replace("*.opf", "      <dc:Subject>Roads</dc:Subject>\n", "").Replace("*.opf", `"aut"`, `"edt"`).
		Set("dtb:revision", "8").Set("dtb:revisionDate", "2024-05-01").Add("prod:shelf", "B").Expect(dir)
}

func TestReopeningAfterAChangeToAnotherFileKeepsTheChosenIdentifier(t *testing.T) {
	b := booktest.Z2005(t).Replace("*.opf", "<dc:Title>", `<dc:Identifier id="b">other</dc:Identifier><dc:Title>`)
	theirs := b.Clone().Replace("text.xml", "Words", "Their words")
	dir := overtaken(t, b, theirs, draft.SaveOptions{}, func(d *draft.Draft) { d.MakeUnique(dt.First(d, catalog.Identifier).ID) })
	theirs.Replace("*", `content="`+booktest.UID, `content="other`).Replace("*.opf", `identifier="uid"`, `identifier="b"`).Expect(dir)
}

func TestASingleFieldThatBothFilledHasOurValue(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := overtaken(t, b, b.Clone().Add("ncc:producer", "Theirs"), draft.SaveOptions{}, func(d *draft.Draft) { dt.Set(t, d, "producer", "Ours") })
	b.Add("ncc:producer", "Ours").Expect(dir)
}

func TestReopeningInAnotherEncodingCarriesNoMisreadText(t *testing.T) {
	b := booktest.Daisy202(t).Add("dc:creator", "Čapek").Encode("*", "windows-1250").Replace("*", "windows-1250", "iso-8859-1")
	d := dt.Load(t, b.Folder())
	typeOut(d, catalog.Creator, "Poe")
	dt.Must(t, d.ConvertToUTF8())
	d, err := d.Prepare(draft.SaveOptions{}).Reopen(t.Context(), draft.Options{Encoding: "windows-1250"})
	dt.Must(t, err)
	dt.Equal(t, []any{d.Values(catalog.Creator), d.Changes()}, "[[Poe Čapek] [Creator: “Marsh, Edda” becomes “Poe”]]")
}
