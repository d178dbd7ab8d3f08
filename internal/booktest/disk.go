package booktest

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Home points the user's folders at a temporary one. A test that saves needs it.
func Home(t testing.TB) { t.Setenv("DTBMETA_HOME", t.TempDir()) }

// Folder writes the book into a new temporary folder, and returns its path.
func (b *Book) Folder() string { return b.FolderAt(filepath.Join(b.t.TempDir(), "book")) }

// FolderAt writes the book into a folder, which it makes, and returns its path.
func (b *Book) FolderAt(dir string) string {
	b.t.Helper()
	for name, content := range b.Files {
		Write(b.t, filepath.Join(dir, filepath.FromSlash(name)), content)
	}
	return dir
}

// Zip writes the book into a new temporary zip, and returns its path.
func (b *Book) Zip() string { return b.ZipAt(filepath.Join(b.t.TempDir(), "book.zip"), "") }

// ZipAt writes the book into a zip, within the folder inner unless that is "", and returns its path.
func (b *Book) ZipAt(file, inner string) string {
	b.t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(b.Files)) {
		member, err := archive.Create(path.Join(inner, name))
		must(b.t, err)
		_, err = io.WriteString(member, b.Files[name])
		must(b.t, err)
	}
	must(b.t, archive.Close())
	Write(b.t, file, data.String())
	return file
}

// Write writes a file, and makes its folder.
func Write(t testing.TB, file, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(file), 0o755))
	must(t, os.WriteFile(file, []byte(content), 0o644))
}

// Read returns every file in a folder or a zip, by its slash path.
func Read(t testing.TB, root string) map[string]string {
	t.Helper()
	source := os.DirFS(root)
	if path.Ext(root) == ".zip" {
		archive, err := zip.OpenReader(root)
		must(t, err)
		defer archive.Close()
		source = archive
	}
	files := map[string]string{}
	must(t, fs.WalkDir(source, ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || !e.Type().IsRegular() {
			return err
		}
		content, err := fs.ReadFile(source, name)
		files[name] = string(content)
		return err
	}))
	return files
}

// Expect fails the test unless a folder or zip holds exactly this book, byte for byte.
func (b *Book) Expect(root string) {
	b.t.Helper()
	got := Read(b.t, root)
	if names, want := slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(b.Files)); !slices.Equal(names, want) {
		b.t.Fatalf("the files are %q, want %q", names, want)
	}
	for name, want := range b.Files {
		if got[name] == want {
			continue
		}
		at := 0
		for at < len(want) && at < len(got[name]) && want[at] == got[name][at] {
			at++
		}
		around := func(text string) string { return text[max(at-60, 0):min(at+100, len(text))] }
		b.t.Errorf("%s differs on line %d:\n got %q\nwant %q", name, 1+strings.Count(want[:at], "\n"), around(got[name]), around(want))
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
