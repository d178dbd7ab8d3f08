package editor

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/screen"
)

// crashCopy tracks the copy of the unsaved edits that would outlive a crash.
type crashCopy struct {
	off bool
	// writing is set while the copy is being written, and stale when there have been edits since that began.
	writing, stale bool
	// kept is set while there may be a copy.
	kept bool
}

// keep writes the edits to the user's own folder. Keystrokes that come during one write share the next.
func (e *Editor) keep() {
	k := &e.crashCopy
	switch {
	case k.off || e.closed || e.origin == FromSample:
	case k.writing:
		k.stale = true
	case !e.Dirty():
		e.forget()
	default:
		k.writing, k.stale, k.kept = true, false, true
		e.shell.Queue(e.draft.Unsaved().Keep, func(err error) {
			if k.writing = false; err != nil {
				k.off = true
				e.say(msg.T("unsaved.cannotKeep", "cause", err.Error()))
			} else if k.stale {
				e.keep()
			}
		})
	}
}

func (e *Editor) forget() {
	if l := e.Location(); e.crashCopy.kept {
		e.crashCopy.kept = false
		// A copy that stays behind is offered at the next opening, where it can be discarded.
		e.shell.Queue(func() error { return draft.Forget(l) }, func(error) {})
	}
}

// offerUnsaved takes Escape for yes, since bringing edits back can be undone and discarding them cannot.
func (e *Editor) offerUnsaved(u *draft.Unsaved) {
	e.crashCopy.kept = true
	e.draft.Resume(u)
	changes := e.draft.Changes()
	if len(changes) == 0 {
		e.forget()
		return
	}
	e.draft.Undo()
	content := layout.Column(kit.NewText(msg.T("unsaved.text", "time", u.Kept().Local().Format(screen.MinuteLayout))))
	for _, change := range changes[:min(len(changes), 12)] {
		content.Add(kit.NewSecondary(change.String()))
	}
	bringBack := func() {
		e.draft.Redo()
		e.did(msg.T("unsaved.back"))
	}
	dialog.Show(e.shell.Window(), &dialog.Dialog{
		Title: msg.T("unsaved.title"), Content: content,
		Actions: []dialog.Action{
			{Label: msg.T("unsaved.bringBack"), Default: true, Cancel: true, Do: bringBack},
			{Label: msg.T("unsaved.discard"), Do: e.forget},
		},
	})
}
