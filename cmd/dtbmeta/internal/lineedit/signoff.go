package lineedit

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

func (e *Editor) accept(note string) error { return e.decide(draft.Accept, note) }

func (e *Editor) reject(note string) error { return e.decide(draft.Reject, note) }

func (e *Editor) clear(note string) error { return e.decide(draft.Clear, note) }

// decide goes on to the next book, unless the verdict is cleared.
func (e *Editor) decide(decision draft.Decision, note string) error {
	if e.dirty() {
		return msg.Err("verdict.unsaved")
	}
	l, o := e.Books[e.at], e.Options
	if e.draft != nil {
		o = e.draft.Options()
	}
	v := draft.Verdict{Decision: decision, By: e.Saving.User, Note: unquote(note)}
	row, err := library.Decide(context.Background(), l, o, v)
	if errors.Is(err, draft.ErrRefused) {
		e.say(err.Error())
		if err := e.insist(msg.T("line.askAccept")); err != nil {
			return err
		}
		v.Forced = true
		row, err = library.Decide(context.Background(), l, o, v)
	}
	if err != nil {
		return err
	}
	if e.say(row.Signoff.String()); e.draft != nil {
		e.draft.UseSignoff(row.Signoff)
	}
	switch {
	case decision == draft.Clear || len(e.Books) == 1:
		return nil
	case e.at+1 == len(e.Books):
		return msg.Err("line.last")
	}
	return e.open(e.at + 1)
}

// sayVerdict is silent about a book with none.
func (e *Editor) sayVerdict() {
	if v, ok := e.draft.Signoff().Verdict(); ok {
		e.say(e.draft.Signoff().String())
		e.sayNote(v)
	}
}

func (e *Editor) sayNote(v draft.Verdict) {
	if v.Note != "" {
		e.say(lines(msg.T("cli.note", "note", v.Note))...)
	}
}

func (e *Editor) verdicts(string) error {
	e.draft.UseSignoff(draft.ReadSignoff(e.draft.Book(), e.draft.Contents()))
	s := e.draft.Signoff()
	history := s.History()
	if _, ok := s.Verdict(); ok {
		history = history[:len(history)-1]
	} else if s.Err() == nil {
		e.say(s.String())
	}
	e.sayVerdict()
	for _, v := range slices.Backward(history) {
		e.say(msg.T("verdict.earlier", "verdict", v.String()))
		e.sayNote(v)
	}
	return s.Err()
}

// todo lists the books that are unreviewed, stale or rejected.
func (e *Editor) todo(string) error {
	number, listed := 0, false
	for row := range library.Scan(context.Background(), library.Listed(e.Books...), e.Options) {
		if number++; row.Signoff.Status() != draft.Accepted {
			text := msg.T("line.fact", "name", terminal.Short(row.Location.Path()), "value", row.Signoff.Status().Label())
			e.say(msg.T("line.numbered", "number", strconv.Itoa(number), "text", text))
			listed = true
		}
	}
	if !listed {
		e.say(msg.T("line.allAccepted"))
	}
	return nil
}

func (e *Editor) waive(line string) error {
	number, reason := cutNumber(line)
	if number == 0 {
		return misused("waive")
	}
	findings, err := e.findingsNamed(strconv.Itoa(number))
	if err == nil && reason == "" {
		reason, err = e.ask(msg.T("line.askReason"))
	}
	if err == nil {
		err = e.draft.Waive(e.Saving.User, unquote(reason), findings...)
	}
	if err == nil {
		e.say(msg.T("waiver.done", "subject", findings[0].Subject(), "finding", findings[0].Text.String()))
		e.sayTally()
	}
	return err
}

func (e *Editor) unwaive(line string) error {
	if number, rest := cutNumber(line); number == 0 || rest != "" {
		return misused("unwaive")
	}
	findings, err := e.findingsNamed(line)
	if err == nil && findings[0].Waiver == nil {
		return msg.Err("line.notWaived", "number", line)
	} else if err == nil {
		err = e.draft.Unwaive(e.Saving.User, findings...)
	}
	if err == nil {
		e.say(msg.T("waiver.withdrawn", "subject", findings[0].Subject(), "finding", findings[0].Text.String()))
		e.sayTally()
	}
	return err
}

func (e *Editor) sayWaiver(f check.Finding) {
	if f.Waiver != nil {
		e.say(lines(f.Waiver.String())...)
	}
}
