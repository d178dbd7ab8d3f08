package library

import (
	"context"
	"errors"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/book"
)

// numbered lists n books that need not exist, each group of them in one folder.
func numbered(n, group int) Books {
	locations := make([]book.Location, n)
	for i := range locations {
		locations[i] = book.Location{Root: "root" + strconv.Itoa(i/group), Entry: strconv.Itoa(i)}
	}
	return Listed(locations...)
}

func TestResultsKeepTheOrderAndFailuresStayWithTheirBook(t *testing.T) {
	failure := errors.New("no luck")
	n := 0
	for r := range Run(t.Context(), numbered(300, 1), func(_ context.Context, l book.Location) (int, error) {
		i, _ := strconv.Atoi(l.Entry)
		time.Sleep(time.Duration(i%7) * 50 * time.Microsecond)
		switch i {
		case 5:
			panic("out of range")
		case 6:
			return 6, failure
		}
		return i, nil
	}) {
		switch {
		case n == 5 && (r.Err == nil || !strings.Contains(r.Err.Error(), "out of range")),
			n == 6 && (!errors.Is(r.Err, failure) || r.Value != 0),
			n != 5 && n != 6 && (r.Err != nil || r.Value != n),
			r.Progress.Done != n+1, r.Progress.Total != 0 && r.Progress.Total != 300:
			t.Errorf("result %d: %+v", n, r)
		}
		n++
	}
	if n != 300 {
		t.Errorf("%d results", n)
	}
}

func TestWorkDoesNotRunFarAheadOfASlowReader(t *testing.T) {
	var begun atomic.Int32
	for r := range Run(t.Context(), numbered(1000, 1), func(context.Context, book.Location) (int32, error) { return begun.Add(1), nil }) {
		if r.Progress.Done == 1 {
			time.Sleep(20 * time.Millisecond)
		}
		if lead := int(begun.Load()) - r.Progress.Done; lead > ahead+1 {
			t.Fatalf("%d results are waiting", lead)
		}
	}
}

func TestCancellingYieldsEveryBookThatWasBegun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var begun atomic.Int32
	yielded := 0
	for r := range Run(ctx, numbered(1000, 1), func(context.Context, book.Location) (int32, error) { return begun.Add(1), nil }) {
		must(t, r.Err)
		if yielded++; yielded == 10 {
			cancel()
		}
	}
	if yielded != int(begun.Load()) || yielded == 1000 {
		t.Errorf("%d begun, %d yielded", begun.Load(), yielded)
	}
}

func TestBooksOfOneZipTakeTurns(t *testing.T) {
	var busy [3]atomic.Bool
	for r := range Run(t.Context(), numbered(210, 70), func(_ context.Context, l book.Location) (bool, error) {
		root := &busy[l.Root[len(l.Root)-1]-'0']
		clash := root.Swap(true)
		time.Sleep(20 * time.Microsecond)
		root.Store(false)
		return clash, nil
	}) {
		if r.Value {
			t.Fatalf("%v was worked on beside its neighbour", r.Location)
		}
	}
}

func TestFind(t *testing.T) {
	root := shelf{
		"a": booktest.Daisy202(t), "a/backup": booktest.Daisy202(t), "b/deep/c": booktest.Z2005(t), "d.zip": booktest.Daisy202(t),
	}.write(t)
	booktest.Write(t, filepath.Join(root, "empty", "notes.txt"), "")
	found := func(names ...string) (paths []string) {
		for i := range names {
			names[i] = filepath.Join(root, names[i])
		}
		for l, err := range Find(names...) {
			path := filepath.ToSlash(within(root, l))
			if err != nil {
				path = "!" + path
			}
			paths = append(paths, path)
		}
		return paths
	}
	same(t, "folder of books", found(""), "a/ncc.html", "a/backup/ncc.html", "b/deep/c/package.opf", "d.zip")
	same(t, "folder of one book", found("a"), "a/ncc.html")
	same(t, "overlapping paths", found("d.zip", "b", "b/deep/c/package.opf"), "d.zip", "b/deep/c/package.opf")
	same(t, "no book", found("empty", "gone", "a"), "!empty", "!gone", "a/ncc.html")
}
