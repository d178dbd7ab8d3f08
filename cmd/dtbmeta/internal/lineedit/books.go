package lineedit

import (
	"context"
	"strconv"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// TimeLayout is how the command writes a moment.
const TimeLayout = "2006-01-02 15:04"

func (e *Editor) open(at int) error {
	e.at, e.draft, e.kept, e.keeping, e.told = at, nil, nil, false, map[string]bool{}
	if e.rows != nil {
		e.opened[at] = true
	}
	if len(e.Books) > 1 {
		e.say(msg.T("line.book", "number", strconv.Itoa(at+1), "count", strconv.Itoa(len(e.Books)), "path", terminal.Short(e.Books[at].Path())))
	}
	if err := e.load(e.Options); err != nil {
		return err
	}
	if err := e.summary(""); err != nil {
		return err
	}
	// This is no question, which would swallow the first line of piped input.
	kept, err := draft.FindUnsaved(e.Books[at])
	if err != nil {
		e.say(err.Error())
	} else if e.kept = kept; kept != nil {
		e.say(msg.T("line.kept", "time", kept.Kept().Local().Format(TimeLayout)))
	}
	return nil
}

// load reads the current book as it is on the disk.
func (e *Editor) load(o draft.Options) (err error) {
	o.Recover = true
	e.listed = nil
	if e.draft, err = draft.Load(context.Background(), e.Books[e.at], o); err != nil {
		return err
	}
	for _, line := range Recovered(e.draft.Recovered()) {
		e.say(line)
	}
	return nil
}

// Recovered tells how an interrupted save was settled, if there was one.
func Recovered(r book.Recovery) []string {
	switch r {
	case book.SaveCompleted:
		return []string{msg.T("cli.saveCompleted")}
	case book.SaveUndone:
		return []string{msg.T("cli.saveUndone")}
	default:
		return nil
	}
}

func (e *Editor) next(string) error {
	if e.at+1 == len(e.Books) {
		return msg.Err("line.last")
	}
	return e.turnTo(e.at + 1)
}

func (e *Editor) previous(string) error {
	if e.at == 0 {
		return msg.Err("line.first")
	}
	return e.turnTo(e.at - 1)
}

func (e *Editor) book(which string) error {
	if which == "" {
		for i, l := range e.Books {
			e.say(msg.T("line.numbered", "number", strconv.Itoa(i+1), "text", terminal.Short(l.Path())))
		}
		return nil
	}
	number, rest := cutNumber(which)
	if rest != "" || number > len(e.Books) {
		return msg.Err("line.noSuchBook", "count", strconv.Itoa(len(e.Books)))
	}
	return e.turnTo(number - 1)
}

func (e *Editor) turnTo(at int) error {
	if err := e.leave(); err != nil {
		return err
	}
	return e.open(at)
}

func (e *Editor) quit(string) error {
	if err := e.leave(); err != nil {
		return err
	}
	return errQuit
}

// leave settles the unsaved edits. With an error they are still there, and the user stays with the book.
func (e *Editor) leave() error {
	if !e.dirty() {
		return nil
	}
	e.say(msg.N("line.unsaved", len(e.draft.Changes())))
	yes, err := e.confirm(msg.T("line.askSave"))
	switch {
	case err != nil:
		return err
	case !yes:
		e.say(msg.T("line.discarded"))
		e.forget()
		return nil
	}
	if err := e.save(""); err != nil || !e.dirty() {
		return err
	}
	return msg.Err("line.stillUnsaved")
}

// keep guards typed edits against a crash or a closed console. Piped ones are still in their file.
func (e *Editor) keep() {
	if !e.dirty() {
		e.forget()
	} else if e.In.IsTerminal() {
		// The edits are safe for now, and the save has its own message if the user's folder cannot be written.
		e.keeping = e.draft.Unsaved().Keep() == nil || e.keeping
	}
}

func (e *Editor) forget() {
	if e.keeping {
		e.keeping = false
		if err := draft.Forget(e.Books[e.at]); err != nil {
			e.say(err.Error())
		}
	}
}

func (e *Editor) resume(string) error {
	if e.kept == nil {
		return msg.Err("line.noneKept")
	}
	err := e.enter(func() ([]msg.Text, error) {
		e.draft.Resume(e.kept)
		return nil, nil
	})
	e.kept, e.keeping = nil, true
	return err
}
