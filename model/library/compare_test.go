package library

import (
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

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

func TestNearSpellings(t *testing.T) {
	for want, pairs := range map[bool][]string{
		true: {
			"Heron Audio|HERON AUDIO", "Sköld, Åsa|Skold, Asa", "Heron Audio Ltd.|Heron Audio, Ltd", "Marsh, Edda|Edda Marsh",
			"J.K. Penn|JK Penn", "Heron Audiobooks|Heron Audio Books", "Edda Marsh|Edda Mrash", "John Penn|Jon Penn",
			"Penn, Katherine|Katharine Penn", "Edda Marshall|Edda Marshal", "Bibliothèque Sonore|Biblioteqe Sonore",
			"National Library for the Blind|Natonal Libary for the Blind", "Studio 1|studio-1", "Анна Петрова|Анна Питрова",
		},
		false: {
			"Studio 1|Studio 2", "Studio 12|Studio 1 2", "Studio A|Studio B", "Studio1|Studio2", "Studio XIII|Studio XVIII", "RNIB|CNIB",
			"Room 1 Floor 2|Room 2 Floor 1", "Joan Penn|John Penn", "Mario Rossi|Maria Rossi", "Daniel Berg|Daniela Berg",
			"Ida Hansen|Ida Jansen", "North Audio|South Audio", "Northwest Audio|Southwest Audio", "A. Penn|B. Penn",
			"Edda Marsh|Edda Marsh Jr", "東京点字図書館|東北点字図書館", "Анна Петрова|Анна Петров", "+++|&&&",
		},
	} {
		for _, pair := range pairs {
			a, b, _ := strings.Cut(pair, "|")
			rivals := rivalsOf([]spelling{{a, 1}, {b, 1}}, true)
			if (rivals[0] != nil) != want || (rivals[1] != nil) != want {
				t.Errorf("%s: got %v, want near = %t", pair, rivals, want)
			}
		}
	}
}

func TestTheIndexFindsWhatComparingEveryPairWould(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfNDistinct(rapid.StringMatching(`a[ab]{2,10}`), 2, 12, rapid.ID).Draw(t, "words")
		near := nearWords(words, false)
		for _, a := range words {
			want := 0
			for _, b := range words {
				if _, ok := slip([]rune(a), []rune(b), false); ok && a != b {
					want++
				}
			}
			if len(near[a]) != want {
				t.Fatalf("%s is near %d words, but the index has %v", a, want, near[a])
			}
		}
	})
}
