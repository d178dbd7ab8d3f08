package book_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// crate puts books into the folders b0, b1 and so on, so that the name of one starts those of others.
func crate(t testing.TB, books int, subject string) *booktest.Book {
	all := booktest.Daisy202(t).Delete("*")
	for i := range books {
		for name, content := range booktest.Daisy202(t).Set("dc:subject", fmt.Sprint(subject, i)).Files {
			all.Put(fmt.Sprintf("b%d/%s", i, name), content)
		}
	}
	return all
}

func TestABookInAZipOfManySeesItsOwnFilesAsTheyAreNow(t *testing.T) {
	booktest.Home(t)
	zipped := crate(t, 12, "First ").Put("b10/files.md5", "").Put("b1.md5", "").Zip()
	second := filepath.Join(zipped, "b1")
	d := dt.Load(t, second)
	dt.Equal(t, d.Contents().Checksums, "[]")
	dt.Equal(t, d.Contents().Size, fmt.Sprint(dt.Load(t, booktest.Daisy202(t).Set("dc:subject", "First 1").Folder()).Contents().Size))
	dt.Equal(t, dt.Load(t, filepath.Join(zipped, "b10")).Contents().Checksums, "[files.md5]")

	dt.Set(t, d, "date", "1999")
	dt.Equal(t, dt.Save(t, d).Value(catalog.Date), "1999")
	dt.Equal(t, dt.Load(t, filepath.Join(zipped, "b9")).Value("subject"), "First 9")

	crate(t, 12, "Another delivery ").ZipAt(zipped, "")
	dt.Equal(t, dt.Load(t, second).Value("subject"), "Another delivery 1")
}

func BenchmarkZipOfManyBooks(b *testing.B) {
	for _, books := range []int{100, 1000} {
		zipped := crate(b, books, "Subject ").Zip()
		b.Run(fmt.Sprint(books), func(b *testing.B) {
			for b.Loop() {
				found, err := book.Find(zipped)
				dt.Must(b, err)
				for _, l := range found {
					_, err := draft.Load(b.Context(), l, draft.Options{})
					dt.Must(b, err)
				}
			}
		})
	}
}
