package journal

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"dtbmeta/model/internal/patch"
)

// noise is audio that would show in the size of a history. It spans several stored blocks.
var noise = func() string {
	data := make([]byte, 3*maxBlock)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return string(data)
}()

// tagging puts a tag on one file, changes that of another, and edits the markup.
var (
	untagged = map[string]string{"a.mp3": noise, "b.mp3": "[old|picture|1]" + noise, "ncc.html": "old"}
	tagged   = map[string]string{"a.mp3": "[new]" + noise, "b.mp3": "[newer|picture|]" + noise, "ncc.html": "new"}
	tagging  = []Change{
		{Name: "a.mp3", Edits: patch.Edits{{New: []byte("[new]")}}, Size: int64(len(untagged["a.mp3"]))},
		{Name: "ncc.html", Old: []byte("old"), New: []byte("new")},
		{Name: "b.mp3", Edits: patch.Edits{{At: 1, Old: []byte("old"), New: []byte("newer")}, {At: 13, Old: []byte("1")}}, Size: int64(len(untagged["b.mp3"]))},
	}
)

func eachPacking(t *testing.T, test func(t *testing.T, fresh func() Target)) {
	for name, method := range map[string]uint16{"folder": 0, "stored": zip.Store, "deflated": zip.Deflate} {
		t.Run(name, func(t *testing.T) {
			test(t, func() Target {
				newHome(t)
				book := Target{Root: filepath.Join(t.TempDir(), "book"), Zip: name != "folder", Entry: "ncc.html"}
				var out bytes.Buffer
				w := zip.NewWriter(&out)
				for _, file := range slices.Sorted(maps.Keys(untagged)) {
					member, err := w.CreateHeader(&zip.FileHeader{Name: file, Method: method})
					must(t, err)
					_, _ = io.WriteString(member, untagged[file])
					if !book.Zip {
						put(t, filepath.Join(book.Root, file), untagged[file])
					}
				}
				if must(t, w.Close()); book.Zip {
					put(t, book.Root, out.String())
				}
				return book
			})
		})
	}
}

func TestSplicesAreSavedAndTakenBackWithNoAudioInTheHistory(t *testing.T) {
	eachPacking(t, func(t *testing.T, fresh func() Target) {
		book := fresh()
		var shares []float64
		_, err := Commit(func(done, total int64) { shares = append(shares, float64(done)/float64(total)) }, Save{book, tagging})
		must(t, err)
		wantFiles(t, contents(t, book), tagged)
		if len(shares) < 4 || !slices.IsSorted(shares) || shares[0] > 0.2 || shares[len(shares)-1] < 0.99 {
			t.Errorf("the progress was %.2f", shares)
		}
		for name, data := range tree(t, historyOf(t, book).dir) {
			if len(data) > 2000 || filepath.Ext(name) != ".v2" {
				t.Errorf("the history has %s, of %d bytes", name, len(data))
			}
		}
		_, err = commit(book, tagging[:1])
		mustBe(t, err, ErrChanged, "a.mp3")
		err = restore(book, "")
		must(t, err)
		wantFiles(t, contents(t, book), untagged)
	})
}

func TestAZipComesBackToItsVeryBytesFromANewTagAndFromAChangeToIt(t *testing.T) {
	eachPacking(t, func(t *testing.T, fresh func() Target) {
		book := fresh()
		retag := Change{Name: "a.mp3", Edits: patch.Edits{{At: 1, Old: []byte("new"), New: []byte("other")}}, Size: int64(len(tagged["a.mp3"]))}
		var earlier []map[string]string
		for _, c := range []Change{tagging[0], retag} {
			earlier = append(earlier, tree(t, filepath.Dir(book.Root)))
			_, err := commit(book, []Change{c})
			must(t, err)
		}
		if contents(t, book)["a.mp3"] != "[other]"+noise {
			t.Error("the tag was not changed")
		}
		for _, want := range slices.Backward(earlier) {
			err := restore(book, "")
			must(t, err)
			wantFiles(t, tree(t, filepath.Dir(book.Root)), want)
		}
	})
}

func TestSplicesAreAllOrNothingAtAnyFailure(t *testing.T) {
	eachPacking(t, func(t *testing.T, fresh func() Target) {
		for _, crash := range []bool{false, true} {
			for n := 1; ; n++ {
				book, f := fresh(), &fault{n: n, crash: crash}
				var err error
				intercept(f.hook, func() { _, err = commit(book, tagging) })
				if f.hit == "" {
					break
				}
				outcome, recoverErr := Recover(book)
				must(t, recoverErr)
				if err == nil || outcome == Completed {
					wantFiles(t, contents(t, book), tagged)
					err = restore(book, "")
					must(t, err)
				}
				wantFiles(t, contents(t, book), untagged)
			}
		}
	})
}

func TestASpliceIsUndoneFromTheHistoryAndNotOverLaterWork(t *testing.T) {
	newHome(t)
	book := Target{Root: t.TempDir(), Entry: "ncc.html"}
	for name, data := range untagged {
		put(t, filepath.Join(book.Root, name), data)
	}
	renames := 0
	intercept(func(op operation, path string) error {
		if op == opRename && filepath.Base(filepath.Dir(path)) == filepath.Base(book.Root) {
			renames++
		}
		if renames > 1 {
			return os.ErrClosed
		}
		return nil
	}, func() { _, _ = commit(book, tagging) })
	put(t, filepath.Join(book.Root, "ncc.html"), "later")
	if outcome, err := Recover(book); outcome != Undone || err != nil || contents(t, book)["a.mp3"] != noise {
		t.Fatalf("got %v, %v", outcome, err)
	}

	_, err := commit(book, tagging[:1])
	must(t, err)
	put(t, filepath.Join(book.Root, "a.mp3"), "[new]"+noise[1:]+"!")
	err = restore(book, "")
	mustBe(t, err, ErrChanged, "a.mp3")
}
