package book_test

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

const discInfo = `<?xml version="1.0" encoding="iso-8859-1"?>
<html><head><title>Disque d'` + "\xE9t\xE9" + `</title></head><body>
<a href="./one/ncc.html"> The Salt Road </a>
<a href='Two%20B\NCC.HTML'>The Salt Road</a>
<a href="three/ncc.html">The Salt Road, by Edda Marsh</a>
</body></html>`

// discs returns one disc as a folder and as a zip.
func discs(t *testing.T) []string {
	booktest.Home(t)
	disc := booktest.Daisy202(t)
	files := maps.Clone(disc.Files)
	disc.Delete("*").Put("DiscInfo.html", discInfo)
	for _, dir := range []string{"one/", "two b/", "three/"} {
		for name, text := range files {
			disc.Put(dir+name, text)
		}
	}
	return []string{disc.Folder(), disc.ZipAt(filepath.Join(t.TempDir(), "disc.zip"), "")}
}

func TestATitleReachesTheDiscAndIsRestoredInAnyOrder(t *testing.T) {
	for _, disc := range discs(t) {
		for _, name := range []string{"one", "two b"} {
			d := dt.Load(t, filepath.Join(disc, name))
			dt.Set(t, d, "title", "Ελα & "+name)
			dt.Equal(t, dt.Findings(dt.Save(t, d)), "")
		}
		want := strings.NewReplacer("> The Salt Road <", "> &#917;&#955;&#945; &amp; one <", ">The Salt Road<", ">&#917;&#955;&#945; &amp; two b<").Replace(discInfo)
		dt.Equal(t, booktest.Read(t, disc)["DiscInfo.html"], want)
		for _, name := range []string{"one", "two b"} {
			_, err := book.Restore(dt.Locate(t, filepath.Join(disc, name)), "")
			dt.Must(t, err)
		}
		dt.Equal(t, booktest.Read(t, disc)["DiscInfo.html"], discInfo)
	}
}

func TestABulkEditRetitlesEveryLinkThatWasTheTitle(t *testing.T) {
	for _, disc := range discs(t) {
		bulk := library.Bulk{Edit: library.Assign(false, draft.Assignment{Name: "title", Values: []string{"Tides"}})}
		var proposals []*library.Proposal
		for p := range bulk.Preview(t.Context(), library.Find(disc)) {
			proposals = append(proposals, p)
		}
		for r := range bulk.Apply(t.Context(), proposals) {
			dt.Must(t, r.Err)
		}
		dt.Equal(t, booktest.Read(t, disc)["DiscInfo.html"], strings.Replace(discInfo, booktest.Title, "Tides", 2))

		d := dt.Load(t, filepath.Join(disc, "three"))
		dt.Equal(t, dt.Findings(d), "warning disc-differs [Update the copy]")
		d.ApplyFix(d.Findings()[0], d.Findings()[0].Fixes[0])
		dt.Equal(t, d.Changes(), "[../DiscInfo.html: “The Salt Road, by Edda Marsh” becomes “Tides”]")
		dt.Equal(t, dt.Findings(dt.Save(t, d)), "")
	}
}
