package check_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/draft"
)

// FuzzLinks puts any bytes in the place of one of a book's other files. Every finding must still be worded and placed.
func FuzzLinks(f *testing.F) {
	type target struct{ dir, file, text string }
	var targets []target
	for _, b := range []*booktest.Book{
		booktest.Daisy202(f).Put("take.smil", booktest.Daisy202(f).Files["part2.smil"]), booktest.Z2005(f),
	} {
		dir := b.Folder()
		for _, name := range slices.Sorted(maps.Keys(b.Files)) {
			if name != b.Entry && name != "audio.mp3" {
				f.Add(b.Files[name], uint8(len(targets)))
				f.Add(`<ncx><navPoint><content src="#"/><audio/><h1 id=""><a href="#&"><a name=a smilref=.smil#%><ref src=""/><text src="part1.smil#a"/></h1>`, uint8(len(targets)))
				targets = append(targets, target{dir, name, b.Files[name]})
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, pick uint8) {
		at := targets[int(pick)%len(targets)]
		booktest.Write(t, filepath.Join(at.dir, at.file), text)
		defer booktest.Write(t, filepath.Join(at.dir, at.file), at.text)
		d, err := draft.Load(t.Context(), dt.Locate(t, at.dir), draft.Options{})
		dt.Must(t, err)
		d.ApplySafeFixes()
		for _, finding := range d.Findings() {
			if words := finding.Text.String(); words == "" || strings.HasPrefix(words, "check.") || finding.File == "" || finding.Severity == 0 {
				t.Errorf("%s in %q: %q", finding.Rule, finding.File, words)
			}
		}
	})
}
