package library

import (
	"fmt"
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/draft"
)

// A verdict on every book is to add under a tenth.
func BenchmarkCheck100Books(b *testing.B) {
	root := b.TempDir()
	for i := range 100 {
		withUID(booktest.Daisy202Of(b, 20), fmt.Sprint(i)).FolderAt(filepath.Join(root, fmt.Sprint(i)))
	}
	check := func(b *testing.B) {
		for b.Loop() {
			Check(b.Context(), Find(root), draft.Options{}, nil).Close()
		}
	}
	b.Run("unreviewed", check)
	for l, err := range Find(root) {
		must(b, err)
		_, err = Decide(b.Context(), l, draft.Options{}, draft.Verdict{Decision: draft.Reject, By: "Jo", Note: "Too quiet"})
		must(b, err)
	}
	b.Run("signed off", check)
}
