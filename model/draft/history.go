package draft

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Step describes one undo step.
type Step struct {
	Label msg.Text
	// Field is the field that the step changed, if it was just one.
	Field catalog.Key

	// typing is what was being typed into. More typing there joins the step.
	typing target
	// edits are those that the step leads to, unless it is from before a save: then it has a difference.
	edits      book.Edits
	difference *difference
}

// target is an item's value or attribute.
type target struct {
	item book.ItemID
	attr catalog.Attr
}

type history struct {
	undo, redo []Step
	grouping   bool
}

func keyOf(f *catalog.Field) catalog.Key {
	if f == nil {
		return ""
	}
	return f.Key
}

// change runs an edit as one step, unless it changes nothing or is part of a larger step.
func (d *Draft) change(step Step, edit func()) {
	defer func() { d.checked = false }()
	if d.grouping {
		edit()
		return
	}
	step.edits, d.state.Edits = d.state.Edits, d.state.Clone()
	d.grouping = true
	defer func() { d.grouping = false }()
	edit()
	last := len(d.undo) - 1
	switch {
	case d.state.Equal(step.edits):
		return
	case step.typing == target{} || last < 0 || d.undo[last].typing != step.typing:
		d.EndEdit()
		d.undo = append(d.undo, step)
	case d.state.Equal(d.undo[last].edits):
		d.undo = d.undo[:last] // typed back to what it was
	}
	d.redo = nil
}

// Group makes all the edits of a function one undo step. If it returns an error, they are all taken back.
func (d *Draft) Group(label msg.Text, edit func() error) error {
	return d.attempt(Step{Label: label}, edit)
}

func (d *Draft) attempt(step Step, edit func() error) (err error) {
	d.change(step, func() {
		before := d.state.Clone()
		if err = edit(); err != nil {
			d.state.Edits = before
		}
	})
	return err
}

// EndEdit closes the step that typing has been adding to. Call it when a field loses the focus.
func (d *Draft) EndEdit() {
	if n := len(d.undo); n > 0 {
		d.undo[n-1].typing = target{}
	}
}

// CanUndo reports whether there is a step to undo.
func (d *Draft) CanUndo() bool { return len(d.undo) > 0 }

// CanRedo reports whether there is a step to redo.
func (d *Draft) CanRedo() bool { return len(d.redo) > 0 }

// Undo takes back the last step, and returns it.
func (d *Draft) Undo() (Step, bool) { return d.travel(&d.undo, &d.redo) }

// Redo makes the last undone step again, and returns it.
func (d *Draft) Redo() (Step, bool) { return d.travel(&d.redo, &d.undo) }

func (d *Draft) travel(from, to *[]Step) (Step, bool) {
	if len(*from) == 0 {
		return Step{}, false
	}
	d.EndEdit()
	step := (*from)[len(*from)-1]
	*from = (*from)[:len(*from)-1]
	if step.difference != nil {
		step.edits, step.difference = d.with(step.difference), nil
	}
	step.edits, d.state.Edits = d.state.Edits, step.edits
	*to, d.checked = append(*to, step), false
	return step, true
}

// Revert drops every unsaved edit, as a step that can be undone.
func (d *Draft) Revert() {
	d.change(Step{Label: msg.New("step.revert")}, func() { d.state.Edits = d.opened().Edits })
}
