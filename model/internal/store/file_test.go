package store

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// zipOf writes a zip whose members all hold the same content.
func zipOf(t testing.TB, content string, members ...*zip.FileHeader) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, m := range members {
		out, err := w.CreateHeader(m)
		must(t, err)
		_, err = io.WriteString(out, content)
		must(t, err)
	}
	must(t, w.Close())
	name := filepath.Join(t.TempDir(), "book.zip")
	must(t, os.WriteFile(name, data.Bytes(), 0o600))
	return name
}

func TestAFileReadsAlikeInAFolderAndInAZip(t *testing.T) {
	content := strings.Repeat("0123456789", 20) + "end"
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "a.mp3"), []byte(content), 0o600))
	packed := zipOf(t, content, &zip.FileHeader{Name: "a.mp3", Method: zip.Deflate})
	for _, root := range []string{dir, zipOf(t, content, &zip.FileHeader{Name: "a.mp3"}), packed} {
		s, err := Open(root, root != dir)
		must(t, err)
		f, err := s.Open("a.mp3")
		must(t, err)
		must(t, iotest.TestReader(f, []byte(content)))
		if f.Size() != int64(len(content)) || f.Packed() != (root == packed) {
			t.Errorf("%s: size %d, packed %v", root, f.Size(), f.Packed())
		}
		if _, err := s.Open("b.mp3"); err == nil || !strings.Contains(err.Error(), "b.mp3") {
			t.Errorf("%s: a missing file gave %v", root, err)
		}
		must(t, f.Close())
		s.Close()
	}
}
