package main

import (
	"context"
	"sync"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// bulkJob is a job on several books: all are previewed, then saved, and each is told of in its turn.
type bulkJob struct {
	*app
	job
	mutex sync.Mutex
	// remarks holds what a Proposal does not, from the preview of each book.
	remarks map[book.Location]remark

	changed, unchanged, skipped, failed int
}

type remark struct{ before, after, diff []string }

func (a *app) writeMany(ctx context.Context, j job) error {
	b := &bulkJob{app: a, job: j, remarks: map[book.Location]remark{}}
	bulk := library.Bulk{Label: a.command, Edit: j.edit, Open: j.options, Save: j.saving, Previewed: b.previewed}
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

	bar = a.progress(msg.T("progress.saving"))
	turns := make(map[book.Location]int, len(waiting))
	for i, p := range waiting {
		turns[p.Location] = i
	}
	// Books that Ctrl+C kept from being saved are passed over.
	told := 0
	catchUp := func(to int) {
		for ; told < to; told++ {
			if p := waiting[told]; p.Outcome != library.Ready {
				b.tell(p)
			}
		}
	}
	for r := range bulk.Apply(ctx, waiting) {
		catchUp(turns[r.Location])
		p := *waiting[turns[r.Location]]
		if r.Err != nil {
			p.Outcome, p.Err = library.Refused, r.Err
		} else {
			p.Remaining = r.Value.Tally
		}
		b.tell(&p)
		bar.update(r.Progress)
	}
	bar.close()
	if ctx.Err() == nil {
		catchUp(len(waiting))
	}
	b.sumUp()
	return ctx.Err()
}

func (b *bulkJob) previewed(d *draft.Draft, save *draft.Save) {
	said := remark{before: recoveryLines(d)}
	if b.judged && save != nil {
		said.after = remainingLines(d.Findings())
	}
	if b.dryRun && save != nil && len(save.Plans) > 0 {
		said.diff = diffLines(save.Plans[0].Files)
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.remarks[d.Book().Location] = said
}

func (b *bulkJob) tell(p *library.Proposal) {
	b.mutex.Lock()
	said := b.remarks[p.Location]
	delete(b.remarks, p.Location)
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

func (b *bulkJob) sumUp() {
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
