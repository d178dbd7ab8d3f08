package library

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"syscall"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/journal"
)

// batchBytes bounds the old and new bytes that wait in memory for one rewrite of a zip.
const batchBytes = 256 << 20

// unit is books that are changed together or not at all: the volumes of a set, or one book.
type unit []book.Location

// batch is units that share a zip, or a folder and perhaps its list of checksums, and so are best written in one step.
type batch []unit

// batchesOf groups books, keeping their order otherwise. sets holds the other volumes of those that have any.
func batchesOf(books []book.Location, sets map[place][]book.Location) []batch {
	indexes, leaders := make(map[place]int, len(books)), make([]int, len(books))
	for i, l := range books {
		indexes[placeOf(l)], leaders[i] = i, i
	}
	leader := func(i int) int {
		for leaders[i] != i {
			i = leaders[i]
		}
		return i
	}
	join := func(a, b int) {
		a, b = leader(a), leader(b)
		leaders[max(a, b)] = min(a, b)
	}
	for i, l := range books {
		for _, volume := range sets[placeOf(l)] {
			if other, ok := indexes[placeOf(volume)]; ok {
				join(i, other)
			}
		}
	}
	units, roots := make([]unit, len(books)), map[string]int{}
	for i, l := range books {
		units[leader(i)] = append(units[leader(i)], l)
	}
	for i, l := range books {
		if first, ok := roots[l.Root]; ok {
			join(i, first)
		} else {
			roots[l.Root] = i
		}
	}
	batches := make([]batch, len(books))
	for i, u := range units {
		if u != nil {
			batches[leader(i)] = append(batches[leader(i)], u)
		}
	}
	return slices.DeleteFunc(batches, func(b batch) bool { return b == nil })
}

func otherVolumes(c *book.Contents) []book.Location {
	var volumes []book.Location
	for _, volume := range c.Set {
		volumes = append(volumes, volume.Location)
	}
	return volumes
}

// setsAmong finds the sets for batchesOf. A book that cannot be read stands alone.
func setsAmong(ctx context.Context, books []book.Location) map[place][]book.Location {
	sets, shelf := map[place][]book.Location{}, new(book.Shelf)
	for r := range Run(ctx, Listed(books...), func(ctx context.Context, l book.Location) ([]book.Location, error) {
		b, err := book.Open(l, "")
		if err != nil || !b.Volume.InSet() {
			return nil, err
		}
		contents, err := b.Measure(ctx, shelf)
		if err != nil {
			return nil, err
		}
		return otherVolumes(contents), nil
	}) {
		if len(r.Value) > 0 {
			sets[placeOf(r.Location)] = r.Value
		}
	}
	return sets
}

func heldBack(l, by book.Location) error {
	return msg.Wrap(draft.ErrRefused, "saving.setHeldBack", "path", l.Path(), "other", by.Path())
}

// writer changes books in three steps. P is what is known of a book in between, and T what is told of it.
type writer[P, T any] struct {
	// prepare works out one book's change, with the files that it has to keep for that.
	prepare func(context.Context, book.Location) (P, []book.FileChange, error)
	// write changes all the books or none. After a failure it may be called again with fewer.
	write func([]P) error
	// finish hears how the writing went, and is not called for a book that did not get so far.
	finish func(P, error) (T, error)
}

// run works on several batches at a time, as Run does on books.
func (w writer[P, T]) run(ctx context.Context, batches []batch) iter.Seq[Result[T]] {
	return func(yield func(Result[T]) bool) {
		var progress Progress
		firsts, led := make([]book.Location, len(batches)), make(map[place]batch, len(batches))
		for i, b := range batches {
			firsts[i], led[placeOf(b[0][0])] = b[0][0], b
			progress.Total += len(slices.Concat(b...))
		}
		for done := range Run(ctx, Listed(firsts...), func(ctx context.Context, first book.Location) ([]Result[T], error) {
			return w.batch(ctx, led[placeOf(first)]), nil
		}) {
			if done.Err != nil {
				for _, l := range slices.Concat(led[placeOf(done.Location)]...) {
					done.Value = append(done.Value, Result[T]{Location: l, Err: done.Err})
				}
			}
			for _, r := range done.Value {
				if ctx.Err() != nil && errors.Is(r.Err, ctx.Err()) {
					continue
				}
				progress.Done++
				if r.Progress = progress; !yield(r) {
					return
				}
			}
		}
	}
}

// prepared is a unit that is ready to be written, with the places for its results.
type prepared[P, T any] struct {
	books   []P
	results []Result[T]
}

func (w writer[P, T]) batch(ctx context.Context, b batch) []Result[T] {
	results := make([]Result[T], len(slices.Concat(b...)))
	var ready []prepared[P, T]
	rest, held := results, 0
	for _, u := range b {
		p := prepared[P, T]{results: rest[:len(u)]}
		rest = rest[len(u):]
		if size, ok := w.prepareUnit(ctx, u, &p); ok {
			ready, held = append(ready, p), held+size
		}
		if held > batchBytes {
			w.writeUnits(ready)
			ready, held = nil, 0
		}
	}
	w.writeUnits(ready)
	return results
}

func (w writer[P, T]) prepareUnit(ctx context.Context, u unit, p *prepared[P, T]) (size int, ok bool) {
	for i, l := range u {
		one, files, err := w.prepare(ctx, l)
		p.books, p.results[i] = append(p.books, one), Result[T]{Location: l, Err: err}
		for _, f := range files {
			size += len(f.Old) + len(f.New)
		}
	}
	failed := slices.IndexFunc(p.results, func(r Result[T]) bool { return r.Err != nil })
	for i, r := range p.results {
		if failed >= 0 && r.Err == nil {
			p.results[i].Err = cmp.Or(ctx.Err(), heldBack(u[i], u[failed]))
		}
	}
	return size, failed < 0
}

// writeUnits halves its way to a unit that cannot be written, so that it stops no other.
func (w writer[P, T]) writeUnits(units []prepared[P, T]) {
	var books []P
	for _, u := range units {
		books = append(books, u.books...)
	}
	if len(books) == 0 {
		return
	}
	err := w.write(books)
	if err != nil && len(units) > 1 && !stopsAll(err) {
		w.writeUnits(units[:len(units)/2])
		w.writeUnits(units[len(units)/2:])
		return
	}
	for _, u := range units {
		for i, p := range u.books {
			u.results[i].Value, u.results[i].Err = w.finish(p, err)
		}
	}
}

// stopsAll reports whether a failure is the disk's or the zip's, and not one book's.
func stopsAll(err error) bool {
	return errors.As(err, new(syscall.Errno)) ||
		errors.Is(err, journal.ErrBusy) || errors.Is(err, journal.ErrReadOnly) || errors.Is(err, journal.ErrInterrupted)
}
