package forms

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// tools are the small buttons at the end of a line. Only those that can do something are shown.
type tools struct {
	line                           *line
	box                            *fyne.Container
	details, up, down, remove, add *kit.Button
}

func newTools(l *line) *tools {
	t := &tools{line: l, box: layout.Flow()}
	button := func(icon fyne.Resource, name, spoken string, tapped func()) *kit.Button {
		b := kit.NewIconButton(icon, name, tapped)
		l.watchAs(&b.Hooks, naming(spoken))
		b.Hide()
		t.box.Objects = append(t.box.Objects, b)
		return b
	}
	addName := msg.T("form.addValue")
	if f := l.row.field; f != nil {
		addName = msg.T("form.addTo", "field", f.Label())
	}
	t.details = button(theme.MoreHorizontalIcon(), msg.T("form.attributes"), "speak.attributes", l.toggleAttributes)
	t.up = button(theme.MoveUpIcon(), msg.T("form.moveUp"), "speak.moveUp", func() { l.move(-1) })
	t.down = button(theme.MoveDownIcon(), msg.T("form.moveDown"), "speak.moveDown", func() { l.move(1) })
	t.remove = button(theme.ContentRemoveIcon(), msg.T("form.removeValue"), "speak.remove", l.remove)
	t.add = button(theme.ContentAddIcon(), addName, "form.addTo", l.row.addLine)
	t.add.OnDescribe = nil // its own name says it all
	return t
}

func (t *tools) sync(last bool) {
	l := t.line
	f, field, several := l.form(), l.row.field, len(l.row.lines) > 1
	exists := l.item.ID != 0 && !l.item.Blank()
	// Attributes of technical items are rare, and stay within reach of the Edit menu.
	f.show(t.details, exists && (field == nil || field.Section != catalog.Technical) || len(l.item.Attrs) > 0 || l.attributes.box.Visible())
	f.show(t.up, several && field != nil)
	f.show(t.down, several && field != nil)
	f.show(t.remove, several || field == nil)
	f.show(t.add, field != nil && field.Repeats && last && (exists || several))
	t.up.SetEnabled(l.canMove(-1))
	t.down.SetEnabled(l.canMove(1))
}
