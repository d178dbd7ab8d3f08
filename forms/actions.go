package forms

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Commands returns the commands that act on the current value, for a menu.
// form gives the form that is shown at the moment of use, or nil.
func Commands(menu string, form func() *Form) []kit.Command {
	on := func(id, label string, key kit.Key, can func(*line) bool, do func(*line)) kit.Command {
		return kit.Command{
			ID: id, Menu: menu, Label: label, Key: key, Action: func() { do(form().current) },
			Enabled: func() bool {
				if form() == nil {
					return false
				}
				_, _, ok := form().Current()
				return ok && can(form().current)
			},
		}
	}
	commands := []kit.Command{
		on("add-value", msg.T("form.addValue"), kit.Ctrl(fyne.KeyN), func(l *line) bool { return l.row.repeats() }, func(l *line) { l.row.addLine() }),
		on("remove-value", msg.T("form.removeValue"), kit.Ctrl(fyne.KeyD), func(l *line) bool { return l.item.ID != 0 }, (*line).remove),
		on("move-up", msg.T("form.moveUp"), kit.Ctrl(fyne.KeyUp), func(l *line) bool { return l.canMove(-1) }, func(l *line) { l.move(-1) }),
		on("move-down", msg.T("form.moveDown"), kit.Ctrl(fyne.KeyDown), func(l *line) bool { return l.canMove(1) }, func(l *line) { l.move(1) }),
		on("attributes", msg.T("form.attributes"), kit.Ctrl(fyne.KeyT), func(l *line) bool { return l.item.ID != 0 }, (*line).toggleAttributes),
		{
			ID: "add-item", Menu: menu, Label: msg.T("form.addItem"), Key: kit.CtrlShift(fyne.KeyN),
			Enabled: func() bool { return form() != nil }, Action: func() { form().rowOf(nil).addLine() },
		},
	}
	commands[0].Divider = true
	return commands
}

// addLine adds a blank value and goes to it. A blank one that is there already is used instead.
func (r *row) addLine() {
	f := r.form
	f.Commit()
	items := f.draft.Items(r.field)
	switch blank := slices.IndexFunc(items, book.Item.Blank); {
	case r.field == nil:
		id := f.draft.Add("prod:", "")
		f.edited()
		f.Focus(nil, id)
		name := r.lineOf(id).name
		name.CursorColumn = len(name.Text)
		f.window.Focus(name)
	case len(items) == 0:
		f.Focus(r.field, 0)
	case blank >= 0:
		f.Focus(r.field, items[blank].ID)
	default:
		id := f.draft.Add(r.field.Name, "")
		f.edited()
		f.Focus(r.field, id)
	}
}

func (l *line) remove() {
	f, r := l.row.form, l.row
	at := slices.Index(r.lines, l)
	f.window.Announce(msg.T("speak.removed", "value", cmp.Or(catalog.OneLine(l.item.Value), l.spokenName())))
	f.draft.Remove(l.item.ID)
	f.edited()
	var neighbour book.ItemID
	if len(r.lines) > 0 {
		neighbour = r.lines[min(at, len(r.lines)-1)].item.ID
	}
	f.Focus(r.field, neighbour)
}

func (l *line) canMove(places int) bool {
	to := slices.Index(l.row.lines, l) + places
	return l.row.field != nil && to >= 0 && to < len(l.row.lines)
}

// move keeps the focus with the value, and on the same button if it was on one.
func (l *line) move(places int) {
	f, id := l.row.form, l.item.ID
	focused := f.window.Focused()
	f.draft.Move(id, places)
	f.edited()
	moved := l.row.lineOf(id)
	switch {
	case focused == l.tools.up && moved.canMove(-1):
		f.window.Focus(moved.tools.up)
	case focused == l.tools.down && moved.canMove(1):
		f.window.Focus(moved.tools.down)
	default:
		f.window.Focus(moved.editor.control())
	}
}
