package library

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// Bulk is one edit of many books, made in two steps: Preview, then Apply.
type Bulk struct {
	// Label tells the user which edit this was, when it is to be taken back.
	Label string
	Edit  Edit
	// Open.Recover lets Preview complete or undo interrupted saves, and is all that it may write. Apply always does.
	Open draft.Options
	// Save.WholeSet is ignored: each volume is a book of its own here.
	Save draft.SaveOptions
}

// Outcome is what a bulk edit would do with a book.
type Outcome uint8

// The outcomes.
const (
	Unchanged Outcome = iota // the book is already as wanted
	Ready                    // Apply will write the changes
	Skipped                  // the edit is not for this book; the notes say why
	Refused                  // the edit is not allowed, or the book cannot be read; Err says why
)

// Proposal is the preview of one book.
type Proposal struct {
	Location book.Location
	// Name is the book's title before the edit, or else the name of its folder or zip.
	Name    string
	Outcome Outcome
	// Err wraps draft.ErrRefused if the edit was at fault, and not the book.
	Err error
	// Changes includes a profile's stamps and a raised revision.
	Changes []draft.Change
	// Notes are the edit's own, and the notices of the save.
	Notes []msg.Text
	// Files counts the files that would be written.
	Files int
	// Remaining counts the findings of an Unchanged book, or those that a Ready one would have.
	Remaining check.Tally

	// before and written identify the book as it was previewed, and the bytes that were to be written.
	before, written string
	now             time.Time
}

// Preview yields what the edit would do with each book, as Run does.
func (b Bulk) Preview(ctx context.Context, books Books) iter.Seq2[*Proposal, Progress] {
	return func(yield func(*Proposal, Progress) bool) {
		now := b.Save.Now
		if now.IsZero() {
			now = time.Now()
		}
		for r := range Load(ctx, books, b.Open, func(d *draft.Draft) (*Proposal, error) { return b.propose(ctx, d, now) }) {
			if r.Err != nil {
				r.Value = &Proposal{Location: r.Location, Name: unreadable(r.Location, r.Err).Name(), Outcome: Refused, Err: r.Err}
			}
			if !yield(r.Value, r.Progress) {
				return
			}
		}
	}
}

func (b Bulk) propose(ctx context.Context, d *draft.Draft, now time.Time) (*Proposal, error) {
	p := &Proposal{Location: d.Book().Location, Name: nameOf(d), before: stateOf(d), now: now}
	save, notes, err := b.plan(ctx, d, now)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, ErrSkipped):
		p.Outcome, p.Notes = Skipped, slices.Concat(notes, []msg.Text{textOf(err)})
		return p, nil
	case err != nil:
		p.Outcome, p.Err = Refused, err
		return p, nil
	}
	p.Notes, p.Remaining = notes, check.Count(d.Findings())
	if len(save.Plans) == 0 {
		return p, nil
	}
	files := save.Plans[0].Files
	p.Outcome, p.Changes, p.Files, p.written = Ready, save.Changes, len(files), digestOf(files, false)
	for _, notice := range save.Notices {
		p.Notes = append(p.Notes, notice.Text)
	}
	return p, nil
}

func (b Bulk) plan(ctx context.Context, d *draft.Draft, now time.Time) (*draft.Save, []msg.Text, error) {
	notes, err := b.Edit(d)
	if err != nil {
		return nil, notes, err
	}
	b.Save.Now, b.Save.WholeSet = now, false
	save := d.Prepare(b.Save)
	return save, notes, save.Plan(ctx)
}

// Apply saves those of the proposals that are Ready, as Run does, and yields each
// book's new row. It writes exactly the bytes that were previewed, all or none for
// each book; one that has changed since is refused with book.ErrChanged. Cancelling
// stops between books. With the first book saved, the edit becomes the LastEdit.
func (b Bulk) Apply(ctx context.Context, proposals []*Proposal) iter.Seq[Result[*Row]] {
	return func(yield func(Result[*Row]) bool) {
		var locations []book.Location
		ready := map[place]*Proposal{}
		for _, p := range proposals {
			if p.Outcome == Ready && ready[placeOf(p.Location)] == nil {
				locations, ready[placeOf(p.Location)] = append(locations, p.Location), p
			}
		}
		log := &editLog{label: b.Label}
		defer log.close()
		open := shelved(b.Open)
		open.Recover = true
		for r := range Load(ctx, Listed(locations...), open, func(d *draft.Draft) (*Row, error) {
			if err := b.commit(ctx, d, ready[placeOf(d.Book().Location)], log); err != nil {
				return nil, err
			}
			return ReadRow(context.WithoutCancel(ctx), d.Book().Location, open), nil
		}) {
			if r.Progress.Total = len(locations); !yield(r) {
				return
			}
		}
	}
}

func (b Bulk) commit(ctx context.Context, d *draft.Draft, p *Proposal, log *editLog) error {
	changed := msg.Wrap(book.ErrChanged, "library.changedSince", "path", p.Location.Path())
	if stateOf(d) != p.before {
		return changed
	}
	save, _, err := b.plan(ctx, d, p.now)
	if err != nil {
		return err
	}
	if len(save.Plans) == 0 || digestOf(save.Plans[0].Files, false) != p.written {
		return changed
	}
	n, err := log.begin(p)
	if err != nil {
		return err
	}
	saved, err := save.Commit(ctx)
	if err != nil {
		log.failed(n, p.Location)
		return err
	}
	log.saved(n, saved[0].ID)
	return nil
}

// stateOf identifies the bytes of all of a book's markup.
func stateOf(d *draft.Draft) string {
	return fmt.Sprintf("%.32s%08x", d.Book().Fingerprint(), d.Contents().Fingerprint())
}

// digestOf identifies changes to files, in any order. Those of a restore are reversed, to compare with the save's.
func digestOf(files []book.FileChange, reversed bool) string {
	sums := make([]string, len(files))
	for i, f := range files {
		if reversed {
			f.Old, f.New = f.New, f.Old
		}
		sums[i] = fmt.Sprintf("%x%x", sha256.Sum256(f.Old), sha256.Sum256(f.New))
	}
	slices.Sort(sums)
	return fmt.Sprintf("%.16x", sha256.Sum256([]byte(strings.Join(sums, ""))))
}

func textOf(err error) msg.Text {
	if worded := new(msg.Error); errors.As(err, &worded) {
		return worded.Text
	}
	return msg.Literal(err.Error())
}
