package library

import (
	"path/filepath"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/loose"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

func mixed(t *testing.T) (string, *Collection) {
	titled := func(b *booktest.Book, uid, title string) *booktest.Book {
		return withUID(b, uid).Replace("*", booktest.Title, title)
	}
	root := shelf{
		"a":     titled(booktest.Daisy202Of(t, 12), "u-1", "Zebra 10"),
		"b":     titled(booktest.Z2005(t), "u-2", "Étude").Set("dc:Date", "2023-02-30"),
		"c.zip": titled(booktest.Daisy202Of(t, 3), "u-3", "zebra 9").Unset("dc:subject").Add("prod:shelf", "Nørre"),
		"d":     booktest.Daisy202(t).Put("ncc.html", ""),
		"e":     titled(booktest.Daisy202(t), "u-5", "Apple").Set("dc:date", "2020/3/5"),
	}.write(t)
	return root, collect(t, root)
}

func TestRows(t *testing.T) {
	_, c := mixed(t)
	texts := func(i int) (cells []string) {
		for _, column := range DefaultColumns() {
			cells = append(cells, c.Row(i).Text(column))
		}
		return cells
	}
	language := c.Row(1).Value(catalog.Language)
	same(t, "row", texts(1), "1 error", "Étude", booktest.Creator, "u-2", language, "ANSI/NISO Z39.86-2005", "0:00:20")
	if r := c.Row(0); r.Duration != 2*time.Minute || r.Worst() != 0 || language == "" {
		t.Errorf("sound book: %+v", r)
	}
	if r := c.Row(3); r.Err == nil || r.Worst() != check.Error || r.UID() != "" || texts(3)[1] != "d: "+r.Err.Error() {
		t.Errorf("unreadable book: %v", texts(3))
	}
}

func TestEveryColumnHasItsOwnNameAndALabel(t *testing.T) {
	_, c := mixed(t)
	names := map[string]bool{}
	for _, column := range Columns(nil) {
		if label := column.Label(nil); names[column.Name()] || label == "" || label == "library.column."+column.Name() {
			t.Errorf("%s is labelled %q", column.Name(), label)
		}
		names[column.Name()] = true
		if sorted := c.Select(Query{Sort: column}); len(sorted) != c.Len() {
			t.Errorf("by %s: %v", column.Name(), sorted)
		}
	}
	if !names["field:tocItems"] || !names["field:multimediaContent"] {
		t.Errorf("a standard's fields are missing from %v", names)
	}
}

func TestSort(t *testing.T) {
	_, c := mixed(t)
	title := FieldColumn(catalog.Title)
	same(t, "title", chosen(c, Query{Sort: title}), "e", "d", "b", "c.zip", "a")
	same(t, "title, down", chosen(c, Query{Sort: title, Descending: true}), "a", "c.zip", "b", "d", "e")
	same(t, "duration", chosen(c, Query{Sort: DurationColumn}), "b", "e", "c.zip", "a", "d")
	same(t, "duration, down", chosen(c, Query{Sort: DurationColumn, Descending: true}), "a", "c.zip", "b", "e", "d")
	same(t, "a count", chosen(c, Query{Sort: FieldColumn(catalog.TocItems)}), "e", "c.zip", "a", "b", "d")
	same(t, "status, down", chosen(c, Query{Sort: StatusColumn, Descending: true}), "d", "b", "e", "c.zip", "a")
}

func TestFilter(t *testing.T) {
	root, c := mixed(t)
	same(t, "accents", chosen(c, Query{Search: "ETUDE"}), "b")
	same(t, "decomposed", chosen(c, Query{Search: "e\u0301tu"}), "b")
	same(t, "words in two items", chosen(c, Query{Search: " norre  ZEB"}), "c.zip")
	same(t, "the library's own folder", chosen(c, Query{Search: filepath.Base(filepath.Dir(root))}))
	same(t, "errors", chosen(c, Query{Worst: []check.Severity{check.Error}}), "b", "d", "e")
	same(t, "clean or hints", chosen(c, Query{Worst: []check.Severity{0, check.Hint}}), "a", "c.zip")
	same(t, "unreadable", chosen(c, Query{Rule: Unreadable}), "d")
	same(t, "rule and standard", chosen(c, Query{Rule: "date-invalid", Standards: []catalog.Standard{catalog.Daisy202}}), "e")
}

func TestSummary(t *testing.T) {
	_, c := mixed(t)
	s := c.Summary()
	same(t, "books", []int{s.Books, s.Unreadable, s.WithErrors, s.WithWarnings, s.WithHints, s.Clean}, 5, 1, 2, 0, 1, 1)
	same(t, "faults", s.Faults, Fault{"date-invalid", check.Error, 2}, Fault{Unreadable, check.Error, 1}, Fault{"field-recommended", check.Hint, 1})
}

func TestARefreshedRowKeepsItsPlaceAndIsSortedAgain(t *testing.T) {
	root, c := mixed(t)
	q := Query{Sort: FieldColumn(catalog.Title)}
	c.Select(q)
	booktest.Daisy202(t).Replace("*", booktest.Title, "Aardvark").FolderAt(filepath.Join(root, "d"))
	if i := c.Put(ReadRow(t.Context(), c.Row(3).Location, draft.Options{})); i != 3 {
		t.Errorf("index %d", i)
	}
	same(t, "title", chosen(c, q), "d", "e", "b", "c.zip", "a")
}

func TestAMendedZipTakesTheRowOfTheDamagedOne(t *testing.T) {
	root := t.TempDir()
	booktest.Write(t, filepath.Join(root, "a.zip"), "PK\x03\x04 cut short")
	c := collect(t, root)
	same(t, "unreadable", chosen(c, Query{Rule: Unreadable}), "a.zip")
	booktest.Daisy202(t).ZipAt(filepath.Join(root, "a.zip"), "")
	c.Put(ReadRow(t.Context(), c.Row(0).Location, draft.Options{}))
	if c.Len() != 1 || c.Row(0).Name() != booktest.Title {
		t.Errorf("%d rows, the first %+v", c.Len(), c.Row(0))
	}
}

func TestFoldKeepsMarksThatAreLetters(t *testing.T) {
	for _, pair := range [][2]string{{"が", "か"}, {"कु", "क"}} {
		if loose.Fold(pair[0]) == loose.Fold(pair[1]) {
			t.Errorf("%s is folded into %s", pair[0], pair[1])
		}
	}
	same(t, "folded", []string{loose.Fold("Straße"), loose.Fold("ＡＢＣ"), loose.Fold("İZMİR"), loose.Fold("ΟΔΟΣ")}, "strasse", "abc", "izmir", loose.Fold("οδός"))
}
