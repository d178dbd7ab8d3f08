package main

import (
	"context"
	"errors"
	"iter"
	"slices"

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
		return a.restoreOne(ctx, s, w.dryRun)
	})
	c.Flags().BoolVar(&bulk, "bulk", false, msg.T("flag.bulk"))
	w.addFlags(c)
	return c
}

// restoring takes back each book's last save, or in a dry run finds what that would do.
func restoring(ctx context.Context, books library.Books, dryRun bool) iter.Seq[library.Result[library.Restored]] {
	if !dryRun {
		return library.Restore(ctx, books)
	}
	return library.Run(ctx, books, func(_ context.Context, l book.Location) (r library.Restored, err error) {
		r.Version, err = book.Previous(l)
		return r, err
	})
}

func restoredLines(r library.Restored, dryRun bool) (said, diff []string) {
	said, v := lineedit.Recovered(r.Recovery), r.Version
	switch when := v.Saved.Local().Format(lineedit.TimeLayout); {
	case v.ID == "":
		return said, nil
	case dryRun:
		return []string{msg.N("restore.would", len(v.Files), "time", when)}, diffLines(v.Files)
	default:
		return append(said, msg.N("cli.restored", len(v.Files), "time", when, "files", fileNames(v.Files))), nil
	}
}

func (a *app) restoreOne(ctx context.Context, s selection, dryRun bool) error {
	past, unknown := draft.LastSave(ctx, s.first[0])
	bar := a.progress(msg.T("progress.restoringAudio"))
	defer bar.close()
	for r := range restoring(bar.following(ctx), s.books, dryRun) {
		if r.Err != nil {
			return r.Err
		}
		a.out.Lines(slices.Concat(restoredLines(r.Value, dryRun))...)
		if unknown == nil && len(past.Plans) > 1 {
			a.out.Lines(msg.T("cli.note", "note", msg.N("saving.volumesNotRestored", len(past.Plans)-1)))
		}
	}
	return ctx.Err()
}

func (a *app) restoreMany(ctx context.Context, s selection, dryRun bool) error {
	var taken, unsaved, failed int
	bar := a.progress(msg.T("progress.restoring"))
	for r := range restoring(ctx, s.books, dryRun) {
		switch err := r.Err; {
		case err == nil:
			said, diff := restoredLines(r.Value, dryRun)
			a.out.Lines(slices.Concat([]string{pathOf(r.Location)}, indented(said), diff)...)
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
