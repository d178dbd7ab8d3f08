package journal

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func historyOf(t *testing.T, book Target) history {
	p, err := locate(book)
	must(t, err)
	h, err := p.history(p.entry)
	must(t, err)
	return h
}

func TestABookKeepsItsNewestSaves(t *testing.T) {
	book := newBook(t, false)
	for n := range savesPerBook + 2 {
		save(t, book, n, n+1)
	}
	for range savesPerBook {
		err := restore(book, "")
		must(t, err)
	}
	err := restore(book, "")
	mustBe(t, err, ErrNoHistory)
	wantFiles(t, contents(t, book), edition(2))
}

func TestTheNewestSaveIsKeptWhateverItsSize(t *testing.T) {
	book := newBook(t, false)
	save(t, book, 0, 1)
	id, h := save(t, book, 1, 2), historyOf(t, book)
	must(t, os.Truncate(h.measure()[1].path, bytesPerBook+1))
	h.prune()
	if left := h.measure(); len(left) != 1 || left[0].id != id {
		t.Errorf("left %v", left)
	}
}

func TestTheSweepTakesTheOldestAndSparesTheRecent(t *testing.T) {
	all := t.TempDir()
	for book, days := range map[string]int{"a": 30, "b": 400, "c": 8, "d": 6} {
		path, saved := filepath.Join(all, book, "0000000001-x.v1"), time.Now().AddDate(0, 0, -days)
		put(t, path, book)
		must(t, os.Chtimes(path, saved, saved))
	}
	for _, c := range []struct {
		blocks int64
		want   string
	}{{4, "abcd"}, {3, "acd"}, {2, "cd"}, {0, "d"}} {
		sweep(all, c.blocks*blockSize)
		books, _ := os.ReadDir(all)
		left := ""
		for _, book := range books {
			left += book.Name()
		}
		if left != c.want {
			t.Errorf("in %d blocks: left %q, want %q", c.blocks, left, c.want)
		}
	}
}

func TestTheSweepRunsOnceADay(t *testing.T) {
	all, yesterday := t.TempDir(), time.Now().Add(-sweepEvery)
	first, second := sweepDue(all), sweepDue(all)
	must(t, os.Chtimes(filepath.Join(all, "swept"), yesterday, yesterday))
	if nextDay := sweepDue(all); !first || second || !nextDay {
		t.Errorf("due: %v, %v, %v", first, second, nextDay)
	}
}
