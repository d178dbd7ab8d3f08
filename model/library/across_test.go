package library

import (
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

func TestDuplicateIdentifiers(t *testing.T) {
	volume := func(uid string, n int) *booktest.Book { return withUID(booktest.Volume(t, n, 2), uid) }
	both := withUID(booktest.Z2005(t), "both").Put("ncc.html", withUID(booktest.Daisy202(t), "both").Files["ncc.html"])
	root := shelf{
		"a": booktest.Daisy202(t), "b.zip": booktest.Z2005(t), "both": both, "own": withUID(booktest.Daisy202(t), "own"),
		"set1": volume("set", 1), "set2": volume("set", 2),
		"twice1": volume("twice", 1), "twice1-copy": volume("twice", 1), "twice2": volume("twice", 2),
		"unknown1": withUID(booktest.Daisy202(t), "Unknown"), "unknown2": withUID(booktest.Daisy202(t), "Unknown"),
	}.write(t)
	c := collect(t, root)
	same(t, "duplicates", chosen(c, Query{Rule: UIDDuplicate}), "a", "b.zip", "twice1", "twice1-copy")
	f := c.Row(0).Across()[0]
	if f.Severity != check.Warning || f.Name != "dc:identifier" || f.File != "ncc.html" || f.Line == 0 || !strings.Contains(f.Text.String(), "of b.zip.") {
		t.Errorf("%+v: %s", f, f.Text)
	}

	c.Compare()
	same(t, "tally after comparing twice", []check.Tally{c.Row(1).Tally}, check.Tally{Warnings: 1})
	withUID(booktest.Daisy202(t), "new").FolderAt(filepath.Join(root, "a"))
	c.Put(ReadRow(t.Context(), c.Row(0).Location, draft.Options{}))
	c.Compare()
	same(t, "tally once mended", []check.Tally{c.Row(0).Tally, c.Row(1).Tally}, check.Tally{}, check.Tally{})
}

func TestTheRarerSpellingGetsTheFinding(t *testing.T) {
	by := func(uid, publisher string) *booktest.Book {
		return withUID(booktest.Daisy202(t), uid).Set("dc:publisher", publisher)
	}
	c := collect(t, shelf{
		"a": by("1", "Heron Audio"), "b": by("2", "Heron Audio"), "c": withUID(booktest.Z2005(t), "3").Set("dc:Publisher", "Herron Audio"),
		"d": by("4", "N/A"), "e": by("5", "n/a"),
		"f": by("6", "Other").Add("ncc:narrator", "Ida Hansen").Add("ncc:narrator", "Ida Hanson"),
	}.write(t))
	same(t, "variants", chosen(c, Query{Rule: SpellingVariant}), "c")
	if text := c.Row(2).Across()[0].Text.String(); !strings.Contains(text, "“Heron Audio”, which 2 books") {
		t.Error(text)
	}
}
