package check_test

import (
	"runtime"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
)

func init() { declare(nameFixtures) }

func nameFixtures(t *testing.T) fixtures {
	linked := func(name, link string) *booktest.Book {
		return booktest.Daisy202(t).Rename("text.html", name).Replace("*.smil", "text.html", link)
	}
	all := fixtures{
		"link-spelling": {
			gives(linked("the%20text.html", "the%20text.html"), "warning link-spelling"),
			gives(linked("text.html", `.\text.html`), "warning link-spelling"),
			gives(linked("e\u0301te\u0301.html", "été.html"), "warning link-spelling"),
			passes(linked("text.html", "./t%65xt.html")),
		},
		"file-name": {
			gives(linked("été.html", "%C3%A9t%C3%A9.html"), "hint file-name"),
			gives(linked("the text.html", "the%20text.html"), "hint file-name"),
			passes(linked("Contents_(1).html", "Contents_(1).html")),
		},
	}
	if runtime.GOOS != "windows" {
		all["file-name"] = append(all["file-name"], gives(linked("aux.html", "aux.html"), "warning file-name"), gives(linked("why?.html", "why%3F.html"), "warning file-name"))
	}
	return all
}

func TestAMessageAboutInvisibleCharactersShowsThem(t *testing.T) {
	for _, c := range [][3]string{
		{"dc:date", "2021-03-15\u00A0", "“2021-03-15[no-break space]”"},
		{"dc:date", "2021\u200B-03-15", "“2021[zero-width space]-03-15”"},
		{"dc:subject", "Tra\uFEFFvel", "“Tra[U+FEFF]vel”"},
		{"dc:identifier", booktest.UID + "\u2060", "[U+2060]”"},
		{"dc:subject", strings.Repeat("Far ", 40) + "and  wide", "and [space]wide”"},
	} {
		d := dt.Load(t, booktest.Daisy202(t).Set(c[0], c[1]).Folder())
		if text := d.Findings()[0].Text.String(); !strings.Contains(text, c[2]) {
			t.Errorf("%q: %s", c[1], text)
		}
	}
}
