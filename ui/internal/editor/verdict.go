package editor

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
)

// CanJudge reports whether the book can be given a verdict or a waiver, which a sample cannot.
func (e *Editor) CanJudge() bool { return e.origin != FromSample && e.Idle() }

// Decide gives the book a verdict, after asking for a note if one is wanted. In a library it goes on to the next book.
func (e *Editor) Decide(decision draft.Decision, withNote bool) {
	switch {
	case e.Dirty():
		e.say(msg.T("verdict.unsaved"))
	case withNote:
		ask.Note(e.shell, e.title(), e.draft.Signoff(), decision, e.decide)
	default:
		e.decide(draft.Verdict{Decision: decision})
	}
}

func (e *Editor) decide(v draft.Verdict) {
	ask.Decide(e.shell, e.Location(), e.draft.Options(), v, func(row *library.Row) {
		e.signedOff(row.Signoff, msg.T("judging.done", "name", row.Name(), "verdict", row.Signoff.Status().Label()))
		if !e.closed && v.Decision != draft.Clear {
			e.shell.Window().Run("next-book")
		}
	})
}

// Waive asks which finding is to pass, starting at the one that the user is at.
func (e *Editor) Waive() {
	if !e.Measured() {
		e.say(msg.T("findings.measuring"))
		return
	}
	ask.Waive(e.shell, e.draft, e.draft.Findings(), e.findings.cursor, e.signedOff)
}

func (e *Editor) signedOff(s *draft.Signoff, outcome string) {
	if e.library != nil {
		e.library.RefreshBook(e.Location())
	}
	if !e.closed {
		e.draft.UseSignoff(s)
		e.say(outcome)
	}
}

// IgnoreWaivers follows a change of that setting.
func (e *Editor) IgnoreWaivers(ignore bool) {
	e.draft.IgnoreWaivers(ignore)
	e.refresh()
}
