package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"dtbmeta/internal/srutest"
	"dtbmeta/internal/userdir"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"dtbmeta": main}) }

// Each script starts with a sound book of each standard, lib/two and lib/three.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv(userdir.Override, filepath.Join(env.WorkDir, "home"))
			env.Setenv(languageVariable, "en")
			env.Values[snapshots{}] = map[string]tree{}
			return os.CopyFS(filepath.Join(env.WorkDir, "lib"), os.DirFS("testdata/books"))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": cmdStatus, "swap": cmdSwap, "write": cmdWrite, "copy": cmdCopy, "zip": cmdZip,
			"snapshot": cmdSnapshot, "unchanged": cmdUnchanged, "type": cmdType,
			"catalogue": func(ts *testscript.TestScript, _ bool, _ []string) {
				ts.Setenv("CATALOGUE", srutest.Start(t, map[string][]string{
					"0306406152": {srutest.Record("Tides", "", "0306406152")},
					"Harbour":    {srutest.Record("Harbour", "", ""), srutest.Record("Harbour lights", "", "")},
				}).URL)
			},
		},
	})
}

// snapshots is the key of a script's snapshots.
type snapshots struct{}

// tree holds the bytes of every file under a folder.
type tree map[string]string

func readTree(dir string) (tree, error) {
	files := tree{}
	return files, fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	})
}

func exitStatus(err error) int {
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// status N ARGS runs dtbmeta, and wants exactly that exit status.
func cmdStatus(ts *testscript.TestScript, _ bool, args []string) {
	if got := exitStatus(ts.Exec("dtbmeta", args[1:]...)); strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func unescape(ts *testscript.TestScript, text string) string {
	plain, err := strconv.Unquote(`"` + strings.ReplaceAll(text, `"`, `\"`) + `"`)
	ts.Check(err)
	return plain
}

// swap FILE OLD NEW replaces text, which may have Go's escapes.
func cmdSwap(ts *testscript.TestScript, _ bool, args []string) {
	text, old := ts.ReadFile(args[0]), unescape(ts, args[1])
	if !strings.Contains(text, old) {
		ts.Fatalf("%s lacks %q", args[0], old)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(text, old, unescape(ts, args[2]))), 0o644))
}

// write FILE TEXT makes a file. Both may have Go's escapes.
func cmdWrite(ts *testscript.TestScript, _ bool, args []string) {
	name := ts.MkAbs(unescape(ts, args[0]))
	ts.Check(os.MkdirAll(filepath.Dir(name), 0o755))
	ts.Check(os.WriteFile(name, []byte(unescape(ts, args[1])), 0o644))
}

// copy FROM TO copies a folder.
func cmdCopy(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.CopyFS(ts.MkAbs(unescape(ts, args[1])), os.DirFS(ts.MkAbs(args[0]))))
}

// zip FOLDER FILE packs a folder.
func cmdZip(ts *testscript.TestScript, _ bool, args []string) {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	ts.Check(w.AddFS(os.DirFS(ts.MkAbs(args[0]))))
	ts.Check(w.Close())
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), packed.Bytes(), 0o644))
}

// snapshot FOLDER notes a folder's bytes, for unchanged FOLDER.
func cmdSnapshot(ts *testscript.TestScript, _ bool, args []string) {
	files, err := readTree(ts.MkAbs(args[0]))
	ts.Check(err)
	ts.Value(snapshots{}).(map[string]tree)[args[0]] = files
}

func cmdUnchanged(ts *testscript.TestScript, negated bool, args []string) {
	files, err := readTree(ts.MkAbs(args[0]))
	ts.Check(err)
	if same := maps.Equal(files, ts.Value(snapshots{}).(map[string]tree)[args[0]]); same == negated {
		ts.Fatalf("%s is unchanged: %t", args[0], same)
	}
}

// type LINE... writes the file "typed", a line for each argument.
func cmdType(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs("typed"), []byte(strings.Join(args, "\n")+"\n"), 0o644))
}
