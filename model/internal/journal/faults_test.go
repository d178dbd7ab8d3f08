package journal

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// trial is a save or a restore of a book that is at edition 1, with that save in its history.
type trial struct {
	name   string
	result int
	run    func(Target) error
}

var trials = []trial{
	{"save", 2, func(b Target) error { _, err := commit(b, changesBetween(1, 2)); return err }},
	{"restore", 0, func(b Target) error { return restore(b, "") }},
}

func eachTrial(t *testing.T, test func(*testing.T, trial, func() Target)) {
	eachKind(t, func(t *testing.T, zipped bool) {
		for _, tr := range trials {
			t.Run(tr.name, func(t *testing.T) {
				test(t, tr, func() Target {
					book := newBook(t, zipped)
					save(t, book, 0, 1)
					return book
				})
			})
		}
	})
}

// fault fails step n as a full disk does. As a crash it fails all later steps
// too, and leaves a file that was not yet flushed half written.
type fault struct {
	n     int
	crash bool
	steps int
	hit   operation
}

func (f *fault) hook(op operation, path string) error {
	f.steps++
	if f.steps == f.n {
		f.hit = op
		if info, err := os.Stat(path); f.crash && op == opSync && err == nil {
			_ = os.Truncate(path, info.Size()/2) // Windows refuses for the marker
		}
	}
	if f.steps == f.n || f.crash && f.steps > f.n {
		return syscall.ENOSPC
	}
	return nil
}

// wantHistoryFrom takes back every save, and expects each edition below n in turn.
func wantHistoryFrom(t *testing.T, book Target, n int) {
	t.Helper()
	for n--; n >= 0; n-- {
		err := restore(book, "")
		must(t, err)
		wantFiles(t, contents(t, book), edition(n))
	}
	err := restore(book, "")
	mustBe(t, err, ErrNoHistory)
}

func TestEachStepFailsInTurn(t *testing.T) {
	eachTrial(t, func(t *testing.T, tr trial, fresh func() Target) {
		failed := map[operation]bool{}
		for n := 1; ; n++ {
			book, f := fresh(), &fault{n: n}
			var err error
			intercept(f.hook, func() { err = tr.run(book) })
			if f.hit == "" {
				break
			}
			failed[f.hit] = true
			want := tr.result
			if err != nil {
				want = 1
				mustBe(t, err, syscall.ENOSPC, "the disk is full")
				wantFiles(t, contents(t, book), edition(want))
			}
			wantFiles(t, withoutOurs(contents(t, book)), edition(want))
			_, err = Recover(book)
			must(t, err)
			wantFiles(t, contents(t, book), edition(want))
			wantHistoryFrom(t, book, want)
		}
		if len(failed) != 6 {
			t.Errorf("only these kinds of step were tried: %v", failed)
		}
	})
}

// recovered recovers book and returns its edition, which is 1 or result.
func recovered(t *testing.T, book Target, result int) int {
	t.Helper()
	outcome, err := Recover(book)
	must(t, err)
	got, now := contents(t, book), 1
	if outcome == Completed || outcome == Untouched && maps.Equal(got, edition(result)) {
		now = result
	}
	wantFiles(t, got, edition(now))
	if Interrupted(book) {
		t.Fatal("still interrupted")
	}
	return now
}

func TestCrashAtEachStep(t *testing.T) {
	for _, who := range []string{"same user", "another user", "moved"} {
		t.Run(who, func(t *testing.T) {
			eachTrial(t, func(t *testing.T, tr trial, fresh func() Target) {
				seen := map[int]bool{}
				for n := 2; ; n++ {
					book, f := fresh(), &fault{n: n, crash: true}
					intercept(f.hook, func() { _ = tr.run(book) })
					if f.hit == "" {
						break
					}
					if !Interrupted(book) {
						t.Fatalf("a crash at step %d (%s) is not noticed", n, f.hit)
					}
					home, shelf, found := os.Getenv("DTBMETA_HOME"), filepath.Dir(book.Root), book
					switch who {
					case "another user":
						newHome(t)
					case "moved":
						must(t, os.Rename(shelf, shelf+"2"))
						found.Root = filepath.Join(shelf+"2", filepath.Base(book.Root))
					}
					now := recovered(t, found, tr.result)
					seen[now] = true
					t.Setenv("DTBMETA_HOME", home)
					must(t, os.Rename(filepath.Dir(found.Root), shelf+"3"))
					must(t, os.Rename(shelf+"3", shelf))
					wantHistoryFrom(t, book, now)
				}
				if len(seen) != 2 {
					t.Errorf("crashes led only to %v", seen)
				}
			})
		})
	}
}

// tear leaves a folder book between editions 0 and 1, with its first two files replaced.
func tear(t *testing.T) Target {
	t.Helper()
	book, dead := newBook(t, false), false
	intercept(func(op operation, path string) error {
		if dead = dead || op == opRename && filepath.Base(path) == "b.html"; dead {
			return syscall.EIO
		}
		return nil
	}, func() {
		_, err := commit(book, changesBetween(0, 1))
		mustBe(t, err, ErrInterrupted, "stopped part of the way")
	})
	return book
}

func TestCrashDuringRecovery(t *testing.T) {
	for n := 1; ; n++ {
		book, f := tear(t), &fault{n: n, crash: true}
		intercept(f.hook, func() { _, _ = Recover(book) })
		_, err := Recover(book)
		must(t, err)
		wantFiles(t, contents(t, book), edition(1))
		if f.hit == "" {
			return
		}
	}
}

func TestCrashWhileAFailedSaveIsPutBack(t *testing.T) {
	for n := 1; ; n++ {
		book, f, failed := newBook(t, false), &fault{n: n, crash: true}, false
		intercept(func(op operation, path string) error {
			if failed {
				return f.hook(op, path)
			}
			if failed = op == opRename && filepath.Base(path) == "b.html"; failed {
				return syscall.EIO
			}
			return nil
		}, func() { _, _ = commit(book, changesBetween(0, 1)) })
		newHome(t) // the book alone must be enough
		outcome, err := Recover(book)
		must(t, err)
		if outcome == Completed {
			wantFiles(t, contents(t, book), edition(1))
		} else {
			wantFiles(t, contents(t, book), edition(0))
		}
		if f.hit == "" {
			return
		}
	}
}

func TestRecoveryKeepsLaterChanges(t *testing.T) {
	for _, c := range []struct {
		name, changed string
		otherUser     bool
		outcome       Outcome
		rest          int
		err           error
	}{
		{"to a replaced file", "ncc.html", false, Completed, 1, nil},
		{"to a file not yet replaced", "text/b.html", false, Undone, 0, nil},
		{"with no history to go back by", "text/b.html", true, Completed, 1, ErrChanged},
	} {
		t.Run(c.name, func(t *testing.T) {
			book := tear(t)
			put(t, filepath.Join(book.Root, c.changed), "theirs")
			if c.otherUser {
				newHome(t)
			}
			outcome, err := Recover(book)
			if outcome != c.outcome || !errors.Is(err, c.err) {
				t.Fatalf("got %v, %v", outcome, err)
			}
			want := edition(c.rest)
			want[c.changed] = "theirs"
			wantFiles(t, contents(t, book), want)
		})
	}
}

func TestRecoveryGoesBackWhenATemporaryFileIsDamaged(t *testing.T) {
	book := tear(t)
	temps, _ := filepath.Glob(filepath.Join(book.Root, "text", ours+"*"))
	put(t, temps[0], "damaged")
	if outcome, err := Recover(book); outcome != Undone || err != nil {
		t.Fatalf("got %v, %v", outcome, err)
	}
	wantFiles(t, contents(t, book), edition(0))
}

func TestAWriteRecoversFirstAndReadingDoesNot(t *testing.T) {
	book := tear(t)
	torn := contents(t, book)
	_, err := Previous(book)
	mustBe(t, err, ErrInterrupted)
	wantFiles(t, contents(t, book), torn)
	save(t, book, 1, 2)
	wantHistoryFrom(t, book, 2)
}
