package signoff

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/model/book"
)

func TestALongOrOddNameStillHasAFile(t *testing.T) {
	for _, l := range []book.Location{
		{Root: strings.Repeat("é", 125), Entry: "ncc.html"},
		{Root: "all.zip", Zip: true, Entry: `what?\a:b/` + strings.Repeat("x/", 200) + "ncc.html"},
	} {
		l.Root = filepath.Join(t.TempDir(), l.Root)
		if err := Decide(Book{Location: l}, Verdict{Decision: Clear}); err != nil || len(Read(Book{Location: l}).History()) != 1 {
			t.Errorf("%.40s: %v", l.Entry, err)
		}
	}
}

func FuzzANoteComesBackAndTheFileIsKept(f *testing.F) {
	f.Add(heading, "As \"printed\"\n''' # {a.b.c.d.e} = [ \\ \x00\x7f\xff")
	f.Add("version = 1\nverdict = []", strings.Repeat(`{"""`, 2000))
	f.Add("\uFEFFversion = 1\r\n# mine", strings.Repeat(`{"""`, 2000))
	f.Fuzz(func(t *testing.T, before, note string) {
		b := Book{Location: book.Location{Root: filepath.Join(t.TempDir(), "book"), Entry: "ncc.html"}}
		name, _ := fileOf(b.Location)
		if err := os.WriteFile(name, []byte(before), 0o644); err != nil {
			t.Fatal(err)
		}
		err := Decide(b, Verdict{Decision: Clear, Note: note})
		after, _ := os.ReadFile(name)
		if !strings.HasPrefix(string(after), before) || err != nil && (len(after) > len(before) || before == heading) {
			t.Fatalf("%v, and the file holds %q", err, after)
		}
		if history := Read(b).History(); err == nil && history[len(history)-1].Note != tidy(note) {
			t.Errorf("got %v", history)
		}
	})
}
