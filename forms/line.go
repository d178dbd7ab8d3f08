package forms

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/library"
)

// line edits one item. It belongs to a position in its row, and Sync tells it which item stands there.
type line struct {
	row *row
	// item has the ID 0 while the field is empty.
	item book.Item

	box        *fyne.Container
	editor     editor
	tools      *tools
	message    *kit.Text
	attributes *attributes
	// name edits the name of an item that belongs to no field.
	name      *kit.Entry
	shownName string

	// finding is the one that the message is about, and beside the words next to the value.
	finding *check.Finding
	beside  string
}

// editor is the widget for one kind of value.
type editor interface {
	object() fyne.CanvasObject
	// control is what takes the focus.
	control() fyne.Focusable
	show(now snapshot)
}

func newEditor(l *line) editor {
	const longList = 20
	switch f := l.row.field; {
	case f == nil:
		return newTextEditor(l, kit.NewEntry())
	case f.Kind == catalog.KindChoices:
		return newChoicesEditor(l)
	case len(f.Values) > longList:
		return newListEditor(l, f.Values)
	case len(f.Values) > 0:
		return newChoiceEditor(l)
	case l.form().names != nil && library.HoldsNames(f.Key):
		return newNameEditor(l)
	case f.Kind == catalog.KindCharset:
		return newListEditor(l, book.Encodings())
	case f.Kind == catalog.KindLanguage:
		return newLanguageEditor(l)
	case f.Kind == catalog.KindDate:
		return newDateEditor(l)
	case f.Kind == catalog.KindIdentifier:
		return newIdentifierEditor(l)
	case f.Kind == catalog.KindParagraph:
		return newTextEditor(l, kit.NewMultiLineEntry(3))
	case f.Kind == catalog.KindInteger || f.Kind == catalog.KindClock || f.Kind == catalog.KindVolume:
		return newShortEditor(l)
	}
	return newTextEditor(l, kit.NewEntry())
}

func newLine(r *row) *line {
	l := &line{row: r, message: kit.NewSecondary("").Small()}
	l.editor, l.tools = newEditor(l), newTools(l)
	l.attributes = &attributes{line: l, box: layout.Column()}
	l.attributes.box.Hide()
	l.box = layout.TightColumn(layout.Bar(l.editor.object(), layout.Width(toolsWidth, l.tools.box)), l.message, l.attributes.box)
	if r.field == nil {
		l.name = kit.NewEntry()
		l.watchAs(&l.name.Hooks, func(string) string { return msg.T("speak.itemName") })
		l.name.OnSubmitted = func(string) { r.form.window.Focus(l.editor.control()) }
		l.box = layout.LabelledWide(labelWidth, leastWidth, l.name, l.box)
	}
	return l
}

func (l *line) form() *Form { return l.row.form }

// watch makes a control tell the form when the focus comes to this line and goes.
func (l *line) watch(hooks *kit.Hooks) {
	hooks.OnFocusGained = func() { l.form().enter(l) }
	hooks.OnFocusLost = l.leave
}

func (l *line) focused(control fyne.Focusable) bool { return l.form().window.Focused() == control }

// typed takes in a keystroke.
func (l *line) typed(value string) {
	f := l.form()
	l.item.ID = f.draft.Type(l.row.field, l.item.ID, value)
	f.current, f.typing = l, true
	f.edited()
}

// chose takes in a whole value, as an undo step of its own.
func (l *line) chose(value string) {
	f := l.form()
	f.draft.EndEdit()
	l.item.ID = f.draft.Type(l.row.field, l.item.ID, value)
	f.draft.EndEdit()
	f.current, f.typing = l, false
	f.edited()
}

// commitName renames the item only now, since a half-typed name could move it into a field.
func (l *line) commitName() {
	if l.name == nil || l.name.Text == catalog.OneLine(l.item.Name) {
		return
	}
	f, name := l.form(), l.name.Text
	l.name.SetTextSilently(catalog.OneLine(name))
	l.item.Name = l.name.Text
	f.draft.Rename(l.item.ID, name)
	f.edited()
}

func (l *line) sync(now snapshot, finding *check.Finding, last bool) {
	if l.name != nil && (!l.focused(l.name) || l.name.Text == l.shownName) {
		l.name.SetTextSilently(catalog.OneLine(l.item.Name))
	}
	l.finding = finding
	l.shownName = catalog.OneLine(l.item.Name)
	l.editor.show(now)
	l.tools.sync(last)
	l.attributes.sync()
	l.message.SetOneLine(!l.form().narrow)
	notice := now.notices[l.row.field]
	switch {
	case finding != nil && l.form().Unfinished(*finding):
		l.message.Set(finding.Text.String(), kit.ToneSecondary)
	case finding != nil:
		l.message.Set(msg.T("form.finding", "severity", finding.Label(), "text", finding.Text.String()), Tone(finding.Weight()))
	case last && !notice.IsZero():
		l.message.Set(msg.T("form.note", "text", notice.String()), kit.ToneHint)
	default:
		l.message.Set(l.attributes.summary(), kit.ToneSecondary)
	}
}

// Tone returns the tone in which a severity is shown.
func Tone(s check.Severity) kit.Tone {
	switch s {
	case check.Error:
		return kit.ToneError
	case check.Warning:
		return kit.ToneWarning
	case check.Hint:
		return kit.ToneHint
	}
	return kit.ToneSuccess
}
