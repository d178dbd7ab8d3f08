//go:build unix

package book_test

import (
	"path/filepath"
	"syscall"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

func TestANamedPipeIsNeverOpened(t *testing.T) {
	pipe := func(dir, name string) string {
		dt.Must(t, syscall.Mkfifo(filepath.Join(dir, name), 0o600))
		return filepath.Join(dir, name)
	}
	dir := booktest.Daisy202(t).Delete("part2.smil").Folder()
	_, err := catalog.LoadProfile(pipe(dir, "part2.smil"))
	dt.Refused(t, err, "not an ordinary file")
	staysInside(t, dir, "warning file-missing")

	dir = t.TempDir()
	dt.Refused(t, read(t, pipe(dir, "a.zip")), "not an ordinary file")
	pipe(dir, "ncc.html")
	dt.Refused(t, read(t, dir), "not an ordinary file")
	for l, err := range book.Walk(dir) {
		dt.Must(t, err)
		dt.Equal(t, l.Entry, "ncc.html")
	}
}
