package lineedit

import (
	"context"
	"strconv"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
)

// gather reads all the books as they are on the disk, the first time that it is asked.
func (e *Editor) gather() *library.Collection {
	if e.rows == nil {
		e.say(msg.N("names.reading", len(e.Books)))
		e.rows = new(library.Collection)
		for row := range library.Scan(context.Background(), library.Listed(e.Books...), e.Options) {
			e.rows.Put(row)
		}
	}
	// Only the books that have been open since can have been saved here.
	for at := range e.opened {
		e.rows.Put(library.ReadRow(context.Background(), e.Books[at], e.Options))
	}
	e.opened = map[int]bool{e.at: true}
	return e.rows
}

func counted(s library.Spelling) string { return msg.N("names.counted", s.Books, "name", s.Text) }

// names lists what the books have in a field, as the window suggests it.
func (e *Editor) names(line string) error {
	s, typed, err := e.cutSubject("names", line)
	if err != nil {
		return err
	}
	if s.field == nil || !library.HoldsNames(s.field.Key) {
		return misused("names")
	}
	found := e.gather().Names().Suggest(s.field.Key, unquote(typed))
	if len(found) == 0 {
		e.say(msg.T("names.noMatch"))
	}
	for _, name := range found {
		e.say(counted(name))
	}
	return nil
}

// spellings asks for the right form in each group of variants, and applies them as one bulk edit.
func (e *Editor) spellings(string) error {
	if e.dirty() {
		return msg.Err("names.saveFirst")
	}
	rows := e.gather()
	groups := rows.Variants()
	if len(groups) == 0 {
		e.say(msg.T("names.none"))
		return nil
	}
	var chosen []library.Respelling
	for i, group := range groups {
		e.say(msg.T("names.groupOf", "field", group.Field.Label(), "number", strconv.Itoa(i+1), "count", strconv.Itoa(len(groups))))
		right, done, err := e.askRightForm(group)
		if err != nil {
			return err
		} else if done {
			break
		}
		chosen = append(chosen, group.Choose(right))
	}
	edit, indexes := rows.Respell(chosen)
	return e.applyToMany(library.Bulk{Label: msg.T("names.title"), Edit: edit, Open: e.Options, Save: e.Saving}, rows.Books(indexes))
}

// askRightForm returns "" to leave a group as it is.
func (e *Editor) askRightForm(group library.Variants) (right string, done bool, err error) {
	for i, s := range group.Spellings {
		e.say(msg.T("line.numbered", "number", strconv.Itoa(i+1), "text", counted(s)))
	}
	for {
		answer, err := e.ask(msg.T("names.ask"))
		number, notNumber := strconv.Atoi(answer)
		switch {
		case err != nil:
			return "", false, err
		case is(answer, "word.cancel"):
			return "", false, errCancelled
		case answer == "" || is(answer, "word.stop"):
			return "", answer != "", nil
		case notNumber == nil && number >= 1 && number <= len(group.Spellings):
			return group.Spellings[number-1].Text, false, nil
		// Quotation marks are asked for, so that a stray command or "no" cannot become a name.
		case unquote(answer) != answer:
			return unquote(answer), false, nil
		}
	}
}

// applyToMany tells what a bulk edit would do, each change once with its count, and asks.
func (e *Editor) applyToMany(bulk library.Bulk, books library.Books) error {
	ctx := context.Background()
	bulk.Open.Recover = true
	var ready []*library.Proposal
	var changes []string
	counts := map[string]int{}
	for p := range bulk.Preview(ctx, books) {
		path := terminal.Short(p.Location.Path())
		if p.Err != nil {
			e.say(msg.T("line.fact", "name", path, "value", p.Err.Error()))
		}
		for _, note := range p.Notes {
			e.say(msg.T("line.fact", "name", path, "value", note.String()))
		}
		if p.Outcome == library.Ready {
			ready = append(ready, p)
		}
		for _, change := range p.Changes {
			if counts[change.String()]++; counts[change.String()] == 1 {
				changes = append(changes, change.String())
			}
		}
	}
	if len(ready) == 0 {
		e.say(msg.T("names.nothing"))
		return nil
	}
	for _, change := range changes {
		e.say(msg.N("names.inBooks", counts[change], "change", change))
	}
	if err := e.insist(msg.N("names.askSave", len(ready))); err != nil {
		return err
	}
	saved := 0
	for result := range bulk.Apply(ctx, ready) {
		if result.Err != nil {
			e.say(terminal.Causes(result.Err)...)
			continue
		}
		saved++
		e.rows.Put(result.Value)
	}
	e.say(msg.N("names.saved", saved))
	return e.load(e.Options)
}
