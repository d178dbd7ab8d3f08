package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"dtbmeta/internal/userdir"
)

// frozenRoot is the folder that the frozen files were written in.
const frozenRoot = "/frozen"

// Each script opens files that a release wrote, which are in the folder of the script's own name.
// Those files are never changed or written again. A folder "want" holds what the release itself made of them.
func TestWhatReleasesStoredStillOpens(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the frozen files name their books by Linux paths")
	}
	scripts, _ := filepath.Glob("testdata/released/*/*.txtar")
	if len(scripts) == 0 {
		t.Fatal("there are no frozen files")
	}
	for _, script := range scripts {
		testscript.Run(t, testscript.Params{
			Files: []string{script},
			Setup: func(env *testscript.Env) error {
				env.Setenv(userdir.Override, filepath.Join(env.WorkDir, "home"))
				env.Setenv(languageVariable, "en")
				return thaw(strings.TrimSuffix(script, ".txtar"), env.WorkDir)
			},
			Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": cmdStatus, "same": cmdSame, "has": cmdHas},
		})
	}
}

// thaw copies frozen files to dir, as they would be had they been written there: the paths in them
// are changed, and so are the names that are hashes of a book's path.
func thaw(frozen, dir string) error {
	hash := func(s string, size int) string {
		sum := sha256.Sum256([]byte(s))
		return hex.EncodeToString(sum[:size])
	}
	names := []string{}
	for _, b := range [][2]string{{"two", "ncc.html"}, {"second", "ncc.html"}, {"three", "book.opf"}, {"three.zip", "three/book.opf"}} {
		for _, root := range []string{frozenRoot, dir} {
			names = append(names, hash(path.Join(root, "books", b[0])+"\x00"+b[1], 12))
		}
		for _, root := range []string{frozenRoot, dir} {
			names = append(names, hash(path.Join(root, "books", b[0], b[1]), 16))
		}
	}
	rename := strings.NewReplacer(names...)
	return fs.WalkDir(os.DirFS(frozen), ".", func(name string, e fs.DirEntry, err error) error {
		target := filepath.Join(dir, rename.Replace(name))
		if err != nil {
			return err
		} else if e.IsDir() {
			return os.MkdirAll(target, 0o755)
		}
		data, err := os.ReadFile(filepath.Join(frozen, name))
		if err != nil {
			return err
		}
		if strings.HasPrefix(name, "home/") && !strings.HasPrefix(name, "home/history/") {
			data = bytes.ReplaceAll(data, []byte(frozenRoot), []byte(dir))
		}
		return os.WriteFile(target, data, 0o644)
	})
}

// same A B wants two folders to hold the same files, byte for byte.
func cmdSame(ts *testscript.TestScript, _ bool, args []string) {
	got, err := readTree(ts.MkAbs(args[0]))
	ts.Check(err)
	want, err := readTree(ts.MkAbs(args[1]))
	ts.Check(err)
	if a, b := slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)); !slices.Equal(a, b) {
		ts.Fatalf("the files are %q, want %q", a, b)
	}
	for name := range want {
		if got[name] != want[name] {
			ts.Fatalf("%s holds\n%s\nwant\n%s", name, got[name], want[name])
		}
	}
}

// has FILE PARTS wants FILE to hold each line of the file PARTS.
func cmdHas(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	for line := range strings.Lines(ts.ReadFile(args[1])) {
		if line = strings.TrimSpace(line); !strings.Contains(text, line) {
			ts.Fatalf("%s lacks %q:\n%s", args[0], line, text)
		}
	}
}
