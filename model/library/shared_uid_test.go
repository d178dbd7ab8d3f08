package library_test

import (
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

func TestAnIdentifierThatAnotherBookHasIsNotSpread(t *testing.T) {
	booktest.Home(t)
	slip := func(b *booktest.Book) *booktest.Book { return b.Replace("part2.smil", booktest.UID, "own") }
	for want, books := range map[int][2]*booktest.Book{
		0: {slip(booktest.Daisy202(t)), booktest.Z2005(t).Replace("*", booktest.UID, strings.ToUpper(booktest.UID))},
		1: {slip(booktest.Volume(t, 1, 2)), booktest.Volume(t, 2, 2)},
	} {
		root := t.TempDir()
		path := books[0].FolderAt(filepath.Join(root, "a"))
		books[1].FolderAt(filepath.Join(root, "b"))
		report := library.Check(t.Context(), library.Find(root), draft.Options{}, nil)
		defer report.Close()
		bulk := library.Bulk{Edit: library.SafeFixes}
		var proposals []*library.Proposal
		for p := range bulk.Preview(t.Context(), library.Find(root)) {
			proposals = append(proposals, p)
		}
		for r := range bulk.Apply(t.Context(), proposals) {
			dt.Must(t, r.Err)
		}
		fixed := strings.Count(booktest.Read(t, path)["part2.smil"], booktest.UID)
		if promised := report.Summary().Tally.SafeFixes; fixed != want || promised != want {
			t.Errorf("%d fixes were called safe and %d made, want %d", promised, fixed, want)
		}
	}
}
