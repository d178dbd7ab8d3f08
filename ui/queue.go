package ui

import "dtbmeta/internal/kit"

// jobQueue runs small jobs on the user's own files in the background, one at a time and in order.
type jobQueue struct {
	waiting []job
}

type job struct {
	work func() error
	done func(error)
}

// add queues work. done runs on the UI thread.
func (q *jobQueue) add(work func() error, done func(error)) {
	if q.waiting = append(q.waiting, job{work, done}); len(q.waiting) == 1 {
		q.next()
	}
}

func (q *jobQueue) next() {
	first := q.waiting[0]
	kit.Do(first.work, func(err error) {
		if q.waiting = q.waiting[1:]; len(q.waiting) > 0 {
			q.next()
		}
		first.done(err)
	})
}
