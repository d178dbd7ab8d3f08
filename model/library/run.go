package library

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"sync"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// Progress says how far a run has come. Total is 0 while the books are still being counted.
type Progress struct{ Done, Total int }

// Result is what became of one book. Value is the zero value if Err is set.
type Result[T any] struct {
	Location book.Location
	Value    T
	Err      error
	// Progress counts this book too.
	Progress Progress
}

const (
	// ahead is how many results may wait behind a slow book.
	ahead = 64
	// mostWorkers bounds how many books are in memory at once.
	mostWorkers = 16
)

// Run calls work for several books at a time, and yields the results in the order
// of the books, on the caller's goroutine. A failure or panic is that book's error
// alone. Books that share a folder or zip are never worked on at the same time.
//
// Once ctx is cancelled no book is begun. Those already begun are still yielded,
// unless they end with ctx's error, so no write goes untold; ask ctx.Err() whether
// the run was whole. Leaving the loop early waits for them, and drops their results.
func Run[T any](ctx context.Context, books Books, work func(context.Context, book.Location) (T, error)) iter.Seq[Result[T]] {
	return func(yield func(Result[T]) bool) {
		ctx, cancel := context.WithCancel(ctx)
		var running sync.WaitGroup
		defer running.Wait()
		defer cancel()

		// Two more than the processors keep them busy while others wait for the disk.
		workers := min(runtime.GOMAXPROCS(0)+2, mostWorkers)
		jobs, ordered := make(chan *job[T], ahead), make(chan *job[T], ahead)
		list := newLookahead()
		running.Go(func() { list.fill(ctx, books) })
		running.Go(func() { deal(ctx, list, jobs, ordered) })
		for range workers {
			running.Go(func() {
				for j := range jobs {
					j.run(ctx, work)
				}
			})
		}
		done := 0
		for j := range ordered {
			<-j.done
			if ctx.Err() != nil && errors.Is(j.Err, ctx.Err()) {
				continue
			}
			done++
			if j.Progress = (Progress{done, list.total()}); !yield(j.Result) {
				return
			}
		}
	}
}

// Load is Run for work on whole books. Unless o has a Shelf, the books share a new one.
func Load[T any](ctx context.Context, books Books, o draft.Options, work func(*draft.Draft) (T, error)) iter.Seq[Result[T]] {
	o = shelved(o)
	return Run(ctx, books, func(ctx context.Context, l book.Location) (value T, err error) {
		d, err := draft.Load(ctx, l, o)
		if err != nil {
			return value, err
		}
		return work(d)
	})
}

func shelved(o draft.Options) draft.Options {
	if o.Shelf == nil {
		o.Shelf = new(book.Shelf)
	}
	return o
}

type job[T any] struct {
	Result[T]
	// after is closed when the last book in the same folder or zip is done.
	after, done chan struct{}
}

func deal[T any](ctx context.Context, list *lookahead, jobs, ordered chan<- *job[T]) {
	defer close(jobs)
	defer close(ordered)
	type dealt struct {
		root string
		done chan struct{}
	}
	// No more jobs than this are unfinished at once.
	recent := make([]dealt, cap(ordered)+2)
	for n := 0; ; n++ {
		next, ok := list.next()
		if !ok || ctx.Err() != nil {
			return
		}
		j := &job[T]{Result: Result[T]{Location: next.location, Err: next.err}, done: make(chan struct{})}
		for i := range recent {
			if earlier := recent[(n+i)%len(recent)]; earlier.root == j.Location.Root {
				j.after = earlier.done
			}
		}
		recent[n%len(recent)] = dealt{j.Location.Root, j.done}
		select {
		case ordered <- j:
			jobs <- j
		case <-ctx.Done():
			return
		}
	}
}

func (j *job[T]) run(ctx context.Context, work func(context.Context, book.Location) (T, error)) {
	defer close(j.done)
	if j.after != nil {
		<-j.after
	}
	if j.Err == nil {
		j.Err = ctx.Err()
	}
	if j.Err != nil {
		return
	}
	defer func() {
		if cause := recover(); cause != nil {
			j.Err = crashed(j.Location, cause)
		}
	}()
	if value, err := work(ctx, j.Location); err != nil {
		j.Err = err
	} else {
		j.Value = value
	}
}

func crashed(l book.Location, cause any) error {
	return msg.Err("library.crashed", "path", l.Path(), "cause", fmt.Sprint(cause))
}
