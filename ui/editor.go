package ui

import (
	"context"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// editor is the page of one book.
type editor struct {
	app    *app
	draft  *draft.Draft
	origin origin
	editorPage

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
	keeper        keeper
}

func newEditor(a *app, d *draft.Draft, from origin) *editor {
	return &editor{app: a, draft: d, origin: from, stopMeasuring: func() {}}
}

func (e *editor) location() book.Location { return e.draft.Book().Location }

func (e *editor) idle() bool { return e.busy == "" }

func (e *editor) dirty() bool { return e.draft.Dirty() }

func (e *editor) measured() bool { return e.draft.Contents() != nil }

// measure reads the rest of the book while the form is already in use.
func (e *editor) measure() {
	if e.measured() {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	d, b := e.draft, e.draft.Book()
	e.stopMeasuring = cancel
	kit.Go(func() (*book.Contents, error) { return b.Measure(ctx, nil) }, func(c *book.Contents, err error) {
		switch {
		case ctx.Err() != nil || e.draft != d:
		case err != nil:
			e.app.window.Error(msg.T("editor.measureFailed"), err)
		default:
			d.Attach(c)
			e.refresh()
		}
	})
}

// greet tells what opening the book turned up.
func (e *editor) greet(o opened) {
	switch o.draft.Recovered() {
	case book.SaveCompleted:
		e.app.window.Info(msg.T("editor.interrupted"), msg.T("editor.saveCompleted"))
	case book.SaveUndone:
		e.app.window.Info(msg.T("editor.interrupted"), msg.T("editor.saveUndone"))
	}
	if o.trouble != nil {
		e.keeper.off = true // the file that could not be read is not ours to replace
		e.app.window.Error(msg.T("unsaved.failed"), o.trouble)
	}
	if o.unsaved != nil {
		e.offerUnsaved(o.unsaved)
	}
}

// edited follows every change to the draft.
func (e *editor) edited() {
	e.edits++
	e.said = ""
	e.keep()
	e.refresh()
}

// say shows the outcome of a command in the status line.
func (e *editor) say(outcome string) {
	e.said = outcome
	e.refresh()
}

// did is edited and say in one.
func (e *editor) did(outcome string) {
	e.edits++
	e.keep()
	e.say(outcome)
}

// replace shows the book as it has been read again.
func (e *editor) replace(d *draft.Draft) {
	e.stopMeasuring()
	sameFields := d.Schema() == e.draft.Schema()
	e.draft = d
	if sameFields {
		e.form.SetDraft(d)
	} else {
		e.show()
	}
	if l := e.app.library; l != nil {
		l.refreshBook(e.location())
	}
}

// work marks the editor busy until the function that it returns is called.
func (e *editor) work(status string) (finished func()) {
	e.busy = status
	e.refresh()
	return func() {
		e.busy = ""
		e.refresh()
	}
}

// resume does what the user asked for while the editor was busy.
func (e *editor) resume() {
	if next := e.afterwards; next != nil && e.idle() && !e.app.window.InDialog() {
		defer e.leave(next)
	}
	e.afterwards = nil
}

// leave runs next once there are no edits to lose, asking what to do with any.
func (e *editor) leave(next func()) {
	e.form.Commit()
	switch {
	case !e.idle():
		e.afterwards = next
	case !e.dirty():
		next()
	case !e.asking:
		e.asking = true
		dialog := e.app.window.Ask(msg.T("leave.title"), msg.N("leave.text", len(e.draft.Changes()), "title", e.title()),
			kit.Action{Label: msg.T("editor.save"), Default: true, Do: func() { e.save(false, next) }},
			kit.Action{Label: msg.T("leave.discard"), Do: next},
			kit.CancelAction())
		dialog.OnClosed = func() { e.asking = false }
	}
}

func (e *editor) close() {
	e.closed = true
	e.stopMeasuring()
	e.forget()
}

func (e *editor) undo() {
	if step, ok := e.draft.Undo(); ok {
		e.did(msg.T("editor.undone", "step", step.Label.String()))
		e.showStep(step)
	}
}

func (e *editor) redo() {
	if step, ok := e.draft.Redo(); ok {
		e.did(msg.T("editor.redone", "step", step.Label.String()))
		e.showStep(step)
	}
}

// showStep takes the user to the field that an undo changed, unless they are there.
func (e *editor) showStep(step draft.Step) {
	field := e.draft.Schema().Field(step.Field)
	if current, _, inPlace := e.form.Current(); field != nil && (!inPlace || current != field) {
		e.goTo(field, 0)
	}
}

func (e *editor) revert() {
	e.draft.Revert()
	e.did(msg.T("editor.reverted"))
}
