package main

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"dtbmeta/internal/userdir"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func isolate(t *testing.T) {
	t.Setenv(userdir.Override, t.TempDir())
	t.Setenv(languageVariable, "en")
}

// run runs the real process, which TestMain has put on the path.
func run(t *testing.T, want int, args ...string) string {
	t.Helper()
	said, err := exec.Command("dtbmeta", args...).CombinedOutput()
	if got := exitStatus(err); got != want {
		t.Fatalf("%v: exit status %d, want %d\n%s", args, got, want, said)
	}
	return string(said)
}

func treeOf(t *testing.T, dir string) tree {
	t.Helper()
	files, err := readTree(dir)
	must(t, err)
	return files
}

// longBook makes a book whose identifier stands in so many more SMIL files.
func longBook(t *testing.T, dir string, parts int) string {
	must(t, os.CopyFS(dir, os.DirFS("testdata/books/two")))
	files := treeOf(t, dir)
	var links strings.Builder
	for i := range parts {
		name := fmt.Sprintf("p%03d.smil", i)
		fmt.Fprintf(&links, "<h1 id=\"p%d\"><a href=\"%s#t1\">Part</a></h1>\n", i, name)
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(files["a.smil"]), 0o644))
	}
	must(t, os.WriteFile(filepath.Join(dir, "ncc.html"), []byte(strings.Replace(files["ncc.html"], "</body>", links.String()+"</body>", 1)), 0o644))
	return dir
}

// killDuringSave kills a save as soon as it has reached a point, and reports whether that cut it short.
func killDuringSave(t *testing.T, dir string, reached func() bool) bool {
	save := exec.Command("dtbmeta", "set", dir, "uid=killed-1")
	must(t, save.Start())
	ended := make(chan int, 1)
	go func() { ended <- exitStatus(save.Wait()) }()
	for len(ended) == 0 && !reached() {
		runtime.Gosched()
	}
	_ = save.Process.Kill() // it may have ended
	<-ended
	return strings.Contains(run(t, 0, "show", dir, "--json"), `"interrupted":true`)
}

func TestKilledSaveLeavesTheBookWhollyOldOrWhollyNew(t *testing.T) {
	isolate(t)
	const parts, tries = 300, 20
	model := longBook(t, t.TempDir(), parts)
	old := treeOf(t, model)
	run(t, 0, "set", model, "uid=killed-1")
	saved := treeOf(t, model)
	moments := map[string]func(dir string) bool{
		"writing": func(dir string) bool {
			temporary, _ := filepath.Glob(filepath.Join(dir, ".dtbmeta-*"))
			return len(temporary) > 3
		},
		"replacing": func(dir string) bool {
			data, _ := os.ReadFile(filepath.Join(dir, "p005.smil"))
			return strings.Contains(string(data), "killed-1")
		},
	}
	for name, reached := range moments {
		t.Run(name, func(t *testing.T) {
			dir := ""
			for try := 0; dir == "" || !killDuringSave(t, dir, func() bool { return reached(dir) }); try++ {
				if try == tries {
					t.Skip("the save always ended before it could be killed")
				}
				dir = longBook(t, t.TempDir(), parts)
			}
			torn := treeOf(t, dir)
			for verb, said := range map[string]string{
				"show": run(t, 0, "show", dir), "check": run(t, 1, "check", dir), "dry run": run(t, 0, "set", dir, "rights=R", "--dry-run"),
			} {
				if !strings.Contains(said, "cut short") {
					t.Errorf("%s did not report the interrupted save:\n%s", verb, said)
				}
			}
			if !maps.Equal(torn, treeOf(t, dir)) {
				t.Fatal("reading changed the book")
			}
			said, want := run(t, 0, "set", dir, "title=Tide Tables"), old
			if strings.Contains(said, "now been completed") {
				want = saved
			} else if !strings.Contains(said, "now been undone") {
				t.Errorf("the recovery went untold:\n%s", said)
			}
			if got := treeOf(t, dir); !maps.Equal(got, want) {
				t.Errorf("the book is torn, or has stray files: %d files, want %d\n%s", len(got), len(want), said)
			}
		})
	}
}

func manyBooks(t *testing.T, books int) string {
	dir := t.TempDir()
	for i := range books {
		longBook(t, filepath.Join(dir, fmt.Sprintf("b%03d", i)), 0)
	}
	return dir
}

func TestInterruptStopsBetweenBooks(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Ctrl+C cannot be sent to one process")
	}
	isolate(t)
	const books = 120
	dir := manyBooks(t, books)
	before := treeOf(t, dir)
	// So much is printed that the command cannot end before the test has read it.
	bulk := exec.Command("dtbmeta", "set", dir, "--all", "title=New", "description="+strings.Repeat("long ", 1000))
	out, err := bulk.StdoutPipe()
	must(t, err)
	must(t, bulk.Start())
	_, err = out.Read(make([]byte, 1))
	must(t, err)
	must(t, bulk.Process.Signal(os.Interrupt))
	said, _ := io.ReadAll(out)
	if status := exitStatus(bulk.Wait()); status != 2 {
		t.Errorf("exit status %d, want 2", status)
	}
	after, changed := treeOf(t, dir), 0
	for i := range books {
		ncc, smil := fmt.Sprintf("b%03d/ncc.html", i), fmt.Sprintf("b%03d/a.smil", i)
		if (after[ncc] == before[ncc]) != (after[smil] == before[smil]) {
			t.Errorf("book %d is torn", i)
		}
		if after[ncc] != before[ncc] {
			changed++
		}
	}
	if told := strings.Count(string(said), "Saved 2 files"); changed == books || told != changed || len(after) != len(before) {
		t.Errorf("%d of %d books changed, %d told of, %d stray files", changed, books, told, len(after)-len(before))
	}
	run(t, 0, "restore", "--bulk")
	if !maps.Equal(before, treeOf(t, dir)) {
		t.Error("the stopped edit was not taken back")
	}
}

func TestClosedPipeEndsQuietlyAndStopsNoSave(t *testing.T) {
	isolate(t)
	dir := manyBooks(t, 3)
	for _, args := range [][]string{{"show", dir}, {"check", dir}, {"export", dir, "--to", "csv"}, {"fields"}, {"set", dir, "--all", "rights=Piped"}} {
		r, w, err := os.Pipe()
		must(t, err)
		must(t, r.Close())
		var complaints strings.Builder
		c := exec.Command("dtbmeta", args...)
		c.Stdout, c.Stderr = w, &complaints
		if status := exitStatus(c.Run()); status != 0 || complaints.Len() > 0 {
			t.Errorf("%s: exit status %d, %q", args[0], status, complaints.String())
		}
		must(t, w.Close())
	}
	if n := strings.Count(run(t, 0, "show", dir), "Piped"); n != 3 {
		t.Errorf("%d books were saved, want 3", n)
	}
}

func TestEditorOffersToReopenABookThatChangedOutside(t *testing.T) {
	isolate(t)
	dir := longBook(t, t.TempDir(), 0)
	editor := exec.Command("dtbmeta", "edit", dir)
	in, err := editor.StdinPipe()
	must(t, err)
	out, err := editor.StdoutPipe()
	must(t, err)
	must(t, editor.Start())
	heard := bufio.NewScanner(out)
	for heard.Scan() && !strings.HasPrefix(heard.Text(), "Type help") {
	}
	run(t, 0, "set", dir, "narrator=Theirs")
	fmt.Fprint(in, "set rights Mine\nsave\nno\nsave\nyes\nsave\n")
	must(t, in.Close())
	questions := 0
	for heard.Scan() {
		if strings.HasPrefix(heard.Text(), "Read it again") {
			questions++
		}
	}
	must(t, editor.Wait())
	if ncc := treeOf(t, dir)["ncc.html"]; questions != 2 || !strings.Contains(ncc, "Theirs") || !strings.Contains(ncc, "Mine") {
		t.Errorf("asked %d times, and saved:\n%s", questions, ncc)
	}
}
