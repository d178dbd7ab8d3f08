package lineedit

import (
	"context"
	"errors"
	"strings"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// filesNamed is how many files a line names, which is as many as anyone wants to hear.
const filesNamed = 3

func namesOf(files []book.FileChange) string {
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = f.Name
	}
	return msg.List(names, filesNamed)
}

func (e *Editor) plan() (*draft.Save, error) {
	if !e.draft.Dirty() {
		return nil, msg.Err("line.noChanges")
	}
	s := e.draft.Prepare(e.Saving)
	return s, s.Plan(context.Background())
}

func (e *Editor) sayChanges(changes []draft.Change) {
	e.say(msg.N("line.unsaved", len(changes)))
	for _, change := range changes {
		e.say(strings.Join(lines(change.String()), " "))
	}
}

func (e *Editor) changes(string) error {
	s, err := e.plan()
	if err != nil {
		if e.draft.Dirty() {
			e.sayChanges(e.draft.Changes())
		}
		return err
	}
	e.sayChanges(s.Changes)
	for _, notice := range s.Notices {
		e.say(msg.T("cli.note", "note", notice.Text.String()))
	}
	for _, plan := range s.Plans {
		e.say(msg.N("line.wouldWrite", len(plan.Files), "files", namesOf(plan.Files)))
	}
	return nil
}

// diff gives the changed lines in words: the signs of a diff are punctuation, which a screen reader skips.
func (e *Editor) diff(string) error {
	s, err := e.plan()
	if err != nil {
		return err
	}
	for _, plan := range s.Plans {
		for _, file := range plan.Files {
			e.say(msg.T("line.file", "file", file.Name))
			_, hunks, _ := strings.Cut(file.Diff(), "\n@@")
			for line := range strings.Lines(hunks) {
				switch text := strings.TrimSpace(line[1:]); line[0] {
				case '-':
					e.say(msg.T("line.oldLine", "text", text))
				case '+':
					e.say(msg.T("line.newLine", "text", text))
				}
			}
		}
	}
	return nil
}

func (e *Editor) save(rest string) error {
	o := e.Saving
	switch o.WholeSet = is(rest, "word.volumes"); {
	case rest != "" && !o.WholeSet:
		return misused("save")
	case o.WholeSet && len(e.draft.Contents().Set) == 0:
		return msg.Err("line.noVolumes")
	case !e.draft.Dirty():
		e.say(msg.T("line.nothingToSave"))
		return nil
	}
	s := e.draft.Prepare(o)
	err := s.Plan(context.Background())
	if err == nil && len(s.NewErrors) > 0 {
		if err := e.askAboutErrors(s); err != nil {
			return err
		}
	}
	if err == nil {
		err = s.Write(e.patiently())
	}
	if errors.Is(err, book.ErrChanged) {
		return e.offerToReopen()
	} else if err != nil {
		return errors.Join(err, msg.Err("line.notSaved"))
	}
	if len(s.Plans) == 0 {
		e.say(msg.T("line.nothingToSave"))
	}
	for _, plan := range s.Plans {
		if plan.Location == e.draft.Book().Location {
			e.say(msg.N("cli.saved", len(plan.Files), "files", namesOf(plan.Files)))
		} else {
			e.say(msg.N("cli.savedVolume", len(plan.Files), "path", terminal.Short(plan.Location.Path()), "files", namesOf(plan.Files)))
		}
	}
	e.sayNotices(s.Notices)
	e.forget()
	e.listed = nil
	e.draft, err = s.Next(e.draft)
	return err
}

func (e *Editor) askAboutErrors(s *draft.Save) (err error) {
	e.say(msg.N("line.newErrors", len(s.NewErrors)))
	for _, f := range s.NewErrors {
		e.say(msg.T("line.fact", "name", f.Subject(), "value", f.Text.String()))
	}
	if s.Force, err = e.confirm(msg.T("line.askAnyway")); err == nil && !s.Force {
		return msg.Err("line.notSaved")
	}
	return err
}

func (e *Editor) offerToReopen() error {
	e.say(msg.T("line.changedOutside"))
	yes, err := e.confirm(msg.T("line.askReopen"))
	if err != nil {
		return err
	}
	if !yes {
		return msg.Err("line.notSaved")
	}
	d, err := e.draft.Prepare(e.Saving).Reopen(context.Background(), e.draft.Options())
	if err != nil {
		return err
	}
	e.draft, e.listed = d, nil
	e.say(msg.T("line.reopened"))
	if !d.Dirty() {
		return msg.Err("line.noChanges")
	}
	e.sayChanges(d.Changes())
	e.say(msg.T("line.saveAgain"))
	return nil
}

func (e *Editor) restore(string) error {
	if e.dirty() {
		return msg.Err("line.restoreDirty")
	}
	past, err := draft.LastSave(context.Background(), e.Books[e.at])
	if err != nil {
		return err
	}
	if len(past.Plans) > 1 {
		e.say(msg.N("saving.volumesRestored", len(past.Plans)-1))
	}
	when, files := past.Time.Local().Format(TimeLayout), past.Plans[0].Files
	if err := e.insist(msg.T("line.askRestore", "time", when)); err != nil {
		return err
	}
	if err := past.Restore(e.patiently()); err != nil {
		return err
	}
	e.say(msg.N("cli.restored", len(files), "time", when, "files", namesOf(files)))
	if err := e.load(e.Options); err != nil {
		return err
	}
	return e.summary("")
}
