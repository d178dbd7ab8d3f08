package library

import (
	"context"
	"os"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/signoff"
)

// Decide records a verdict on a book as it is on the disk now, and returns the book's new row.
// To accept a book with an Objection is refused unless the verdict is Forced, and only then is it recorded as such.
func Decide(ctx context.Context, l book.Location, o draft.Options, v draft.Verdict) (*Row, error) {
	if _, err := os.Stat(l.Root); err != nil {
		return nil, msg.IO(l.Root, err)
	}
	d, unread := draft.Load(ctx, l, o)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	judged, row := signoff.Book{Location: l}, func() *Row { return unreadable(l, unread) }
	if unread == nil {
		judged.Main, judged.Contents = d.Book().Main, d.Contents()
		row = func() *Row {
			d.UseSignoff(signoff.Read(judged))
			return newRow(d)
		}
	}
	if objection := row().Objection(); v.Decision != draft.Accept || objection == nil {
		v.Forced = false
	} else if !v.Forced {
		return nil, objection
	}
	if err := signoff.Decide(judged, v); err != nil {
		return nil, err
	}
	return row(), nil
}

// Objection returns an error that wraps draft.ErrRefused if the book cannot be read, or has errors that are not waived.
func (r *Row) Objection() error {
	switch {
	case r.Err != nil:
		return msg.Wrap(draft.ErrRefused, "verdict.unreadable", "cause", r.Err.Error())
	case r.Tally.Errors > 0:
		return msg.Wrap(draft.ErrRefused, "verdict.errors", "name", r.Name(), "errors", check.Tally{Errors: r.Tally.Errors}.String())
	}
	return nil
}

// WithAcross returns a book's own findings together with those of Across: the worst first, and the waived ones last.
func (r *Row) WithAcross(own []check.Finding) []check.Finding {
	if len(r.across) == 0 {
		return own
	}
	rank := func(f check.Finding) int {
		if f.Waiver != nil {
			return 0
		}
		return int(f.Severity)
	}
	all := slices.Concat(own, r.across)
	slices.SortStableFunc(all, func(a, b check.Finding) int { return rank(b) - rank(a) })
	return all
}
