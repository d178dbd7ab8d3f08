package draft_test

import (
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func saveAndGoOn(t *testing.T, d *draft.Draft, o draft.SaveOptions) *draft.Draft {
	t.Helper()
	s := d.Prepare(o)
	dt.Must(t, s.Write(t.Context()))
	next, err := s.Next(d)
	dt.Must(t, err)
	return next
}

func TestUndoAndRedoGoOnPastSaves(t *testing.T) {
	booktest.Home(t)
	for _, b := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2005(t)} {
		name := dt.Load(t, b.Folder()).Schema().Field(catalog.Creator).Name
		dir := b.Add(name, "B").Add(name, "C").Folder()
		d := dt.Load(t, dir)
		first := d.Value(catalog.Creator)
		var versions []map[string]string
		for _, edit := range []func(){
			func() { dt.Set(t, d, "uid", "new") },
			func() { dt.Set(t, d, "title", "Currents") },
			func() { d.AlignSpoken(d.Spoken()[:1]) },
			func() { dt.Set(t, d, "creator", first, "C") },
			func() { d.Move(dt.First(d, catalog.Creator).ID, 1) },
			func() { dt.Set(t, d, "rights", "Free") },
		} {
			versions = append(versions, booktest.Read(t, dir))
			edit()
			d = saveAndGoOn(t, d, draft.SaveOptions{})
		}
		last := b.Clone()
		last.Files = booktest.Read(t, dir)
		for i := len(versions) - 1; i >= 0; i-- {
			if _, ok := d.Undo(); !ok || !d.Dirty() {
				t.Fatalf("step %d cannot be undone", i)
			}
			d, b.Files = saveAndGoOn(t, d, draft.SaveOptions{}), versions[i]
			b.Expect(dir)
		}
		for d.CanRedo() {
			d.Redo()
		}
		saveAndGoOn(t, d, draft.SaveOptions{})
		last.Expect(dir)
	}
}

func TestUndoPastASaveKeepsStampsConversionsAndLaterTyping(t *testing.T) {
	booktest.Home(t)
	d := dt.Load(t, booktest.Daisy202(t).Set("dc:publisher", "Été").Encode("*", "windows-1252").Folder())
	dt.Set(t, d, "publisher", "Hiver")
	dt.Must(t, d.ConvertToUTF8())
	s := d.Prepare(draft.SaveOptions{RaiseRevision: true})
	dt.Must(t, s.Write(t.Context()))
	dt.Set(t, d, "rights", "Typed meanwhile")
	d, err := s.Next(d)
	dt.Must(t, err)
	dt.Equal(t, d.Changes(), "[Rights: added “Typed meanwhile”]")
	d.Undo()
	dt.Equal(t, d.Dirty(), "false")
	d.Undo()
	dt.Equal(t, []any{d.Value(catalog.Publisher), d.Value(catalog.Charset), d.Value(catalog.Revision), d.CanUndo()}, "[Été utf-8 1 false]")
}

func TestWriteRefusesANewErrorUnlessForced(t *testing.T) {
	booktest.Home(t)
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := dt.Load(t, dir)
	d.Replace(d.Schema().Field(catalog.Date), []string{"2001-02-30"})
	s := d.Prepare(draft.SaveOptions{})
	dt.Refused(t, s.Write(t.Context()), "Date: ")
	b.Expect(dir)
	s.Force = true
	dt.Must(t, s.Write(t.Context()))
	b.Set("dc:date", "2001-02-30").Expect(dir)
}
