package journal

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dtbmeta/internal/userdir"
)

var (
	markupNames = []string{"ncc.html", "a.smil", "text/b.html"}
	audio       = strings.Repeat("\xff\xfb not really audio ", 500)
)

// edition returns the files of the test book as they are after n saves.
func edition(n int) map[string]string {
	files := map[string]string{"a.mp3": audio}
	for _, name := range markupNames {
		files[name] = fmt.Sprintf("<%s> edition %d%s </end>", name, n, strings.Repeat("!", n%7*5))
	}
	return files
}

func changesBetween(from, to int) []Change {
	var changes []Change
	for _, name := range markupNames {
		changes = append(changes, Change{Name: name, Old: []byte(edition(from)[name]), New: []byte(edition(to)[name])})
	}
	return changes
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mustBe(t testing.TB, err, want error, mentions ...string) {
	t.Helper()
	if err == nil || want != nil && !errors.Is(err, want) {
		t.Fatalf("error is %v, want %v", err, want)
	}
	for _, words := range mentions {
		if !strings.Contains(err.Error(), words) {
			t.Fatalf("%q does not mention %q", err, words)
		}
	}
}

func newHome(t testing.TB) string {
	home := t.TempDir()
	t.Setenv(userdir.Override, home)
	return home
}

func put(t testing.TB, path, data string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(data), 0o644))
}

func get(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func zipOf(t testing.TB, files map[string]string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		member, err := w.Create(name)
		must(t, err)
		_, err = io.WriteString(member, files[name])
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

// newBook makes edition 0, alone in a folder, and a user with no history.
func newBook(t testing.TB, zipped bool) Target {
	newHome(t)
	book := Target{Root: filepath.Join(t.TempDir(), "shelf", "book"), Zip: zipped, Entry: "ncc.html"}
	if zipped {
		book.Root += ".zip"
		put(t, book.Root, zipOf(t, edition(0)))
		return book
	}
	for name, data := range edition(0) {
		put(t, filepath.Join(book.Root, name), data)
	}
	return book
}

func eachKind(t *testing.T, test func(t *testing.T, zipped bool)) {
	t.Run("folder", func(t *testing.T) { test(t, false) })
	t.Run("zip", func(t *testing.T) { test(t, true) })
}

func tree(t testing.TB, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files[name] = get(t, filepath.Join(dir, name))
		}
		return err
	}))
	return files
}

// contents returns the files of the book, and any stray file in or beside it.
func contents(t testing.TB, book Target) map[string]string {
	t.Helper()
	if !book.Zip {
		return tree(t, book.Root)
	}
	files := tree(t, filepath.Dir(book.Root))
	delete(files, filepath.Base(book.Root))
	r, err := zip.OpenReader(book.Root)
	must(t, err)
	defer r.Close()
	for _, m := range r.File {
		member, err := m.Open()
		must(t, err)
		data, err := io.ReadAll(member)
		must(t, err)
		files[m.Name] = string(data)
	}
	return files
}

func withoutOurs(files map[string]string) map[string]string {
	maps.DeleteFunc(files, func(name, _ string) bool { return strings.Contains(name, ours) })
	return files
}

func wantFiles(t testing.TB, got, want map[string]string) {
	t.Helper()
	if !maps.Equal(got, want) {
		t.Fatalf("files are\n%.60q\nwant\n%.60q", got, want)
	}
}

func save(t testing.TB, book Target, from, to int) SaveID {
	t.Helper()
	id, err := commit(book, changesBetween(from, to))
	must(t, err)
	return id
}

// intercept has hook asked before each change to the disk while action runs.
func intercept(hook func(operation, string) error, action func()) {
	usual := before
	defer func() { before = usual }()
	before = hook
	action()
}

// commit is Commit for one book.
func commit(book Target, changes []Change) (SaveID, error) {
	ids, err := Commit(nil, Save{book, changes})
	if err != nil {
		return "", err
	}
	return ids[0], nil
}

// restore is Restore for one book.
func restore(book Target, only SaveID) error {
	_, err := Restore(nil, Saved{book, only})
	return err
}
