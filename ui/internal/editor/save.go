package editor

import (
	"context"
	"errors"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/screen"
)

// saving is one save on its way through its questions.
type saving struct {
	*draft.Save
	// review is set when the user asked to see the changes first.
	review   bool
	wholeSet bool
	// then, which may be nil, runs once the book is saved.
	then func()
}

// Save writes the edits, after any questions that they raise.
func (e *Editor) Save() { e.save(false, nil) }

// Review shows the changes, and saves them if the user agrees.
func (e *Editor) Review() { e.save(true, nil) }

func (e *Editor) save(review bool, then func()) {
	if !e.Dirty() {
		e.say(msg.T("save.nothing"))
		return
	}
	e.plan(saving{review: review, wholeSet: e.inSet(), then: then})
}

func (e *Editor) inSet() bool { return e.Measured() && len(e.draft.Contents().Set) > 0 }

func (e *Editor) askAboutErrors(s saving) {
	fresh := s.NewErrors
	goOn := func() {
		s.Force = true
		e.goOn(s)
	}
	content := layout.Column(kit.NewText(msg.N("save.newErrors", len(fresh))))
	for _, finding := range fresh[:min(len(fresh), 8)] {
		content.Add(kit.NewText(screen.DescribeFinding(finding)).Toned(kit.ToneError))
	}
	dialog.Show(e.shell.Window(), &dialog.Dialog{
		Title: msg.T("save.errorsTitle"), Content: content,
		Actions: []dialog.Action{
			{Label: msg.T("save.correct"), Default: true, Cancel: true, Do: func() { e.goTo(fresh[0].Field, fresh[0].Item) }},
			{Label: msg.T("save.anyway"), Do: goOn},
		},
	})
}

func (e *Editor) plan(s saving) {
	options := screen.SaveOptions(e.shell)
	options.WholeSet = s.wholeSet
	s.Save = e.draft.Prepare(options)
	finished := e.work(msg.T("save.working"))
	kit.Do(func() error { return s.Plan(context.Background()) }, func(err error) {
		finished()
		switch {
		case err != nil:
			e.saveFailed(err)
		case len(s.NewErrors) > 0 && !s.review:
			e.askAboutErrors(s)
		default:
			e.goOn(s)
		}
		if e.Idle() {
			e.resume()
		}
	})
}

// goOn writes a planned save, after a review if it does more than meets the eye.
func (e *Editor) goOn(s saving) {
	if s.review || s.ReachesFurther() || len(s.Notices) > 0 {
		e.showReview(s)
	} else {
		e.write(s)
	}
}

func (e *Editor) write(s saving) {
	finished := e.work(msg.T("save.working"))
	ctx := e.showingProgress()
	kit.Do(func() error { return s.Write(ctx) }, func(err error) {
		defer e.resume()
		if finished(); err != nil {
			e.saveFailed(err)
		} else {
			e.saved(s)
		}
	})
}

func (e *Editor) saved(s saving) {
	d, err := s.Next(e.draft)
	if err != nil {
		dialog.Error(e.shell.Window(), msg.T("save.notReread"), err)
		return
	}
	e.replace(d)
	outcome := msg.T("save.nothing")
	if len(s.Plans) > 0 {
		outcome = msg.N("save.done", s.Files(), "first", s.Plans[0].Files[0].Name)
	}
	e.did(outcome)
	e.refreshVolumes(s.Plans)
	if s.then != nil {
		e.Leave(s.then)
	}
}

// refreshVolumes has the library read the other volumes that were written.
func (e *Editor) refreshVolumes(plans []*book.Plan) {
	for _, plan := range plans {
		if e.library != nil && plan.Location != e.Location() {
			e.library.RefreshBook(plan.Location)
		}
	}
}

func (e *Editor) saveFailed(err error) {
	if !errors.Is(err, book.ErrChanged) {
		dialog.Error(e.shell.Window(), msg.T("save.failed"), errors.Join(err, msg.Err("save.stillHere")))
		return
	}
	reopen := func() { e.reopen(e.draft.Options(), msg.T("save.reopened")) }
	dialog.Ask(e.shell.Window(), msg.T("save.changedTitle"), err.Error()+"\n\n"+msg.T("save.changedText"),
		dialog.Action{Label: msg.T("save.reopen"), Default: true, Do: reopen}, dialog.CancelAction())
}

// reopen reads the book again, and makes the unsaved edits in it again.
func (e *Editor) reopen(options draft.Options, outcome string) {
	l := e.Location()
	finished := e.work(msg.T("editor.reading"))
	kit.Go(func() (*draft.Draft, error) { return draft.Load(context.Background(), l, options) }, func(d *draft.Draft, err error) {
		defer e.resume()
		finished()
		if err != nil {
			dialog.Error(e.shell.Window(), msg.T("open.failed"), err)
			return
		}
		d.Resume(e.draft.Unsaved())
		e.replace(d)
		e.did(outcome)
	})
}
