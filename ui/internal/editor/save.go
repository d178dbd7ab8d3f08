package editor

import (
	"context"
	"errors"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/screen"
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

// Save writes the edits, after any questions that they raise.
func (e *Editor) Save() { e.save(false, nil) }

// Review shows the changes, and saves them if the user agrees.
func (e *Editor) Review() { e.save(true, nil) }

func (e *Editor) save(review bool, then func()) {
	s := saving{review: review, wholeSet: e.inSet(), then: then}
	switch fresh := e.draft.NewErrors(); {
	case !e.Dirty():
		e.say(msg.T("save.nothing"))
	case len(fresh) > 0 && !review:
		e.askAboutErrors(fresh, func() { e.plan(s) })
	default:
		e.plan(s)
	}
}

func (e *Editor) inSet() bool { return e.Measured() && len(e.draft.Contents().Set) > 0 }

func (e *Editor) askAboutErrors(fresh []check.Finding, goOn func()) {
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
	options := e.shell.Settings().SaveOptions()
	options.WholeSet = s.wholeSet
	s.Save, s.edits = e.draft.Prepare(options), e.edits
	finished := e.work(msg.T("save.working"))
	kit.Do(func() error { return s.Plan(context.Background()) }, func(err error) {
		finished()
		switch {
		case err != nil:
			e.saveFailed(err)
		case s.review || s.ReachesFurther() || len(s.Notices) > 0:
			e.showReview(s)
		default:
			e.commit(s)
		}
		if e.Idle() {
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

func (e *Editor) commit(s saving) {
	l, options := e.Location(), e.draft.Options()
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
			dialog.Error(e.shell.Window(), msg.T("save.notReread"), w.trouble)
		default:
			e.saved(s, w.draft)
		}
	})
}

func (e *Editor) saved(s saving, d *draft.Draft) {
	if e.edits != s.edits {
		d.Resume(e.draft.Unsaved()) // what was typed during the save
	}
	e.replace(d)
	outcome := msg.T("save.nothing")
	if len(s.Plans) > 0 {
		outcome = msg.N("save.done", s.Files(), "first", s.Plans[0].Files[0].Name)
	}
	e.did(outcome)
	if l := e.library; l != nil && len(s.Plans) > 1 {
		for _, plan := range s.Plans[1:] {
			l.RefreshBook(plan.Location)
		}
	}
	if s.then != nil {
		e.Leave(s.then)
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
