package journal

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestSaveAndGoBack(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		book := newBook(t, zipped)
		original := tree(t, filepath.Dir(book.Root))
		save(t, book, 0, 1)
		id := save(t, book, 1, 2)
		version, err := Previous(book)
		must(t, err)
		if version.ID != id || time.Since(version.Saved) > time.Hour || !reflect.DeepEqual(version.Changes, changesBetween(2, 1)) {
			t.Errorf("Previous gives %v", version)
		}
		wantFiles(t, contents(t, book), edition(2))
		wantHistoryFrom(t, book, 2)
		wantFiles(t, tree(t, filepath.Dir(book.Root)), original)
	})
}

func TestReadingAndSavingNothingWriteNothing(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		book, home := newBook(t, zipped), newHome(t)
		intercept(func(op operation, path string) error {
			t.Errorf("%s %s", op, path)
			return nil
		}, func() {
			id, err := commit(book, changesBetween(0, 0))
			must(t, err)
			outcome, err := Recover(book)
			must(t, err)
			_, err = Previous(book)
			mustBe(t, err, ErrNoHistory)
			if entries, _ := os.ReadDir(home); id != "" || outcome != Untouched || Interrupted(book) || len(entries) > 0 {
				t.Errorf("got %q, %v, %v", id, outcome, entries)
			}
		})
	})
}

// changeOutside does what another program would to a book at edition n, and returns its files.
func changeOutside(t *testing.T, book Target, n int, name, data string) map[string]string {
	files := edition(n)
	files[name] = data
	if book.Zip {
		put(t, book.Root, zipOf(t, files))
	} else {
		put(t, filepath.Join(book.Root, name), data)
	}
	return files
}

func TestOutsideChangesAreNeverOverwritten(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		book := newBook(t, zipped)
		save(t, book, 0, 1)
		want := changeOutside(t, book, 1, "a.smil", "theirs")
		_, err := commit(book, changesBetween(1, 2))
		mustBe(t, err, ErrChanged, "a.smil")
		_, err = commit(book, []Change{{Name: "gone.smil", Old: []byte("a"), New: []byte("b")}})
		mustBe(t, err, ErrChanged, "gone.smil")
		_, err = Previous(book)
		mustBe(t, err, ErrChanged, "a.smil")
		err = restore(book, "")
		mustBe(t, err, ErrChanged, "a.smil")
		wantFiles(t, contents(t, book), want)
	})
}

func TestAChangeMadeDuringTheSaveIsKept(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		book := newBook(t, zipped)
		var want map[string]string
		intercept(func(_ operation, path string) error {
			if want == nil && filepath.Base(path) == draftName {
				want = changeOutside(t, book, 0, "a.smil", "theirs")
			}
			return nil
		}, func() {
			_, err := commit(book, changesBetween(0, 1))
			mustBe(t, err, ErrChanged)
		})
		wantFiles(t, contents(t, book), want)
	})
}

func TestRestoreKeepsChangesToOtherFiles(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		book := newBook(t, zipped)
		save(t, book, 0, 1)
		changeOutside(t, book, 1, "other.opf", "one")
		other := Target{book.Root, zipped, "other.opf"}
		_, err := commit(other, []Change{{Name: "other.opf", Old: []byte("one"), New: []byte("two")}})
		must(t, err)
		want := edition(0)
		for _, step := range []struct {
			book  Target
			other string
		}{{book, "two"}, {other, "one"}} {
			err = restore(step.book, "")
			must(t, err)
			want["other.opf"] = step.other
			wantFiles(t, contents(t, book), want)
		}
	})
}

func TestRestoreOfOneSaveOnly(t *testing.T) {
	book := newBook(t, false)
	first, second := save(t, book, 0, 1), save(t, book, 1, 2)
	err := restore(book, first)
	mustBe(t, err, ErrChanged, "saved again")
	err = restore(book, second)
	must(t, err)
	err = restore(book, second)
	mustBe(t, err, ErrNoHistory)
	wantFiles(t, contents(t, book), edition(1))
}

func TestReadOnlyIsRefused(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		names := []string{"book/a.smil", "book/text", "book"}
		if zipped {
			names = []string{"book.zip", "."}
		}
		if runtime.GOOS == "windows" {
			names = names[:1]
		}
		for _, name := range names {
			book := newBook(t, zipped)
			path := filepath.Join(filepath.Dir(book.Root), name)
			must(t, os.Chmod(path, 0o555))
			_, err := commit(book, changesBetween(0, 1))
			must(t, os.Chmod(path, 0o755))
			mustBe(t, err, ErrReadOnly, filepath.Base(path)+" is read-only")
			wantFiles(t, contents(t, book), edition(0))
		}
	})
}

func TestNothingIsSavedWithoutHistory(t *testing.T) {
	book := newBook(t, false)
	put(t, filepath.Join(newHome(t), "history"), "in the way")
	_, err := commit(book, changesBetween(0, 1))
	mustBe(t, err, nil, "DTBMETA_HOME")
	wantFiles(t, contents(t, book), edition(0))
}

func TestNoNameLeadsOutOfTheBook(t *testing.T) {
	book := newBook(t, false)
	outside := filepath.Join(filepath.Dir(book.Root), "outside")
	put(t, outside, "old")
	for _, name := range []string{"../outside", "text/../../outside", filepath.ToSlash(outside), ""} {
		_, err := commit(book, []Change{{Name: name, Old: []byte("old"), New: []byte("new")}})
		mustBe(t, err, nil, "leads outside")
	}

	// A plan comes with the book, so its names are no better.
	book = tear(t)
	outside = filepath.Join(filepath.Dir(book.Root), "outside")
	put(t, outside, edition(0)["text/b.html"])
	temps, _ := filepath.Glob(filepath.Join(book.Root, "text", ours+"*"))
	must(t, os.Rename(temps[0], filepath.Join(filepath.Dir(outside), filepath.Base(temps[0]))))
	const inside, leadingOut = "dGV4dC9iLmh0bWw=", "Li4vb3V0c2lkZQ==" // text/b.html and ../outside
	put(t, markerOf(book), strings.Replace(get(t, markerOf(book)), inside, leadingOut, 1))
	if outcome, err := Recover(book); outcome != Undone || get(t, outside) != edition(0)["text/b.html"] {
		t.Errorf("got %v, %v, and outside holds %q", outcome, err, get(t, outside))
	}
}

func TestOtherSpellingsShareTheHistory(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		book := newBook(t, zipped)
		id := save(t, book, 0, 1)
		t.Chdir(filepath.Dir(book.Root))
		spellings := []string{filepath.Base(book.Root), "../shelf/./" + filepath.Base(book.Root)}
		if runtime.GOOS == "windows" {
			spellings = append(spellings, strings.ToUpper(book.Root))
		} else {
			must(t, os.Symlink(book.Root, "link"))
			spellings = append(spellings, "link")
		}
		for _, root := range spellings {
			if version, err := Previous(Target{root, zipped, "./ncc.html"}); err != nil || version.ID != id {
				t.Errorf("%s: got %v, %v", root, version.ID, err)
			}
		}
	})
}

func TestNewerFormatsAreLeftAlone(t *testing.T) {
	book := newBook(t, false)
	save(t, book, 0, 1)
	newer := filepath.Join(historyOf(t, book).dir, fmt.Sprintf("0000000002-x.v%d", splicedFormat+1))
	put(t, newer, "from the future")
	err := restore(book, "")
	mustBe(t, err, nil, "newer version")

	marker := fmt.Sprintf(`{"Format":%d,"Files":"of another shape"}`, setFormat+1)
	put(t, markerOf(book), marker)
	_, err = commit(book, changesBetween(1, 2))
	mustBe(t, err, nil, "newer version")
	if get(t, markerOf(book)) != marker || get(t, newer) != "from the future" {
		t.Error("a newer file was overwritten")
	}
}

func TestDamagedHistoryIsNotRestored(t *testing.T) {
	book := newBook(t, false)
	save(t, book, 0, 1)
	path := historyOf(t, book).measure()[0].path
	data := []byte(get(t, path))
	data[len(data)/2] ^= 1
	put(t, path, string(data))
	err := restore(book, "")
	mustBe(t, err, nil, "damaged")
	wantFiles(t, contents(t, book), edition(1))
}

func TestADeltaLeadsBothWays(t *testing.T) {
	text := rapid.SliceOf(rapid.ByteRange('a', 'c'))
	for seed := range 2000 {
		c := Change{Old: text.Example(seed), New: text.Example(seed + 1)}
		earlier, back := newDelta(c).undo(c.New)
		later, forth := newDelta(c).reversed().undo(c.Old)
		if !back || !forth || string(earlier) != string(c.Old) || string(later) != string(c.New) {
			t.Fatalf("%q and %q became %q and %q", c.Old, c.New, earlier, later)
		}
	}
}

func BenchmarkSave(b *testing.B) {
	for _, files := range []int{1, 100} {
		b.Run(fmt.Sprint(files, " files"), func(b *testing.B) {
			book, changes := newBook(b, false), make([]Change, files)
			for i := range changes {
				changes[i] = Change{Name: fmt.Sprint(i, ".smil"), Old: []byte("old" + audio), New: []byte("new" + audio)}
				put(b, filepath.Join(book.Root, changes[i].Name), "old"+audio)
			}
			for b.Loop() {
				_, err := commit(book, changes)
				must(b, err)
				for i, c := range changes {
					changes[i].Old, changes[i].New = c.New, c.Old
				}
			}
		})
	}
}

func BenchmarkInterrupted(b *testing.B) {
	book := newBook(b, false)
	for b.Loop() {
		Interrupted(book)
	}
}
