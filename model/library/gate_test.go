package library_test

import (
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

func TestAProfileSetsTheSeverityOfFindingsAcrossBooks(t *testing.T) {
	root := t.TempDir()
	booktest.Daisy202(t).FolderAt(filepath.Join(root, "a"))
	booktest.Daisy202(t).FolderAt(filepath.Join(root, "b"))
	for level, want := range map[string]string{"error": "2 errors", "hint": "2 hints", "off": "No findings"} {
		file := filepath.Join(t.TempDir(), "house.toml")
		booktest.Write(t, file, "version = 1\nname = 'House'\n[rules]\nuid-duplicate = '"+level+"'")
		p, err := catalog.LoadProfile(file)
		dt.Must(t, err)
		report := library.Check(t.Context(), library.Find(root), draft.Options{Profile: p}, func(library.Progress) {})
		dt.Equal(t, report.Summary().Tally, want)
		report.Close()
	}
}
