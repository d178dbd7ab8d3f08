package editor

import (
	"context"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/screen"
)

// Origin is how the user came to a book.
type Origin uint8

// The origins.
const (
	FromPath Origin = iota
	FromSample
	FromLibrary
)

// Opened is a book ready to be shown.
type Opened struct {
	Draft *draft.Draft
	// Unsaved holds edits that a crash left, and trouble why any could not be read.
	Unsaved *draft.Unsaved
	trouble error
}

// Read reads as much of a book as editing needs to start. It may run on any thread.
func Read(l book.Location, options draft.Options) (o Opened, err error) {
	o.Unsaved, o.trouble = draft.FindUnsaved(l)
	if o.Unsaved == nil {
		o.Draft, err = draft.Open(l, options)
		return o, err
	}
	// Kept edits may reach into the other files, so those are read first.
	o.Draft, err = draft.Load(context.Background(), l, options)
	return o, err
}

// Open shows a book, and reads the rest of it meanwhile. library is nil unless the book was opened from one.
func Open(shell screen.Shell, o Opened, from Origin, library Library) *Editor {
	e := &Editor{shell: shell, library: library, draft: o.Draft, origin: from, stopMeasuring: func() {}}
	e.Show()
	e.measure()
	e.tellOfRecovery(o)
	return e
}

// measure reads the rest of the book while the form is already in use.
func (e *Editor) measure() {
	if e.Measured() {
		e.introduce()
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	d, b := e.draft, e.draft.Book()
	e.stopMeasuring = cancel
	hush := e.shell.Window().AnnounceUntil(func() string { return msg.T("findings.measuring") })
	earlier, signoff := d.Signoff(), d.Signoff()
	kit.Go(func() (*book.Contents, error) {
		c, err := b.Measure(ctx, nil)
		if err == nil && earlier != nil {
			signoff = draft.ReadSignoff(b, c) // only now can it tell whether the verdict is stale
		}
		return c, err
	}, func(c *book.Contents, err error) {
		switch hush(); {
		case ctx.Err() != nil || e.draft != d:
		case err != nil:
			dialog.Error(e.shell.Window(), msg.T("editor.measureFailed"), err)
		default:
			if d.Attach(c); d.Signoff() == earlier {
				d.UseSignoff(signoff)
			}
			e.refresh()
			e.introduce()
		}
	})
}

// tellOfRecovery tells what opening the book turned up.
func (e *Editor) tellOfRecovery(o Opened) {
	switch o.Draft.Recovered() {
	case book.NothingToRecover:
	case book.SaveCompleted:
		dialog.Info(e.shell.Window(), msg.T("editor.interrupted"), msg.T("editor.saveCompleted"))
	case book.SaveUndone:
		dialog.Info(e.shell.Window(), msg.T("editor.interrupted"), msg.T("editor.saveUndone"))
	}
	if o.trouble != nil {
		e.crashCopy.off = true // the file that could not be read is not ours to replace
		dialog.Error(e.shell.Window(), msg.T("unsaved.failed"), o.trouble)
	}
	if o.Unsaved != nil {
		e.offerUnsaved(o.Unsaved)
	}
}
