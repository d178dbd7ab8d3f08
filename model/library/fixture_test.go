package library

import (
	"flag"
	"path/filepath"
	"slices"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/draft"
)

// The property tests are seeded, unless -rapid.seed says otherwise.
func init() { _ = flag.Set("rapid.seed", "1") }

// shelf is the books of a test's library, by folder. A name that ends in .zip is zipped.
type shelf map[string]*booktest.Book

func (s shelf) write(t *testing.T) string {
	t.Helper()
	booktest.Home(t)
	root := t.TempDir()
	for name, b := range s {
		if filepath.Ext(name) == ".zip" {
			b.ZipAt(filepath.Join(root, name), "")
		} else {
			b.FolderAt(filepath.Join(root, name))
		}
	}
	return root
}

func (s shelf) expect(root string) {
	for name, b := range s {
		b.Expect(filepath.Join(root, name))
	}
}

// withUID changes the identifier in every file.
func withUID(b *booktest.Book, uid string) *booktest.Book { return b.Replace("*", booktest.UID, uid) }

func collect(t *testing.T, root string) *Collection {
	t.Helper()
	c := new(Collection)
	for row := range Scan(t.Context(), Find(root), draft.Options{}) {
		c.Put(row)
	}
	c.Compare()
	return c
}

// chosen names the folders of the rows that a query gives.
func chosen(c *Collection, q Query) []string {
	var names []string
	for _, i := range c.Select(q) {
		names = append(names, filepath.Base(c.Row(i).Location.Root))
	}
	return names
}

func same[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
