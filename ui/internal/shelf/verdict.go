package shelf

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
)

// current returns the row under the cursor, or nil.
func (v *Shelf) current() *library.Row {
	if at := v.table.Cursor(); at >= 0 && at < len(v.listed) {
		return v.rows.Row(v.listed[at])
	}
	return nil
}

// Decide gives the book under the cursor a verdict, after asking for a note if one is wanted.
func (v *Shelf) Decide(decision draft.Decision, withNote bool) {
	switch row := v.current(); {
	case row == nil:
	case withNote:
		ask.Note(v.shell, row.Name(), row.Signoff, decision, func(verdict draft.Verdict) { v.decide(row, verdict) })
	default:
		v.decide(row, draft.Verdict{Decision: decision})
	}
}

// decide moves on at once unless there will be a question, so that a quick second key is for the next book.
func (v *Shelf) decide(row *library.Row, verdict draft.Verdict) {
	moveOn := func() {
		if now := v.current(); now != nil && now.Location == row.Location && verdict.Decision != draft.Clear {
			v.table.Select(min(v.table.Cursor()+1, len(v.listed)-1))
			v.refresh()
		}
	}
	doubtful := verdict.Decision == draft.Accept && row.Objection() != nil
	ask.Decide(v.shell, row.Location, v.options(), verdict, func(decided *library.Row) {
		if _, listed := v.rows.Index(row.Location); v.closed || !listed {
			return
		}
		if doubtful {
			moveOn()
		}
		v.rows.Put(decided)
		v.Changed(msg.T("judging.done", "name", decided.Name(), "verdict", decided.Signoff.Status().Label()))
	})
	if !doubtful {
		moveOn()
	}
}

// CanWaive reports whether the book under the cursor has findings.
func (v *Shelf) CanWaive() bool {
	row := v.current()
	return row != nil && row.Err == nil && row.Tally != check.Tally{}
}

// Waive asks which finding of the book under the cursor is to pass.
func (v *Shelf) Waive() {
	p := v.side.book
	if p.draft == nil {
		p.read = v.Waive
		return
	}
	if l, findings := p.row.Location, p.findings(); len(findings) > 0 {
		ask.Waive(v.shell, p.draft, findings, 0, func(_ *draft.Signoff, outcome string) {
			v.Say(outcome)
			v.RefreshBook(l)
		})
	}
}
