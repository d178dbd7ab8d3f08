package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"dtbmeta/cmd/dtbmeta/internal/lineedit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

func (a *app) restoreCommand() *cobra.Command {
	var w writing
	var bulk bool
	var c *cobra.Command
	c = a.verb("restore", 0, 1, func(ctx context.Context, args []string) error {
		switch {
		case bulk && len(args) == 0:
			return a.takeBack(ctx, w.dryRun)
		case bulk:
			return usageError(c, msg.Err("restore.bulkPath"))
		case len(args) == 0:
			return usageError(c, msg.Err("usage.tooFew"))
		}
		s, err := findToWrite(ctx, args[0], w)
		if err != nil {
			return err
		}
		if s.several() {
			return a.restoreMany(ctx, s, w.dryRun)
		}
		r := restore(s.first[0], w.dryRun)
		a.out.Lines(append(r.said, r.diff...)...)
		return r.err
	})
	c.Flags().BoolVar(&bulk, "bulk", false, msg.T("flag.bulk"))
	w.addFlags(c)
	return c
}

// restored is what became of one book. Something may be said of it even if it failed.
type restored struct {
	said, diff []string
	err        error
}

func restore(l book.Location, dryRun bool) (r restored) {
	if dryRun {
		v, err := book.Previous(l)
		if err != nil {
			return restored{err: err}
		}
		when := v.Saved.Local().Format(lineedit.TimeLayout)
		return restored{said: []string{msg.N("restore.would", len(v.Files), "time", when)}, diff: diffLines(v.Files)}
	}
	recovery, err := book.Recover(l)
	// Undoing an interrupted save has taken back the last one. Going further would lose a save that the user wants.
	if r = (restored{said: recoveredLines(recovery), err: err}); err != nil || recovery == book.SaveUndone {
		return r
	}
	v, err := book.Restore(l, "")
	if r.err = err; err == nil {
		r.said = append(r.said, msg.N("cli.restored", len(v.Files), "time", v.Saved.Local().Format(lineedit.TimeLayout), "files", fileNames(v.Files)))
	}
	return r
}

func (a *app) restoreMany(ctx context.Context, s selection, dryRun bool) error {
	var taken, unsaved, failed int
	bar := a.progress(msg.T("progress.restoring"))
	for r := range library.Run(ctx, s.books, func(_ context.Context, l book.Location) (restored, error) { return restore(l, dryRun), nil }) {
		if len(r.Value.said) > 0 {
			a.out.Lines(append(append([]string{pathOf(r.Location)}, indented(r.Value.said)...), r.Value.diff...)...)
		}
		switch err := errors.Join(r.Err, r.Value.err); {
		case err == nil:
			taken++
		case errors.Is(err, book.ErrNoHistory):
			unsaved++
		default:
			failed++
			a.raise(faulty)
			a.log.Lines(troubleLines(r.Location, err)...)
		}
		bar.update(r.Progress)
	}
	bar.close()
	a.sumUpRestored(dryRun, taken, count{msg.T("count.noHistory"), unsaved}, count{msg.T("count.failed"), failed})
	return ctx.Err()
}

func (a *app) sumUpRestored(dryRun bool, taken int, others ...count) {
	if dryRun {
		a.out.Lines(msg.N("cli.wouldChangeBooks", taken))
	} else {
		a.out.Lines(msg.N("restore.books", taken))
	}
	a.out.Lines(counts(others...)...)
}

func (a *app) takeBack(ctx context.Context, dryRun bool) error {
	past, err := library.LastEdit()
	if err != nil {
		return err
	}
	if past == nil {
		return msg.Err("restore.noBulk")
	}
	a.out.Lines(msg.T("restore.bulk", "time", past.Time.Local().Format(lineedit.TimeLayout), "edit", past.Label))
	var taken, failed int
	bar := a.progress(msg.T("progress.restoring"))
	tell := func(l book.Location, diff []string, err error) {
		if err != nil {
			failed++
			a.raise(faulty)
			a.log.Lines(troubleLines(l, err)...)
			return
		}
		taken++
		a.out.Lines(append([]string{"  " + pathOf(l)}, diff...)...)
	}
	if dryRun {
		for r := range past.Preview(ctx, draft.Options{}) {
			tell(r.Location, diffLines(r.Value), r.Err)
			bar.update(r.Progress)
		}
	} else {
		for r := range past.TakeBack(ctx, draft.Options{}) {
			if r.Err == nil {
				r.Location = r.Value.Location
			}
			tell(r.Location, nil, r.Err)
			bar.update(r.Progress)
		}
	}
	bar.close()
	a.sumUpRestored(dryRun, taken, count{msg.T("count.failed"), failed})
	return ctx.Err()
}
