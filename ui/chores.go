package ui

import "dtbmeta/internal/kit"

// chores runs small jobs on the user's own files in the background, one at a time and in order.
type chores struct {
	waiting []chore
}

type chore struct {
	work func() error
	done func(error)
}

// add queues work. done runs on the UI thread.
func (c *chores) add(work func() error, done func(error)) {
	if c.waiting = append(c.waiting, chore{work, done}); len(c.waiting) == 1 {
		c.next()
	}
}

func (c *chores) next() {
	job := c.waiting[0]
	background(job.work, func(err error) {
		if c.waiting = c.waiting[1:]; len(c.waiting) > 0 {
			c.next()
		}
		job.done(err)
	})
}

// background is kit.Go for work that has no result.
func background(work func() error, done func(error)) {
	kit.Go(func() (struct{}, error) { return struct{}{}, work() }, func(_ struct{}, err error) { done(err) })
}
