package forms

import (
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// textEditor edits a value as text. The other editors that have an entry are built on it.
type textEditor struct {
	line  *line
	entry *kit.Entry
	// widget is the entry, or the picker that holds it.
	widget interface {
		fyne.CanvasObject
		fyne.Focusable
	}
	// stored turns the entry's text into the value.
	stored func(text string) string
}

func newTextEditor(l *line, entry *kit.Entry) *textEditor {
	e := &textEditor{line: l, entry: entry, widget: entry, stored: l.row.field.Clean}
	l.watchValue(&entry.Hooks)
	entry.OnChanged = func(text string) { l.typed(e.stored(text)) }
	entry.PasteFilter = func(pasted string) string {
		// A space at either end may be meant to part the pasted words from their neighbours.
		clean := l.row.field.Clean(pasted)
		if strings.HasPrefix(pasted, " ") {
			clean = " " + clean
		}
		if strings.HasSuffix(pasted, " ") {
			clean += " "
		}
		return clean
	}
	if !entry.MultiLine {
		entry.OnSubmitted = func(string) { l.form().focusAfter(l) }
	}
	return e
}

func newPickerEditor(l *line, picker *kit.Picker) *textEditor {
	e := newTextEditor(l, &picker.Entry)
	e.widget = picker
	picker.OnPicked = func(kit.Suggestion) { l.form().Commit() }
	return e
}

func (e *textEditor) object() fyne.CanvasObject { return e.widget }

func (e *textEditor) control() fyne.Focusable { return e.widget }

// show leaves the text as it is typed, a last space included, for as long as it stands for the value.
func (e *textEditor) show(snapshot) {
	l := e.line
	if f := l.form(); f.typing && f.current == l && e.stored(e.entry.Text) == l.item.Value {
		return
	}
	value := l.item.Value
	if strings.ContainsFunc(value, func(r rune) bool { return !catalog.Printable(r) || r == '\uFFFD' }) {
		value = l.row.field.Clean(value)
	}
	if l.row.field != nil {
		value = l.row.field.Show(value)
	}
	e.entry.SetTextSilently(value)
}

// shortEditor is a narrow entry, with what was measured beside it.
type shortEditor struct {
	*textEditor
	beside *kit.Text
	box    fyne.CanvasObject
}

func newShortEditor(l *line) *shortEditor {
	return shortened(newTextEditor(l, kit.NewEntry()))
}

func shortened(text *textEditor) *shortEditor {
	e := &shortEditor{textEditor: text, beside: kit.NewSecondary("")}
	e.box = layout.Flow(layout.Width(shortWidth, text.widget), e.beside)
	return e
}

func (e *shortEditor) object() fyne.CanvasObject { return e.box }

func (e *shortEditor) show(now snapshot) {
	e.textEditor.show(now)
	e.line.setBeside(e.beside, e.line.measured())
}

// measured words what the line's field was measured to be, or is empty.
func (l *line) measured() string {
	if value, ok := l.form().draft.Measured(l.row.field); ok {
		return msg.T("form.measured", "value", value)
	}
	return ""
}

// setBeside lays the form out again, since the text takes as much of its row as it needs.
func (l *line) setBeside(beside *kit.Text, text string) {
	if l.beside = text; beside.Text() != text {
		beside.SetText(text)
		l.form().reshaped = true
	}
	l.form().show(beside, text != "")
}
