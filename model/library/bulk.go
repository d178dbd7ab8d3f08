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
	// Save.WholeSet is ignored: the Edit is made in each volume that is among the books.
	Save draft.SaveOptions
	// Previewed, which may be nil, sees each edited book during Preview, on any goroutine.
	// The save is planned, or nil if the book was skipped or refused.
	Previewed func(*draft.Draft, *draft.Save)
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
	// volumes are the others of the book's set.
	volumes []book.Location
	// sharesUID knows the other books of the run.
	sharesUID func(string) bool
}

// Preview yields what the edit would do with each book, as Run does. A volume waits for
// the others of its set, since all are Refused if one is.
func (b Bulk) Preview(ctx context.Context, books Books) iter.Seq2[*Proposal, Progress] {
	return func(yield func(*Proposal, Progress) bool) {
		now := b.Save.Now
		if now.IsZero() {
			now = time.Now()
		}
		var progress Progress
		yieldAll := func(proposals []*Proposal) bool {
			return !slices.ContainsFunc(proposals, func(p *Proposal) bool {
				progress.Done++
				return !yield(p, progress)
			})
		}
		sets, holders := newWaitingVolumes(), holdersAmong(ctx, books)
		for r := range Load(ctx, books, b.Open, func(d *draft.Draft) (*Proposal, error) {
			return b.propose(ctx, d, now, sharedWith(d.Book(), holders))
		}) {
			if r.Err != nil {
				r.Value = &Proposal{Location: r.Location, Name: unreadable(r.Location, r.Err).Name(), Outcome: Refused, Err: r.Err}
			}
			if progress.Total = r.Progress.Total; !yieldAll(sets.add(r.Value)) {
				return
			}
		}
		if ctx.Err() == nil {
			yieldAll(sets.rest())
		}
	}
}

func (b Bulk) propose(ctx context.Context, d *draft.Draft, now time.Time, sharesUID func(string) bool) (*Proposal, error) {
	p := &Proposal{Location: d.Book().Location, Name: nameOf(d), before: stateOf(d), now: now, volumes: otherVolumes(d.Contents()), sharesUID: sharesUID}
	d.Among(sharesUID)
	save, notes, err := b.plan(ctx, d, now)
	if b.Previewed != nil {
		b.Previewed(d, save)
	}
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
	if err := save.Check(ctx); err != nil {
		return nil, notes, err
	}
	return save, notes, nil
}

// Apply saves those of the proposals that are Ready, as Run does, and yields each book's new row.
// It writes exactly the bytes that were previewed; a book that has changed since is refused with
// book.ErrChanged. Each book, or each set of volumes, is saved whole or not at all, and a zip is
// written once. Cancelling stops between books. With the first book saved, the edit becomes the LastEdit.
func (b Bulk) Apply(ctx context.Context, proposals []*Proposal) iter.Seq[Result[*Row]] {
	return func(yield func(Result[*Row]) bool) {
		var locations []book.Location
		ready, sets := map[place]*Proposal{}, map[place][]book.Location{}
		for _, p := range proposals {
			if at := placeOf(p.Location); p.Outcome == Ready && ready[at] == nil {
				locations, ready[at], sets[at] = append(locations, p.Location), p, p.volumes
			}
		}
		log := &editLog{label: b.Label}
		defer log.close()
		b.Open = shelved(b.Open)
		b.Open.Recover = true
		writer[*saving, *Row]{
			prepare: func(ctx context.Context, l book.Location) (*saving, []book.FileChange, error) {
				plan, err := b.replan(ctx, ready[placeOf(l)])
				if err != nil {
					return nil, nil, err
				}
				return &saving{Proposal: ready[placeOf(l)], plan: plan}, plan.Files, nil
			},
			write: func(books []*saving) error { return log.commit(ctx, books) },
			finish: func(s *saving, err error) (*Row, error) {
				if err != nil {
					log.failed(s.number, err)
					return nil, err
				}
				return ReadRow(context.WithoutCancel(ctx), s.Location, b.Open), nil
			},
		}.run(ctx, batchesOf(locations, sets))(yield)
	}
}

// saving is a book that is about to be saved.
type saving struct {
	*Proposal
	plan *book.Plan
	// number is its number in the record of the edit, once it has one.
	number int
}

// replan makes the edit again, and returns its plan if that is the one that was previewed.
func (b Bulk) replan(ctx context.Context, p *Proposal) (*book.Plan, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	d, err := draft.Load(ctx, p.Location, b.Open)
	if err != nil {
		return nil, err
	}
	changed := msg.Wrap(book.ErrChanged, "library.changedSince", "path", p.Location.Path())
	if stateOf(d) != p.before {
		return nil, changed
	}
	d.Among(p.sharesUID)
	save, _, err := b.plan(ctx, d, p.now)
	if err != nil {
		return nil, err
	}
	if len(save.Plans) == 0 || digestOf(save.Plans[0].Files, false) != p.written {
		return nil, changed
	}
	return save.Plans[0], nil
}

// stateOf identifies the bytes of all of a book's markup.
func stateOf(d *draft.Draft) string {
	return fmt.Sprintf("%.32s%08x", d.Book().Fingerprint(), d.Contents().Fingerprint())
}

// digestOf identifies changes to files, in any order. Those of a restore are reversed, to compare with the save's.
func digestOf(files []book.FileChange, reversed bool) string {
	files = slices.DeleteFunc(slices.Clone(files), func(f book.FileChange) bool { return f.Shared })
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
