package draft_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/draft"
)

// shelve writes books side by side. A name such as a.zip/one is a folder in a zip.
func shelve(t *testing.T, books map[string]*booktest.Book) (root string) {
	root = t.TempDir()
	zips := map[string]*booktest.Book{}
	for name, b := range books {
		file, inner, _ := strings.Cut(name, "/")
		if filepath.Ext(file) != ".zip" {
			b.FolderAt(filepath.Join(root, name))
			continue
		}
		if zips[file] == nil {
			zips[file] = b.Clone().Delete("*")
		}
		for member, content := range b.Files {
			zips[file].Put(strings.TrimPrefix(inner+"/"+member, "/"), content)
		}
	}
	for file, b := range zips {
		b.ZipAt(filepath.Join(root, file), "")
	}
	return root
}

func TestOnlyTrueVolumesAreSiblings(t *testing.T) {
	type books = map[string]*booktest.Book
	one, two := booktest.Volume(t, 1, 2), booktest.Volume(t, 2, 2)
	ownID := two.Clone().Replace("*", booktest.UID, "other")
	for _, c := range []struct {
		why, open, want string
		books           books
	}{
		{"folder and zip", "a", "b.zip/ncc.html", books{"a": one, "b.zip": two}},
		{"one recording, two identifiers", "a", "b/ncc.html", books{"a": one, "b": ownID}},
		{"another recording", "a", "", books{"a": one, "b": ownID.Clone().Set("ncc:narrator", "Poe")}},
		{"another work of that title", "a", "", books{"a": one, "b": ownID.Clone().Set("dc:creator", "Poe")}},
		{"another count", "a", "", books{"a": one, "b": booktest.Volume(t, 2, 3)}},
		{"another standard", "a", "", books{"a": one, "b": booktest.Z2005(t).DistInfo(2, 2)}},
		{"a tool's default identifier", "a", "", books{"a": one, "b": two.Clone().Set("dc:title", "X").Set("dc:creator", "Y").Set("ncc:totalTime", "1h")}},
		{"part of another set", "a", "", books{"a": one, "b": ownID, "c": one.Clone().Replace("*", booktest.UID, "other")}},
		{"a backup", "cd1", "cd2/ncc.html", books{"cd1": one, "backup": two, "cd2": two}},
		{"a zipped copy", "cd1.zip", "cd2.zip/ncc.html", books{"cd1": one, "cd2": two, "cd1.zip": one, "cd2.zip": two}},
		{"whole sets in zips", "s2.zip/a", "s2.zip/b/ncc.html", books{"s1.zip/a": one, "s1.zip/b": two, "s2.zip/a": one, "s2.zip/b": two}},
		{"no telling which", "a", "", books{"a": one, "b": two, "c": two}},
	} {
		root, got := shelve(t, c.books), ""
		for _, v := range dt.Load(t, filepath.Join(root, c.open)).Contents().Set {
			got += filepath.ToSlash(strings.TrimPrefix(v.Location.Root, root))[1:] + "/" + v.Location.Entry
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.why, got, c.want)
		}
	}
}

func TestASetIsEditedTogetherButForItsTechnicalFields(t *testing.T) {
	booktest.Home(t)
	set := func(change func(*booktest.Book), generator string) string {
		books := map[string]*booktest.Book{}
		for i, name := range []string{"a", "b.zip/one", "b.zip/two", "c.zip"} {
			books[name] = booktest.Volume(t, i+1, 4).Set("ncc:generator", "Old")
			change(books[name])
		}
		books["a"].Set("ncc:generator", generator)
		return shelve(t, books)
	}
	root := set(func(*booktest.Book) {}, "Old")
	want := set(func(b *booktest.Book) { b.Replace("*", booktest.UID, "new").Set("dc:date", "2022") }, "New")
	d := dt.Load(t, filepath.Join(root, "a"))
	dt.Set(t, d, "uid", "new")
	dt.Set(t, d, "date", "2022")
	dt.Set(t, d, "generator", "New")
	dt.Equal(t, dt.Findings(dt.SaveWith(t, d, draft.SaveOptions{WholeSet: true})), "")
	for _, name := range []string{"a", "b.zip", "c.zip"} {
		expected := booktest.Daisy202(t)
		expected.Files = booktest.Read(t, filepath.Join(want, name))
		expected.Expect(filepath.Join(root, name))
	}
}

func TestASetIsSavedWhollyOrNotAtAll(t *testing.T) {
	booktest.Home(t)
	one := booktest.Volume(t, 1, 2)
	root := shelve(t, map[string]*booktest.Book{"a": one, "b": booktest.Volume(t, 2, 2)})
	dt.Must(t, os.Chmod(filepath.Join(root, "b", "ncc.html"), 0o444))
	d := dt.Load(t, filepath.Join(root, "a"))
	dt.Set(t, d, "date", "2022")
	_, err := d.Prepare(draft.SaveOptions{WholeSet: true}).Commit(t.Context())
	dt.Refused(t, err, "read-only")
	one.Expect(filepath.Join(root, "a"))
	dt.Equal(t, dt.Findings(dt.Save(t, d)), "warning set-differs [Use 2021-03-15]")
}
