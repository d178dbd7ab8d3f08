package library

import (
	"context"
	"sync"

	"dtbmeta/model/book"
)

// lookahead lets the search for books run ahead of the work on them, so that their number is known early.
type lookahead struct {
	mutex   sync.Mutex
	changed *sync.Cond
	waiting []found
	count   int
	last    book.Location
	ended   bool
	whole   bool
}

type found struct {
	location book.Location
	err      error
}

func newLookahead() *lookahead {
	q := new(lookahead)
	q.changed = sync.NewCond(&q.mutex)
	return q
}

func (q *lookahead) fill(ctx context.Context, books Books) {
	defer func() {
		if cause := recover(); cause != nil {
			near := book.Location{Root: q.last.Root}
			q.add(found{near, crashed(near, cause)})
		}
		q.mutex.Lock()
		defer q.mutex.Unlock()
		q.ended, q.whole = true, ctx.Err() == nil
		q.changed.Signal()
	}()
	for l, err := range books {
		if ctx.Err() != nil {
			return
		}
		q.add(found{l, err})
	}
}

func (q *lookahead) add(f found) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.waiting, q.last = append(q.waiting, f), f.location
	q.count++
	q.changed.Signal()
}

func (q *lookahead) next() (found, bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for len(q.waiting) == 0 && !q.ended {
		q.changed.Wait()
	}
	if len(q.waiting) == 0 {
		return found{}, false
	}
	f := q.waiting[0]
	q.waiting = q.waiting[1:]
	return f, true
}

func (q *lookahead) total() int {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if !q.whole {
		return 0
	}
	return q.count
}
