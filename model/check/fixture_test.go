package check_test

import (
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func load(t testing.TB, path string, p *catalog.Profile) *draft.Draft {
	t.Helper()
	found, err := book.Find(path)
	if err != nil || len(found) != 1 {
		t.Fatalf("found %v, %v", found, err)
	}
	d, err := draft.Load(t.Context(), found[0], draft.Options{Profile: p})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestSoundBooksHaveNoFindings(t *testing.T) {
	booktest.Home(t)
	for i, b := range []*booktest.Book{
		booktest.Daisy202(t), booktest.Z2005(t), booktest.Z2002(t), booktest.NIMAS(t),
		booktest.Daisy202Of(t, 400), booktest.Volume(t, 2, 3), booktest.Z2005(t).DistInfo(1, 1),
		booktest.Daisy202(t).Replace("*", "Salt", "Sält").Encode("*", "windows-1252"), booktest.Z2005(t).Encode("*", "utf-16be"),
	} {
		for _, path := range []string{b.Folder(), b.Zip()} {
			for _, f := range load(t, path, nil).Findings() {
				t.Errorf("book %d: %s: %s: %s", i, f.Rule, f.Subject(), f.Text)
			}
			b.Expect(path)
		}
	}
}
