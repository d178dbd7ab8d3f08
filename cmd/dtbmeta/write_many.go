package main

import (
	"context"
	"sync"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// batch is a job on several books: all are previewed, then saved, and each is told of in its turn.
type batch struct {
	*app
	job
	mutex sync.Mutex
	// asides holds what a Proposal does not, from the preview of each book.
	asides map[book.Location]aside

	changed, unchanged, skipped, failed int
}

type aside struct{ before, after, diff []string }

func (a *app) writeMany(ctx context.Context, j job) error {
	b := &batch{app: a, job: j, asides: map[book.Location]aside{}}
	bulk := library.Bulk{Label: a.command, Open: j.options, Save: a.settings.SaveOptions()}
	bulk.Edit = func(d *draft.Draft) ([]msg.Text, error) { return b.preview(ctx, d) }
	var waiting []*library.Proposal
	bar := a.progress(msg.T("progress.reading"))
	for p, at := range bulk.Preview(ctx, j.books) {
		if j.dryRun {
			b.tell(p)
		} else {
			waiting = append(waiting, p)
		}
		bar.update(at)
	}
	bar.close()

	bulk.Edit, bar = j.edit, a.progress(msg.T("progress.saving"))
	// Books that Ctrl+C kept from being saved are passed over.
	catchUp := func(to book.Location) {
		for ; len(waiting) > 0 && waiting[0].Location != to; waiting = waiting[1:] {
			if waiting[0].Outcome != library.Ready {
				b.tell(waiting[0])
			}
		}
	}
	for r := range bulk.Apply(ctx, waiting) {
		catchUp(r.Location)
		p := waiting[0]
		if waiting = waiting[1:]; r.Err != nil {
			p.Outcome, p.Err = library.Refused, r.Err
		} else {
			p.Remaining = r.Value.Tally
		}
		b.tell(p)
		bar.update(r.Progress)
	}
	bar.close()
	if ctx.Err() == nil {
		catchUp(book.Location{})
	}
	b.sumUp()
	return ctx.Err()
}

func (b *batch) preview(ctx context.Context, d *draft.Draft) ([]msg.Text, error) {
	notes, err := b.edit(d)
	said := aside{before: recoveryLines(d)}
	if b.judged && err == nil {
		said.after = remainingLines(d.Findings())
	}
	if b.dryRun && err == nil {
		if save := d.Prepare(b.settings.SaveOptions()); save.Plan(ctx) == nil && len(save.Plans) > 0 {
			said.diff = diffLines(save.Plans[0].Files)
		}
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.asides[d.Book().Location] = said
	return notes, err
}

func (b *batch) tell(p *library.Proposal) {
	b.mutex.Lock()
	said := b.asides[p.Location]
	delete(b.asides, p.Location)
	b.mutex.Unlock()

	lines := said.before
	switch p.Outcome {
	case library.Refused:
		b.failed++
		b.raise(faulty)
		b.log.Lines(append(troubleLines(p.Location, p.Err), indented(lines)...)...)
		return
	case library.Skipped:
		b.skipped++
		lines = append(lines, changeLines(nil, p.Notes)...)
	case library.Unchanged:
		b.unchanged++
		lines = append(lines, changeLines(nil, p.Notes)...)
	case library.Ready:
		b.changed++
		if lines = append(lines, changeLines(p.Changes, p.Notes)...); !b.dryRun {
			lines = append(lines, msg.N("cli.savedCount", p.Files))
		}
	}
	if b.judged && (p.Outcome == library.Ready || p.Remaining.Errors+p.Remaining.Warnings > 0) {
		lines = append(lines, said.after...)
	}
	if b.judged && p.Remaining.Errors > 0 {
		b.raise(faulty)
	}
	if len(lines) > 0 {
		b.out.Lines(append(append([]string{pathOf(p.Location)}, indented(lines)...), said.diff...)...)
	}
}

func (b *batch) sumUp() {
	heading := msg.N("cli.changedBooks", b.changed)
	if b.dryRun {
		heading = msg.N("cli.wouldChangeBooks", b.changed)
	}
	b.out.Lines(heading)
	b.out.Lines(counts(count{msg.T("count.unchanged"), b.unchanged}, count{msg.T("count.skipped"), b.skipped},
		count{msg.T("count.failed"), b.failed})...)
	if b.changed > 0 && !b.dryRun {
		b.out.Lines(msg.T("cli.takeBack"))
	}
}
