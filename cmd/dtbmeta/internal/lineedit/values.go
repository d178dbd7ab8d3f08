package lineedit

import (
	"slices"
	"strconv"

	"dtbmeta/cmd/dtbmeta/internal/place"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Every entry is forced: as in the window, it is the save that asks about errors.
func (e *Editor) assign(action draft.Action, s subject, values ...string) error {
	return e.enter(func() ([]msg.Text, error) {
		return e.draft.Assign(true, draft.Assignment{Action: action, Name: s.name, Values: values})
	})
}

func (e *Editor) put(p place.Place, text string) error {
	return e.enter(func() ([]msg.Text, error) { return p.Set(e.draft, text, true) })
}

func (e *Editor) set(line string) error { return e.give(draft.Set, "set", line) }

func (e *Editor) add(line string) error { return e.give(draft.Append, "add", line) }

func (e *Editor) give(action draft.Action, command, line string) error {
	s, rest, err := e.cutSubject(command, line)
	if err != nil {
		return err
	}
	value, err := e.askValue(s, rest)
	if err != nil {
		return err
	}
	return e.assign(action, s, value)
}

func (e *Editor) replace(line string) error {
	s, rest, err := e.cutSubject("replace", line)
	if err != nil {
		return err
	}
	number, rest := cutNumber(rest)
	if number == 0 {
		return misused("replace")
	}
	if _, _, err := s.at(number).Item(e.draft); err != nil {
		return err
	}
	value, err := e.askValue(s, rest)
	if err != nil {
		return err
	}
	return e.put(s.at(number), value)
}

// which returns the number of the value that text names, by number or else by its words. It is 0 for no text.
func (s subject) which(text string) (int, error) {
	number, rest := cutNumber(text)
	if text == "" || rest == "" && number <= len(s.items) {
		return number, nil
	}
	if at := slices.IndexFunc(s.items, func(item book.Item) bool { return catalog.OneLine(item.Value) == unquote(text) }); at >= 0 {
		return at + 1, nil
	}
	if rest == "" {
		return number, nil
	}
	return 0, msg.Err("line.noSuchValue", "field", s.label(), "value", text)
}

func (e *Editor) remove(line string) error {
	s, rest, err := e.cutSubject("remove", line)
	switch {
	case err != nil:
		return err
	case is(rest, "word.all"):
		return e.assign(draft.Delete, s)
	case rest == "" && len(s.items) > 1:
		return msg.Err("line.removeWhich", "field", s.label(), "count", strconv.Itoa(len(s.items)))
	}
	number, err := s.which(rest)
	if err != nil {
		return err
	}
	return e.put(s.at(number), "")
}

func (e *Editor) move(line string) error {
	s, rest, err := e.cutSubject("move", line)
	if err != nil {
		return err
	}
	from, rest := cutNumber(rest)
	if word, after := cut(rest); is(word, "word.to") {
		rest = after
	}
	to, left := cutNumber(rest)
	switch {
	case from == 0:
		return misused("move")
	case is(rest, "word.up"):
		to = max(from-1, 1)
	case is(rest, "word.down"):
		to = min(from+1, len(s.items))
	case to == 0 || left != "":
		return misused("move")
	}
	_, item, err := s.at(from).Item(e.draft)
	if err != nil {
		return err
	}
	if _, _, err := s.at(to).Item(e.draft); err != nil {
		return err
	}
	// Items of no field move among all such items, and not only among those of their name.
	kin := e.draft.Items(s.field)
	index := func(id book.ItemID) int {
		return slices.IndexFunc(kin, func(other book.Item) bool { return other.ID == id })
	}
	return e.enter(func() ([]msg.Text, error) {
		e.draft.Move(item.ID, index(s.items[to-1].ID)-index(item.ID))
		return nil, nil
	})
}

func (e *Editor) attribute(line string) error {
	s, rest, err := e.cutSubject("attribute", line)
	if err != nil {
		return err
	}
	number, rest := cutNumber(rest)
	p := s.at(number)
	if p.Attr, rest = cut(rest); p.Attr == "" {
		return misused("attribute")
	}
	return e.put(p, unquote(rest))
}

func (e *Editor) rename(line string) error {
	s, rest, err := e.cutSubject("rename", line)
	if err != nil {
		return err
	}
	number, name := cutNumber(rest)
	if name == "" {
		return misused("rename")
	}
	_, item, err := s.at(number).Item(e.draft)
	if err != nil {
		return err
	}
	f, _, err := e.draft.Resolve(name)
	if err != nil {
		return err
	}
	if f != nil {
		name = f.Name
	}
	return e.enter(func() ([]msg.Text, error) {
		e.draft.Rename(item.ID, name)
		return nil, nil
	})
}

func (e *Editor) unique(which string) error {
	if is(which, "word.new") {
		return e.assign(draft.Set, subject{name: catalog.UID}, draft.NewIdentifier())
	}
	if which == "" {
		return e.show(catalog.UID)
	}
	s, _, err := e.cutSubject("unique", string(catalog.Identifier))
	if err != nil {
		return err
	}
	number, err := s.which(which)
	if err != nil {
		return err
	}
	_, item, err := s.at(number).Item(e.draft)
	if err != nil {
		return err
	}
	return e.enter(func() ([]msg.Text, error) {
		e.draft.MakeUnique(item.ID)
		return nil, nil
	})
}

func (e *Editor) undo(string) error {
	if !e.draft.CanUndo() {
		return msg.Err("line.noUndo")
	}
	return e.travel(func() {
		step, _ := e.draft.Undo()
		e.say(msg.T("line.undone", "step", step.Label.String()))
	})
}

func (e *Editor) redo(string) error {
	if !e.draft.CanRedo() {
		return msg.Err("line.noRedo")
	}
	return e.travel(func() {
		step, _ := e.draft.Redo()
		e.say(msg.T("line.redone", "step", step.Label.String()))
	})
}

func (e *Editor) revert(string) error {
	if !e.draft.Dirty() {
		return msg.Err("line.noChanges")
	}
	e.say(msg.N("line.reverted", len(e.draft.Changes())))
	e.draft.Revert()
	return nil
}

// travel says the values that a step brings back, but not their findings, which have been heard before.
func (e *Editor) travel(step func()) error {
	before := slices.Clone(e.draft.All())
	step()
	e.sayDifferences(before)
	return nil
}
