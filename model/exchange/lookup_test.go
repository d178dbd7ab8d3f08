package exchange

import (
	"context"
	"errors"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/srutest"
	"dtbmeta/internal/userdir"
)

const tidesISBN = "9780306406157"

func TestWhatIsAsked(t *testing.T) {
	server := srutest.Start(t, nil)
	for values, want := range map[string]string{
		"source=0-306-40615-2|title=The Tides: a guide|creator=Sample, Alex": `bath.isbn="9780306406157" or bath.isbn="0306406152"; dc.title="The" and dc.title="Tides" and dc.creator="Sample"`,
		"source=9791000000008|title=|creator=":                               `bath.isbn="9791000000008"`,
		`source=|title=x" or cql.all="*|creator=Zoé O'Neil`:                  `dc.title="x" and dc.title="or" and dc.title="cql" and dc.title="all" and dc.creator="O'Neil"`,
		`source=|title=L'été?"\|creator=`:                                    `dc.title="L'été\?\"\\"`,
	} {
		hits := must(must(FindCatalogue(server.URL)).Search(t.Context(), QueryOf(sample(t, daisy2, "", strings.Split(values, "|")...))))
		expect(t, strings.Join(server.Queries(), "; "), want)
		expect(t, hits.Doubt.ID(), "lookup.none")
	}
	ok(t, AddCatalogue("Ours", server.URL, true))
	must(must(FindCatalogue("ours")).Search(t.Context(), Query{Title: "Tides"}))
	expect(t, server.Queries()[0], `alma.title="Tides"`)
}

func TestWhichHitIsTakenUnasked(t *testing.T) {
	tides := srutest.Record("The tides : a guide", "Sample, Alex", "0306406152")
	numbered, named := Query{ISBN: tidesISBN, Title: "Tides", Creator: "Alex Sample"}, Query{Title: "Tides", Creator: "Alex Sample"}
	for i, c := range []struct {
		query   Query
		key     string
		records []string
		want    string
	}{
		{numbered, tidesISBN, []string{tides}, "sure"},
		{Query{ISBN: tidesISBN}, tidesISBN, []string{tides}, "sure"},
		{numbered, tidesISBN, []string{srutest.Record("Deserts", "Sample, Alex", tidesISBN)}, "lookup.otherBook"},
		{numbered, tidesISBN, []string{srutest.Record("Tides of war", "Other, Sam", tidesISBN)}, "lookup.otherBook"},
		{numbered, tidesISBN, []string{srutest.Record("Tides", "Sample, Alex", "9780000000002")}, "lookup.otherEdition"},
		{numbered, "dc.title", []string{srutest.Record("Tides", "Sample, Alex", "")}, "lookup.otherEdition lookup.byTitleInstead"},
		{numbered, tidesISBN, []string{tides, tides}, "lookup.several"},
		{named, "dc.title", []string{tides}, "sure"},
		{named, "dc.title", []string{srutest.Record("Tides", "Other, Sam", "")}, "lookup.otherBook"},
		{named, "dc.title", []string{srutest.Record("Tides of war", "Sample, Alex", "")}, "lookup.otherBook"},
		{Query{Title: "Tides"}, "dc.title", []string{tides}, "taken lookup.titleOnly"},
		{named, "dc.title", []string{tides, "<diagnostic><message>Withheld</message></diagnostic>"}, "lookup.several lookup.diagnostic"},
		{named, "dc.title", []string{html.EscapeString(tides)}, "sure"},
		{named, "dc.title", []string{"<dc><title>Tides / Alex Sample</title><creator>Sample, Alex [Verfasser]</creator></dc>"}, "sure"},
	} {
		hits := must(must(FindCatalogue(srutest.Start(t, map[string][]string{c.key: c.records}).URL)).Search(t.Context(), c.query))
		got := join(" ", map[bool]string{true: "taken"}[hits.Match != nil], hits.Doubt.ID(), ids(hits.Notes))
		if hits.Sure {
			got = strings.Replace(got, "taken", "sure", 1)
		}
		if got != c.want {
			t.Errorf("case %d: got %q, want %q", i, got, c.want)
		}
	}
}

func TestHitsComeInPages(t *testing.T) {
	var records []string
	for n := range 70 {
		records = append(records, srutest.Record(fmt.Sprint("Tides ", n+1), "", ""))
	}
	hits := must(must(FindCatalogue(srutest.Start(t, map[string][]string{"Tides": records}).URL)).Search(t.Context(), Query{Title: "Tides"}))
	expect(t, hits.Records[len(hits.Records)-1].Label()+" "+ids(hits.Notes), "Record 50 (Tides 50) lookup.more")
}

func TestAServersFaultsAreNamed(t *testing.T) {
	says := func(status int, body string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(status)
			fmt.Fprint(w, body)
		}
	}
	const diagnostic = "<diagnostics><diagnostic><uri>info:srw/diagnostic/1/16</uri><message>Unsupported index</message></diagnostic></diagnostics>"
	whole := srutest.Reply(1, srutest.Record("Tides", "", ""))
	other := srutest.Start(t, nil)
	for _, c := range []struct {
		want    string
		handler http.HandlerFunc
	}{
		{"lookup.diagnostic", says(200, strings.Replace(srutest.Reply(0), "<zs:records>", diagnostic+"<zs:records>", 1))},
		{"lookup.diagnostic", says(200, srutest.Reply(1, diagnostic))},
		{"lookup.diagnostic", says(400, diagnostic)},
		{"lookup.webPage", says(200, "<!DOCTYPE html><title>Sign in</title><form>")},
		{"lookup.denied", says(401, "")},
		{"lookup.tooMany", says(429, "")},
		{"lookup.status", says(503, "<html>")},
		{"lookup.notSRU", says(200, "{}")},
		{"lookup.cutShort", says(200, whole[:len(whole)-20])},
		{"lookup.tooLarge", says(200, strings.Repeat(" ", 9<<20))},
		{"lookup.otherSchema", says(200, srutest.Reply(1, "<mods/>"))},
		{"lookup.otherSchema", says(200, srutest.Reply(1))},
		{"lookup.unreadable", says(200, strings.ReplaceAll(whole, `"245"`, `"200"`))},
		{"lookup.unreadable", says(200, strings.Replace(whole, "Tides", "Mar\xe9es", 1))},
		{"lookup.moved", http.RedirectHandler(other.URL, http.StatusFound).ServeHTTP},
		{"lookup.unreachable", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }},
	} {
		server := httptest.NewServer(c.handler)
		_, err := must(FindCatalogue(strings.Replace(server.URL, "//", "//me:secret@", 1)+"/?key=secret")).Search(t.Context(), Query{Title: "Tides"})
		if errorID(err) != c.want || !strings.Contains(err.Error(), server.URL) || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %v, want %s", err, c.want)
		}
		server.Close()
	}
	if other.Queries() != nil {
		t.Error("the query went to a server that the user had not seen")
	}
}

func TestAServerThatHangs(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, "<searchRetrieveResponse>")
		w.(http.Flusher).Flush()
		cancel()
		<-r.Context().Done()
	}))
	defer server.Close()
	in := must(FindCatalogue(server.URL))
	if _, err := in.Search(cancelled, Query{Title: "Tides"}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	hurried, stop := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer stop()
	_, err := in.Search(hurried, Query{Title: "Tides"})
	expect(t, errorID(err), "lookup.silent")
}

func TestTheListOfCatalogues(t *testing.T) {
	home := t.TempDir()
	t.Setenv(userdir.Override, home)
	presets := must(Catalogues())
	if len(presets) != 7 || slices.ContainsFunc(presets, func(c Catalogue) bool { return c.entry.check() != nil || !strings.Contains(c.Label(), "untried") }) {
		t.Errorf("%v", presets)
	}
	ok(t, AddCatalogue("LOC", "http://127.0.0.1/a", false))
	ok(t, AddCatalogue("loc", "http://127.0.0.1/b", false))
	if all := must(Catalogues()); len(all) != 7 || !all[0].Own() || must(FindCatalogue("Loc")).Address() != "http://127.0.0.1/b" {
		t.Errorf("%v", all)
	}
	ok(t, RemoveCatalogue("loc"))
	expect(t, errorID(RemoveCatalogue("loc"))+" "+errorID(AddCatalogue("x", "file:///etc", false))+" "+errorID(AddCatalogue("", "http://127.0.0.1", false)),
		"lookup.notOwn lookup.badAddress lookup.badName")
	for text, want := range map[string]string{
		"version = 2": "exchange.newer", "[[catalogue]]\nname = 'a'\nadress = 'b'": "lookup.damagedList", strings.Repeat("#", 17<<20): "textfile.tooLarge",
	} {
		ok(t, os.WriteFile(filepath.Join(home, cataloguesFile), []byte(text), 0o600))
		_, err := FindCatalogue("loc")
		expect(t, errorID(err)+" "+errorID(AddCatalogue("a", "http://127.0.0.1", false)), want+" "+want)
	}
}

func FuzzAddingACatalogueKeepsTheOthers(f *testing.F) {
	f.Add("version = 1\r\n[[catalogue]]\r\nname = 'Bibliothèque'\r\nurl = 'http://127.0.0.1/a'\r\nsru = '2.0'\r\npause = 2\r\n")
	f.Add("\uFEFF[[catalogue]]\nname = 'a'\nurl = 'http://127.0.0.1/a'\nsystem = 'alma'\nlabel = 'A'")
	f.Add("[catalogue]")
	f.Fuzz(func(t *testing.T, text string) {
		file := filepath.Join(t.TempDir(), cataloguesFile)
		t.Setenv(userdir.Override, filepath.Dir(file))
		ok(t, os.WriteFile(file, []byte(text), 0o600))
		before, unread := ownCatalogues()
		if err := AddCatalogue("new", "http://127.0.0.1/new", false); unread != nil {
			if err == nil || string(must(os.ReadFile(file))) != text {
				t.Errorf("a list that cannot be read was replaced: %v", unread)
			}
			return
		}
		before = slices.DeleteFunc(before, func(e catalogueEntry) bool { return e.isNamed("new") })
		if after := must(ownCatalogues()); !slices.Equal(after[:len(after)-1], before) {
			t.Errorf("%v became %v", before, after)
		}
	})
}

func TestABooksLanguageIsComparedHoweverItIsWritten(t *testing.T) {
	record := strings.Replace(srutest.Record("Tides", "Sample, Alex", ""), "</record>", `<datafield tag="041"><subfield code="a">swe</subfield></datafield></record>`, 1)
	in := must(FindCatalogue(srutest.Start(t, map[string][]string{"dc.title": {record}}).URL))
	for language, want := range map[string]string{"sv-FI": "", "svenska": "", "English": "lookup.otherEdition"} {
		d := sample(t, daisy3, "", "title=Tides", "sourceTitle=", "source=", "creator=Sample, Alex", "language="+language)
		expect(t, must(in.Search(t.Context(), QueryOf(d))).Doubt.ID(), want)
	}
}
