// Package lineedit is the editor as a plain conversation, which a screen reader
// or braille display follows with no help: one fact a line, in words, said once.
// Like the window it edits through a draft, so a faulty entry is reported at once
// and stays until it is mended or undone.
package lineedit

import (
	"errors"
	"io"
	"strings"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// Editor is one conversation. Set the exported fields, and call Run.
type Editor struct {
	In  *terminal.Reader
	Out *terminal.Printer
	// Books are those that next and previous go through. There is at least one.
	Books []book.Location
	// Options open each book, and Saving saves it.
	Options draft.Options
	Saving  draft.SaveOptions

	at int
	// draft is nil while the current book cannot be read.
	draft *draft.Draft
	// listed holds the findings as check numbered them, so that fixing one does not renumber the rest.
	listed []check.Finding
	// told holds the notices that have been given about this book.
	told map[string]bool
	// kept is what an earlier run left unsaved, and keeping is set once this run has kept edits of its own.
	kept    *draft.Unsaved
	keeping bool
	// walked is set once the walk has been explained.
	walked bool
	inside inside
	// rows is nil until a command needs all the books, and opened holds those opened since they were read.
	rows   *library.Collection
	opened map[int]bool
}

// ErrUnsaved is what Run returns when the input ended with edits unsaved. The user has been told.
var ErrUnsaved = errors.New("input ended with unsaved edits")

var (
	errQuit      = errors.New("quit")
	errCancelled = errors.New("cancelled")
	errEnded     = errors.New("input ended")
)

// Run converses until the user quits or the input ends. It fails if the only book cannot be read.
func (e *Editor) Run() error {
	if err := e.open(0); err != nil {
		if len(e.Books) == 1 {
			return err
		}
		e.say(terminal.Causes(err)...)
	}
	e.say(msg.T("line.start"))
	for {
		line, err := e.read()
		switch {
		case errors.Is(err, errCancelled):
			err = e.quit("")
		case err == nil && line != "":
			err = e.obey(line)
			e.keep()
		}
		switch {
		case errors.Is(err, errQuit):
			return nil
		case errors.Is(err, errEnded):
			return e.end()
		case errors.Is(err, errCancelled):
			e.say(msg.T("line.cancelled"))
		case err != nil:
			e.say(terminal.Causes(err)...)
		}
	}
}

func (e *Editor) end() error {
	if !e.dirty() {
		return nil
	}
	e.say(msg.N("line.ended", len(e.draft.Changes())))
	if e.keeping {
		e.say(msg.T("line.endedKept"))
	}
	return ErrUnsaved
}

func (e *Editor) dirty() bool { return e.draft != nil && e.draft.Dirty() }

func (e *Editor) say(lines ...string) { e.Out.Lines(lines...) }

// read prompts only someone who is typing, so that piped input gives a clean transcript.
func (e *Editor) read() (string, error) {
	typed := e.In.IsTerminal()
	if typed {
		e.Out.Prompt("> ")
	}
	line, err := e.In.Line()
	if err == nil || errors.Is(err, terminal.ErrNotText) {
		return line, err
	}
	if typed {
		e.say("")
	}
	if errors.Is(err, terminal.ErrInterrupted) {
		return "", errCancelled
	}
	if !errors.Is(err, io.EOF) {
		e.say(err.Error())
	}
	return "", errEnded
}

func (e *Editor) ask(question string) (string, error) {
	e.say(question)
	return e.read()
}

// confirm asks until the answer is yes or no. Cancel is an error, which ends the command.
func (e *Editor) confirm(question string) (bool, error) {
	for {
		answer, err := e.ask(question)
		switch {
		case err != nil:
			return false, err
		case starts(answer, "word.yes"):
			return true, nil
		case starts(answer, "word.no"):
			return false, nil
		case starts(answer, "word.cancel"):
			return false, errCancelled
		}
		question = msg.T("line.yesOrNo")
	}
}

// insist is confirm for a command that has nothing to do after a no.
func (e *Editor) insist(question string) error {
	yes, err := e.confirm(question)
	if err == nil && !yes {
		return errCancelled
	}
	return err
}

// is reports whether text is a word of the catalogue. English always counts, so that scripts work in any language.
func is(text, id string) bool {
	return loose.Fold(text) == loose.Fold(msg.T(id)) || strings.EqualFold(text, msg.English(id))
}

// starts reports whether an answer is a word of the catalogue, or its beginning.
func starts(answer, id string) bool {
	answer = loose.Fold(answer)
	return answer != "" && (strings.HasPrefix(loose.Fold(msg.T(id)), answer) || strings.HasPrefix(msg.English(id), answer))
}
