package ui

import (
	"context"
	"errors"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// saving is one save on its way through its questions.
type saving struct {
	*draft.Save
	// review is set when the user asked to see the changes first.
	review   bool
	wholeSet bool
	// edits is the editor's count of them when the save was prepared.
	edits int
	// then, which may be nil, runs once the book is saved.
	then func()
}

func (e *editor) save(review bool, then func()) {
	s := saving{review: review, wholeSet: e.inSet(), then: then}
	switch fresh := e.draft.NewErrors(); {
	case !e.dirty():
		e.say(msg.T("save.nothing"))
	case len(fresh) > 0 && !review:
		e.askAboutErrors(fresh, func() { e.plan(s) })
	default:
		e.plan(s)
	}
}

func (e *editor) inSet() bool { return e.measured() && len(e.draft.Contents().Set) > 0 }

func (e *editor) askAboutErrors(fresh []check.Finding, goOn func()) {
	content := kit.Column(kit.NewText(msg.N("save.newErrors", len(fresh))))
	for _, finding := range fresh[:min(len(fresh), 8)] {
		content.Add(kit.NewText(describeFinding(finding)).Toned(kit.ToneError))
	}
	e.app.window.ShowDialog(&kit.Dialog{
		Title: msg.T("save.errorsTitle"), Content: content,
		Actions: []kit.Action{
			{Label: msg.T("save.correct"), Default: true, Cancel: true, Do: func() { e.goTo(fresh[0].Field, fresh[0].Item) }},
			{Label: msg.T("save.anyway"), Do: goOn},
		},
	})
}

func describeFinding(f check.Finding) string {
	return msg.T("save.finding", "subject", f.Subject(), "text", f.Text.String())
}

func (e *editor) plan(s saving) {
	options := e.app.prefs.SaveOptions()
	options.WholeSet = s.wholeSet
	s.Save, s.edits = e.draft.Prepare(options), e.edits
	finished := e.work(msg.T("save.working"))
	background(func() error { return s.Plan(context.Background()) }, func(err error) {
		finished()
		switch {
		case err != nil:
			e.saveFailed(err)
		case s.review || s.ReachesFurther() || len(s.Notices) > 0:
			e.showReview(s)
		default:
			e.commit(s)
		}
		if e.idle() {
			e.resume()
		}
	})
}

// written is the outcome of a save that reached the disk.
type written struct {
	draft *draft.Draft
	// trouble says why the book could not be read back.
	trouble error
}

func (e *editor) commit(s saving) {
	l, options := e.location(), e.draft.Options()
	finished := e.work(msg.T("save.working"))
	kit.Go(func() (w written, err error) {
		if _, err := s.Commit(context.Background()); err != nil {
			return w, err
		}
		w.draft, w.trouble = draft.Load(context.Background(), l, options)
		return w, nil
	}, func(w written, err error) {
		defer e.resume()
		finished()
		switch {
		case err != nil:
			e.saveFailed(err)
		case w.trouble != nil:
			e.app.window.Error(msg.T("save.notReread"), w.trouble)
		default:
			e.saved(s, w.draft)
		}
	})
}

func (e *editor) saved(s saving, d *draft.Draft) {
	if e.edits != s.edits {
		d.Resume(e.draft.Unsaved()) // what was typed during the save
	}
	e.replace(d)
	outcome := msg.T("save.nothing")
	if len(s.Plans) > 0 {
		outcome = msg.N("save.done", s.Files(), "first", s.Plans[0].Files[0].Name)
	}
	e.did(outcome)
	if l := e.app.library; l != nil && len(s.Plans) > 1 {
		for _, plan := range s.Plans[1:] {
			l.refreshBook(plan.Location)
		}
	}
	if s.then != nil {
		e.leave(s.then)
	}
}

func (e *editor) saveFailed(err error) {
	if !errors.Is(err, book.ErrChanged) {
		e.app.window.Error(msg.T("save.failed"), errors.Join(err, msg.Err("save.stillHere")))
		return
	}
	reopen := func() { e.reopen(e.draft.Options(), msg.T("save.reopened")) }
	e.app.window.Ask(msg.T("save.changedTitle"), err.Error()+"\n\n"+msg.T("save.changedText"),
		kit.Action{Label: msg.T("save.reopen"), Default: true, Do: reopen}, kit.CancelAction())
}

// reopen reads the book again, and makes the unsaved edits in it again.
func (e *editor) reopen(options draft.Options, outcome string) {
	l := e.location()
	finished := e.work(msg.T("editor.reading"))
	kit.Go(func() (*draft.Draft, error) { return draft.Load(context.Background(), l, options) }, func(d *draft.Draft, err error) {
		defer e.resume()
		finished()
		if err != nil {
			e.app.window.Error(msg.T("open.failed"), err)
			return
		}
		d.Resume(e.draft.Unsaved())
		e.replace(d)
		e.did(outcome)
	})
}
