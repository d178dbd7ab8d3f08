package book_test

import (
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

func wrongSums(d *draft.Draft) []string {
	var files []string
	for _, f := range d.Findings() {
		if strings.HasPrefix(string(f.Rule), "checksum-") {
			files = append(files, f.Files...)
		}
	}
	return files
}

func TestASaveAndItsRestoreKeepChecksumsTrue(t *testing.T) {
	booktest.Home(t)
	// SHA256SUMS comes first by its name, and holds the sum of the other list.
	listed := func(b *booktest.Book) *booktest.Book { return b.Sums("book.md5").Sums("SHA256SUMS") }
	before := listed(booktest.Z2005(t))
	for _, root := range []string{before.Folder(), before.Zip()} {
		d := dt.Load(t, root)
		dt.Set(t, d, "uid", "lib-9")
		for _, notice := range d.Notices() {
			if notice.Text.ID() == "notice.checksums" {
				t.Error(notice.Text)
			}
		}
		dt.Equal(t, wrongSums(dt.Save(t, d)), "[]")
		listed(booktest.Z2005(t).Replace("*", booktest.UID, "lib-9")).Expect(root)
		_, err := book.Restore(d.Book().Location, "")
		dt.Must(t, err)
		before.Expect(root)
	}
}

func TestASaveDoesNotVouchForAFileThatDidNotMatch(t *testing.T) {
	booktest.Home(t)
	b := booktest.Z2005(t).Sums("book.md5").Replace("text.xml", "Words", "Wurds")
	d := dt.Load(t, b.ZipAt(filepath.Join(t.TempDir(), "books.zip"), "inner"))
	dt.Set(t, d, "uid", "lib-9")
	dt.Equal(t, wrongSums(dt.Save(t, d)), "[text.xml]")
}

func TestListsThatHoldEachOtherEnd(t *testing.T) {
	booktest.Home(t)
	d := dt.Load(t, booktest.Z2005(t).Sums("a.md5").Sums("b.md5").Sums("a.md5").Folder())
	dt.Set(t, d, "title", "Tides")
	dt.Equal(t, wrongSums(dt.Save(t, d)), "[a.md5]")
}

func TestAListThatCannotBeKeptTrueIsPointedOut(t *testing.T) {
	d := dt.Load(t, booktest.Z2005(t).Put("book.sfv", "package.opf 0A1B2C3D\n").Folder())
	dt.Set(t, d, "subject", "Sea")
	dt.Equal(t, d.Notices()[0].Text, "Saving makes the checksums in book.sfv stale. Make them again afterwards.")
}
