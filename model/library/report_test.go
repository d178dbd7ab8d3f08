package library

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

const markupTitle = `=1+1 <script>alert("x")</script>`

func reported(t *testing.T) (string, *Report) {
	root := shelf{
		"a": booktest.Daisy202(t).Replace("*", booktest.Title, html.EscapeString(markupTitle)).Set("dc:date", "2020/3/5").Unset("dc:subject"),
		"b": booktest.Z2005(t).Add("prod:note", "&lt;img src=x&gt;"),
		"c": booktest.Daisy202(t).Put("ncc.html", ""),
		"d": withUID(booktest.Daisy202(t), "own"),
	}.write(t)
	r := Check(t.Context(), Find(root), draft.Options{}, nil)
	t.Cleanup(r.Close)
	return root, r
}

func pageOf(t *testing.T, r *Report) string {
	t.Helper()
	var out strings.Builder
	must(t, r.WriteHTML(&out))
	return out.String()
}

func TestAReportHasTheDraftsFindingsAndItemsWithThoseAcrossBooks(t *testing.T) {
	_, r := reported(t)
	for c, err := range r.Books() {
		must(t, err)
		d, err := draft.Load(t.Context(), c.Location, draft.Options{})
		must(t, err)
		var rules []string
		for _, f := range c.Findings {
			rules = append(rules, string(f.Rule))
		}
		same(t, "rules", rules, "date-invalid", "uid-duplicate", "field-recommended")
		got, want := c.Findings[0], d.Findings()[0]
		if fix, safe := got.SafeFix(); !safe || fix.Label.String() != want.Fixes[0].Label.String() ||
			got.Text.String() != want.Text.String() || got.Field != want.Field || got.Line != want.Line || got.Item != want.Item {
			t.Errorf("got %+v, want %+v", got, want)
		}
		if !slices.EqualFunc(c.Items, d.All(), book.Item.Equal) {
			t.Errorf("items: %v", c.Items)
		}
		break
	}
}

func TestCSV(t *testing.T) {
	root, r := reported(t)
	var out bytes.Buffer
	must(t, r.WriteCSV(&out))
	text, marked := strings.CutPrefix(out.String(), "\uFEFF")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if must(t, err); !marked || strings.Contains(text, root) {
		t.Errorf("no byte order mark, or a path of this computer: %s", text)
	}
	same(t, "headers", rows[0], strings.Fields("path uid title standard severity rule field file line message fix safe")...)
	var lines []string
	for _, row := range rows[1:] {
		lines = append(lines, strings.TrimSpace(fmt.Sprintln(filepath.ToSlash(row[0]), row[4], row[5], row[11])))
	}
	same(t, "rows", lines, "a/ncc.html error date-invalid true", "a/ncc.html warning uid-duplicate", "a/ncc.html hint field-recommended",
		"b/package.opf warning uid-duplicate", "c/ncc.html error book-unreadable", "d/ncc.html none")
	if title := rows[1][2]; title[0] == '=' || !strings.HasSuffix(title, markupTitle) {
		t.Errorf("title %q", title)
	}
}

func TestThePageIsSelfContainedAndKeepsBookTextAsText(t *testing.T) {
	root, r := reported(t)
	source := pageOf(t, r)
	page, err := html.Parse(strings.NewReader(source))
	must(t, err)
	var text strings.Builder
	var links []string
	ids, level := map[string]bool{}, byte('0')
	for n := range page.Descendants() {
		attrs := map[string]string{}
		for _, a := range n.Attr {
			attrs[a.Key] = a.Val
		}
		ids["#"+attrs["id"]] = true
		switch name := n.Data; {
		case n.Type == html.TextNode:
			text.WriteString(name)
		case name == "script", name == "img", name == "link", name == "th" && attrs["scope"] == "",
			name == "html" && n.Type == html.ElementNode && attrs["lang"] != "en":
			t.Errorf("<%s %v>", name, attrs)
		case name == "a":
			links = append(links, attrs["href"])
		case name == "h1" || name == "h2" || name == "h3":
			if name[1] > level+1 {
				t.Errorf("%s follows h%c", name, level)
			}
			level = name[1]
		}
	}
	for _, link := range links {
		if !ids[link] {
			t.Errorf("%s leads nowhere", link)
		}
	}
	for _, want := range []string{markupTitle, "<img src=x>", "4 talking books", "Safe fix: Use 2020-03-05", UIDDuplicate.Title(), "Cannot be read", "Subject"} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(source, root) || strings.Contains(source, "stopped") {
		t.Error("the page has a path of this computer, or says that it is partial")
	}
}

func TestAReportOnADraftHasItsEditsAndCanJoinALibrary(t *testing.T) {
	root, _ := reported(t)
	c := collect(t, root)
	d, err := draft.Load(t.Context(), c.Row(1).Location, draft.Options{})
	must(t, err)
	_, err = d.Assign(false, draft.Assignment{Name: "publisher", Values: []string{"Unsaved Press"}})
	must(t, err)
	r := ReportOn(d)
	r.Among(c)
	if page := pageOf(t, r); !strings.Contains(page, "Unsaved Press") || !strings.Contains(page, string(UIDDuplicate)) {
		t.Error(page)
	}
}

func TestTheChartOfOneBookAgreesWithItsTally(t *testing.T) {
	root := shelf{"a": booktest.Daisy202(t).Unset("dc:date").Unset("dc:publisher").Unset("dc:creator")}.write(t)
	r := Check(t.Context(), Find(root), draft.Options{}, nil)
	bars := regexp.MustCompile(`<b>(\w+)</b></td><td><div class="bar"><span>(\d+)`).FindAllStringSubmatch(pageOf(t, r), -1)
	same(t, "chart", slices.Concat(bars[0][1:], bars[1][1:]), "Error", "2", "Warning", "1")
}

func TestACancelledReportSaysSo(t *testing.T) {
	root, _ := reported(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if page := pageOf(t, Check(ctx, Find(root), draft.Options{}, nil)); !strings.Contains(page, "stopped before the end") {
		t.Error(page)
	}
}
