package lineedit

import (
	"context"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// inside is what has been read of the book itself.
type inside struct {
	// source is the reading of the book that it comes from.
	source  *book.Contents
	outline *book.Outline
	// lines are as text last numbered them.
	lines []string
}

func (e *Editor) outline() (*book.Outline, error) {
	if c := e.draft.Contents(); c != e.inside.source {
		o, err := e.draft.Book().Outline(context.Background(), c)
		if err != nil {
			return nil, err
		}
		e.inside = inside{source: c, outline: o}
	}
	return e.inside.outline, nil
}

func (e *Editor) sayNumbered(index int, text string) {
	e.say(msg.T("line.outlineEntry", "number", strconv.Itoa(index+1), "text", text))
}

// contents numbers the headings alike whatever the depth, since text and play go by those numbers.
func (e *Editor) contents(line string) error {
	depth, rest := cutNumber(line)
	if rest != "" {
		return misused("contents")
	}
	o, err := e.outline()
	if err != nil {
		return err
	}
	if len(o.Headings) == 0 {
		e.say(msg.T("outline.none"))
	}
	for i, h := range o.Headings {
		if depth == 0 || h.Level <= depth {
			e.sayNumbered(i, h.String())
		}
	}
	return nil
}

func headingNumbered(o *book.Outline, command, line string) (book.Heading, error) {
	switch number, rest := cutNumber(line); {
	case number == 0 || rest != "":
		return book.Heading{}, misused(command)
	case number > len(o.Headings):
		return book.Heading{}, msg.Err("line.noHeading", "number", line)
	default:
		return o.Headings[number-1], nil
	}
}

func (e *Editor) text(line string) error {
	o, err := e.outline()
	if err != nil {
		return err
	}
	read := o.Opening
	if line != "" {
		h, err := headingNumbered(o, "text", line)
		if err != nil {
			return err
		}
		read = func() (book.Passage, error) { return o.Section(h) }
	}
	passage, err := read()
	if err != nil {
		return err
	}
	e.inside.lines = passage.Lines
	for i, text := range passage.Lines {
		e.sayNumbered(i, text)
	}
	if note := passage.Note(); !note.IsZero() {
		e.say(note.String())
	}
	return nil
}

func (e *Editor) use(line string) error {
	number, rest := cutNumber(line)
	if number == 0 {
		return misused("use")
	}
	s, rest, err := e.cutSubject("use", rest)
	if err != nil {
		return err
	}
	action := draft.Set
	switch {
	case is(rest, "word.add"):
		action = draft.Append
	case rest != "":
		return misused("use")
	}
	if e.inside.source != e.draft.Contents() || number > len(e.inside.lines) {
		return msg.Err("line.noLine", "number", strconv.Itoa(number))
	}
	return e.assign(action, s, e.inside.lines[number-1])
}

func (e *Editor) play(line string) error {
	o, err := e.outline()
	if err != nil {
		return err
	}
	speech := o.Title
	switch {
	case is(line, "word.author"):
		speech = o.Author
	case line != "" && !is(line, "word.title"):
		h, err := headingNumbered(o, "play", line)
		if err != nil {
			return err
		}
		speech = h.Speech
	}
	if len(speech.Clips) == 0 {
		return msg.Err("outline.silent")
	}
	// Nothing is printed meanwhile, since a screen reader would talk over the recording.
	ctx, stop := context.WithCancel(context.Background())
	over := make(chan struct{})
	go func() {
		defer close(over)
		err = e.draft.Book().Play(ctx, speech.Clips...)
	}()
	e.In.Await(over)
	stop()
	if <-over; err == nil {
		e.say(msg.T("line.played", "text", speech.Text))
	}
	return err
}
