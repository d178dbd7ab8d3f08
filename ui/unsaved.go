package ui

import (
	"time"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
)

// keeper tracks the copy of the unsaved edits that would outlive a crash.
type keeper struct {
	off bool
	// writing is set while the copy is being written, and stale when there have been edits since that began.
	writing, stale bool
	// kept is set while there may be a copy.
	kept bool
}

// keep writes the edits to the user's own folder. Keystrokes that come during one write share the next.
func (e *editor) keep() {
	k := &e.keeper
	switch {
	case k.off || e.closed || e.origin == fromSample:
	case k.writing:
		k.stale = true
	case !e.dirty():
		e.forget()
	default:
		k.writing, k.stale, k.kept = true, false, true
		e.app.chores.add(e.draft.Unsaved().Keep, func(err error) {
			if k.writing = false; err != nil {
				k.off = true
				e.say(msg.T("unsaved.cannotKeep", "cause", err.Error()))
			} else if k.stale {
				e.keep()
			}
		})
	}
}

func (e *editor) forget() {
	if l := e.location(); e.keeper.kept {
		e.keeper.kept = false
		// A copy that stays behind is offered at the next opening, where it can be discarded.
		e.app.chores.add(func() error { return draft.Forget(l) }, func(error) {})
	}
}

// offerUnsaved takes Escape for yes, since bringing edits back can be undone and discarding them cannot.
func (e *editor) offerUnsaved(u *draft.Unsaved) {
	e.keeper.kept = true
	e.draft.Resume(u)
	changes := e.draft.Changes()
	if len(changes) == 0 {
		e.forget()
		return
	}
	e.draft.Undo()
	content := kit.Column(kit.NewText(msg.T("unsaved.text", "time", u.Kept().Local().Format(minuteLayout))))
	for _, change := range changes[:min(len(changes), 12)] {
		content.Add(kit.NewSecondary(change.String()))
	}
	bringBack := func() {
		e.draft.Redo()
		e.did(msg.T("unsaved.back"))
	}
	e.app.window.ShowDialog(&kit.Dialog{
		Title: msg.T("unsaved.title"), Content: content,
		Actions: []kit.Action{
			{Label: msg.T("unsaved.bringBack"), Default: true, Cancel: true, Do: bringBack},
			{Label: msg.T("unsaved.discard"), Do: e.forget},
		},
	})
}

const minuteLayout = time.DateOnly + " 15:04"
