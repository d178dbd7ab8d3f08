// Package editor is the screen of one book: its form, the side panes, and their dialogs.
package editor

import (
	"context"

	"dtbmeta/forms"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// Library is the list of books from which one was opened.
type Library interface {
	Rows() *library.Collection
	// PlaceOf returns a book's place in the list, from 1, or 0.
	PlaceOf(book.Location) (place, of int)
	// RefreshBook reads a book's row again after a save.
	RefreshBook(book.Location)
}

// Editor is the page of one book.
type Editor struct {
	shell   screen.Shell
	library Library
	draft   *draft.Draft
	origin  Origin
	widgets

	// edits counts changes to the draft, so that background work can tell whether the user went on typing.
	edits int
	// busy is the status shown while the book is being written or read again, which the user need not wait for.
	busy string
	// afterwards is what the user asked for meanwhile.
	afterwards func()
	// said is the outcome of the last command, shown until the next edit.
	said string
	// asking is set while the question about unsaved edits is open.
	asking bool
	// closed is set once the page has gone, for work that ends later.
	closed        bool
	stopMeasuring context.CancelFunc
	crashCopy     crashCopy
	playback      *playback
}

// Location says where the book is.
func (e *Editor) Location() book.Location { return e.draft.Book().Location }

// Idle reports whether the book is neither being written nor read again.
func (e *Editor) Idle() bool { return e.busy == "" }

// Dirty reports whether there are unsaved edits.
func (e *Editor) Dirty() bool { return e.draft.Dirty() }

// Measured reports whether all of the book's files have been read.
func (e *Editor) Measured() bool { return e.draft.Contents() != nil }

// Form returns the book's fields.
func (e *Editor) Form() *forms.Form { return e.form }

// Edits rises at each change to the draft.
func (e *Editor) Edits() int { return e.edits }

// CanUndo reports whether there is a step to undo.
func (e *Editor) CanUndo() bool { return e.draft.CanUndo() }

// CanRedo reports whether there is a step to redo.
func (e *Editor) CanRedo() bool { return e.draft.CanRedo() }

// UseProfile judges the book by another profile. Show must follow.
func (e *Editor) UseProfile(p *catalog.Profile) {
	e.form.Commit()
	e.draft.SetProfile(p)
}

// Reword follows a change of language. Show must follow.
func (e *Editor) Reword() {
	e.form.Commit()
	e.said = ""
	e.draft.Reword()
}

// edited follows every change to the draft.
func (e *Editor) edited() {
	e.edits++
	e.said = ""
	e.keep()
	e.refresh()
}

// say shows the outcome of a command in the status line.
func (e *Editor) say(outcome string) {
	e.said = outcome
	e.shell.Window().Announce(outcome)
	e.refresh()
}

// did is edited and say in one.
func (e *Editor) did(outcome string) {
	e.edits++
	e.keep()
	e.say(outcome)
}

// replace shows the book as it has been read again.
func (e *Editor) replace(d *draft.Draft) {
	e.stopMeasuring()
	sameFields := d.Schema() == e.draft.Schema()
	e.draft = d
	if sameFields {
		e.form.SetDraft(d)
	} else {
		e.Show()
	}
	if l := e.library; l != nil {
		l.RefreshBook(e.Location())
	}
}

// work marks the editor busy until the function that it returns is called.
func (e *Editor) work(status string) (finished func()) {
	e.busy = status
	e.refresh()
	hush := e.shell.Window().AnnounceUntil(func() string { return e.busy })
	return func() {
		hush()
		e.busy = ""
		e.refresh()
	}
}

// resume does what the user asked for while the editor was busy.
func (e *Editor) resume() {
	if next := e.afterwards; next != nil && e.Idle() && !e.shell.Window().InDialog() {
		defer e.Leave(next)
	}
	e.afterwards = nil
}

// Leave runs next once there are no edits to lose, asking what to do with any.
func (e *Editor) Leave(next func()) {
	e.form.Commit()
	switch {
	case !e.Idle():
		e.afterwards = next
	case !e.Dirty():
		next()
	case !e.asking:
		e.asking = true
		box := dialog.Ask(e.shell.Window(), msg.T("leave.title"), msg.N("leave.text", len(e.draft.Changes()), "title", e.title()),
			dialog.Action{Label: msg.T("editor.save"), Default: true, Do: func() { e.save(false, next) }},
			dialog.Action{Label: msg.T("leave.discard"), Do: next},
			dialog.CancelAction())
		box.OnClosed = func() { e.asking = false }
	}
}

// Close stops the work that is under way, and gives up unsaved edits.
func (e *Editor) Close() {
	e.closed = true
	e.stopMeasuring()
	e.book.stop()
	e.playback.end()
	e.forget()
}

// Undo takes back the last edit.
func (e *Editor) Undo() {
	if step, ok := e.draft.Undo(); ok {
		e.did(msg.T("editor.undone", "step", step.Label.String()))
		e.showStep(step)
	}
}

// Redo makes an undone edit again.
func (e *Editor) Redo() {
	if step, ok := e.draft.Redo(); ok {
		e.did(msg.T("editor.redone", "step", step.Label.String()))
		e.showStep(step)
	}
}

// showStep takes the user to the field that an undo changed, unless they are there.
func (e *Editor) showStep(step draft.Step) {
	field := e.draft.Schema().Field(step.Field)
	if current, _, inPlace := e.form.Current(); field != nil && (!inPlace || current != field) {
		e.goTo(field, 0)
	}
}

// Revert takes back every unsaved edit, as one step.
func (e *Editor) Revert() {
	e.draft.Revert()
	e.did(msg.T("editor.reverted"))
}
