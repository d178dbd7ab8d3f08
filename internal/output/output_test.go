package output

import (
	"errors"
	"io"
	"maps"
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
)

func TestAFailureLeavesTheEarlierFileAndNoOther(t *testing.T) {
	dir := t.TempDir()
	writing := func(text string, result error) error {
		return Write(t.Context(), filepath.Join(dir, "report.csv"), func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, result)
		})
	}
	if err := writing("whole", nil); err != nil {
		t.Fatal(err)
	}
	if err := writing("half", io.ErrUnexpectedEOF); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
	if got := booktest.Read(t, dir); !maps.Equal(got, map[string]string{"report.csv": "whole"}) {
		t.Errorf("the folder holds %q", got)
	}
}

func TestPartOfABookIsNeverOverwritten(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	if err := Write(t.Context(), filepath.Join(dir, "text.html"), func(io.Writer) error { return nil }); err == nil {
		t.Error("a content document was overwritten")
	}
	b.Expect(dir)
}
