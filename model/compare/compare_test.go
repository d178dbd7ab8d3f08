package compare_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/compare"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

func numbered(t *testing.T, uid string) *booktest.Book {
	return booktest.Daisy202(t).Replace("*", booktest.UID, uid)
}

func file(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	booktest.Write(t, path, content)
	return path
}

// outcome words a comparison as "status uid field:expected>found file:change +rule -rule; …".
func outcome(t *testing.T, expected, delivered string) string {
	t.Helper()
	c, err := compare.Delivery(t.Context(), expected, library.Find(delivered), draft.Options{}, nil)
	dt.Must(t, err)
	var all []string
	for _, p := range c.Pairs {
		text := strings.TrimSpace(fmt.Sprint(p.Status, " ", p.UID))
		for _, f := range p.Fields {
			text += fmt.Sprintf(" %s:%s>%s", f.Key, strings.Join(f.Expected, "|"), strings.Join(f.Found, "|"))
		}
		for _, f := range p.Files {
			text += fmt.Sprintf(" %s:%s", f.Name, f.Change)
		}
		for _, f := range p.New {
			text += " +" + string(f.Rule)
		}
		for _, f := range p.Gone {
			text += " -" + string(f.Rule)
		}
		all = append(all, text+strings.Repeat(" fault", len(p.Faults)))
	}
	return strings.Join(all, "; ")
}

func TestDeliveriesArePairedByIdentifier(t *testing.T) {
	first, second := t.TempDir(), t.TempDir()
	numbered(t, "lib-1").FolderAt(first + "/a")
	numbered(t, "lib-2").FolderAt(first + "/b")
	numbered(t, "lib-3").FolderAt(first + "/c")
	numbered(t, "lib-2").Put("Thumbs.db", "x").ZipAt(second+"/a.zip", "inner")
	numbered(t, "lib-1").FolderAt(second + "/b")
	numbered(t, "lib-1").FolderAt(second + "/c")
	numbered(t, "lib-4").FolderAt(second + "/d")
	booktest.Write(t, second+"/e.zip", "PK\x03\x04 cut short")
	dt.Equal(t, outcome(t, first, second), "same lib-2; same lib-1; unexpected lib-1; unexpected lib-4; unreadable fault; missing lib-3")
}

func TestFilesAndFindingsThatChanged(t *testing.T) {
	audio := strings.Repeat("a", 300_000)
	first := booktest.Daisy202(t).Set("dc:date", "2023-02-30").Put("spare.mp3", audio+"1").Put("same.mp3", audio).Put("old.txt", "").Folder()
	second := booktest.Daisy202(t).Set("dc:date", "2023-02-28").Set("dc:publisher", "N/A").Put("spare.mp3", audio+"2").Put("same.mp3", audio).Put("images/new.txt", "").Zip()
	got := outcome(t, first, second)
	for _, want := range []string{"date:2023-02-30>2023-02-28", "images/new.txt:added ncc.html:changed old.txt:removed spare.mp3:changed +placeholder", "-date-invalid"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}

func TestSpellingIsNoDifference(t *testing.T) {
	first := booktest.Daisy202(t).Set("dc:date", "2021-03-15").Set("dc:source", "0-306-40615-2").Set("ncc:narrator", "Sköld").Add("ncc:narrator", "Lee")
	second := booktest.Daisy202(t).Set("dc:date", "15 March 2021").Set("dc:source", "9780306406157").Set("ncc:narrator", "Lee").Add("ncc:narrator", "Sko\u0308ld").
		Replace("ncc.html", `"dc:title"`, `"DC.Title"`)
	if got := outcome(t, first.Folder(), second.Folder()); !strings.HasPrefix(got, "different "+booktest.UID+" ncc.html:changed") {
		t.Errorf("got %s", got)
	}
}

func TestAcrossStandardsOnlySharedFieldsCount(t *testing.T) {
	two := booktest.Daisy202(t).Set("dc:date", "2021/3/15").Set("ncc:narrator", "Kim").Folder()
	three := booktest.Z2005(t).Set("dc:Date", "2021-03-15").Set("dtb:narrator", "Lee").Folder()
	got := outcome(t, two, three)
	if !strings.Contains(got, "narrator:Kim>Lee") || strings.Contains(got, " date:") || strings.Contains(got, "format") || strings.Contains(got, "changed") {
		t.Errorf("got %s", got)
	}
}

func TestTwoNamedBooksAreComparedWhateverTheirIdentifiers(t *testing.T) {
	if got := outcome(t, numbered(t, "lib-1").Folder(), numbered(t, "lib-2").Folder()); !strings.HasPrefix(got, "different lib-2 uid:lib-1>lib-2") {
		t.Errorf("got %s", got)
	}
}

func TestVolumesArePairedByNumberAndShareARow(t *testing.T) {
	first, second := t.TempDir(), t.TempDir()
	volume := func(n int) *booktest.Book { return numbered(t, "lib-1").Set("ncc:setInfo", fmt.Sprint(n, " of 4")) }
	volume(1).FolderAt(first + "/a")
	volume(2).FolderAt(first + "/b")
	volume(3).FolderAt(second + "/a")
	volume(1).FolderAt(second + "/b")
	got := outcome(t, first, second)
	if !strings.HasPrefix(got, "unexpected lib-1; ") || !strings.HasSuffix(got, "; missing lib-1") || strings.Contains(got, "setInfo") {
		t.Errorf("got %s", got)
	}
	dt.Equal(t, outcome(t, file(t, "order.csv", "uid,title\nlib-1,"+booktest.Title+"\n"), second), "same lib-1; same lib-1")
}

func TestAnOrderStatesWhatMustBeThere(t *testing.T) {
	delivery := t.TempDir()
	numbered(t, "lib-1").Set("dc:date", "15 March 2021").Set("dc:language", "en-GB").Set("ncc:narrator", "Lee").Add("ncc:narrator", "Kim").
		Set("dc:source", "9780306406157").FolderAt(delivery + "/a")
	for order, want := range map[string]string{
		"uid,date,language,narrator\nlib-1,2021-03-15,English,Kim\n":    "same lib-1",
		"uid;date;narrator\nlib-1;2021;\n":                              "same lib-1",
		"uid,date,narrator\nlib-1,2021-04,Ann\nlib-2,,\n":               "different lib-1 date:2021-04>15 March 2021 narrator:Ann>Lee|Kim; missing lib-2",
		"uid,date,title\nlib-1,2021-02-30,\n":                           "different lib-1 fault",
		"uid,title,narrator\nlib-2,Capes,Kim\n":                         "unexpected lib-1; missing lib-2",
		"uid,title,narrator\nlib-1,,Kim\nlib-1,,Kim\n":                  "same lib-1; missing lib-1",
		"source,title,narrator\n0-306-40615-2,,Kim\n080442957X,X,Y\n":   "same lib-1; missing 9780804429573",
		"uid,title,narrator,narrator 2\nlib-1,,<remove>,<remove>\n":     "different lib-1 narrator:>Lee|Kim",
		"uid,title,narrator,narrator 2\nlib-1,,Kim,Lee\n":               "same lib-1",
		"uid,title,narrator,narrator 2,narrator 3\nlib-1,,Lee,Kim,Jo\n": "different lib-1 narrator:Lee|Kim|Jo>Lee|Kim",
	} {
		if got := outcome(t, file(t, "order.csv", order), delivery); got != want {
			t.Errorf("%q:\n got %s\nwant %s", order, got, want)
		}
	}
}

func TestACatalogueRecord(t *testing.T) {
	record := func(creator string) string {
		return file(t, "record.xml", `<dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier>`+booktest.UID+`</dc:identifier><dc:creator>`+creator+`</dc:creator></dc>`)
	}
	delivered := booktest.Z2005(t).Folder()
	dt.Equal(t, outcome(t, record(booktest.Creator), delivered), "same "+booktest.UID)
	dt.Equal(t, outcome(t, record("Other, Ann"), delivered), "different "+booktest.UID+" creator:Other, Ann>"+booktest.Creator)
}

func TestValuesAreTakenOverOrRefused(t *testing.T) {
	expected := booktest.Z2005(t).Replace("*", booktest.UID, "lib-9").Set("dc:Creator", "Other, Ann").Unset("dtb:narrator").
		Add("prod:shelf", "B-12").Add("dc:Identifier", "second").Set("dc:Date", "2023-02-30").Set("dtb:totalTime", "9:00:00").Folder()
	d := dt.Load(t, booktest.Z2005(t).Folder())
	p, err := compare.Book(t.Context(), expected, d)
	dt.Must(t, err)
	var refused []catalog.Key
	for _, f := range p.Fields {
		if f.TakeOver(d) != nil {
			refused = append(refused, f.Key)
		}
	}
	dt.Equal(t, refused, "[date totalTime]")
	p, err = compare.Book(t.Context(), expected, d)
	dt.Must(t, err)
	if len(p.Fields) != len(refused) {
		t.Errorf("still different: %+v", p.Fields)
	}
	_, err = compare.Book(t.Context(), file(t, "order.csv", "uid,title,date\nlib-7,A,\nlib-8,B,\n"), d)
	dt.Refused(t, err, "lib-9")
}
