package editor

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// goTo moves to a field, clearing a filter that might hide it.
func (e *Editor) goTo(field *catalog.Field, item book.ItemID) {
	if e.filter.Text != "" {
		e.filter.SetText("")
	}
	e.form.Focus(field, item)
}

// FocusFilter goes to the filter above the form.
func (e *Editor) FocusFilter() {
	e.shell.Window().Focus(e.filter)
	e.filter.SelectAll()
}

// AskField asks for a field, and goes to it.
func (e *Editor) AskField() {
	var fields []*catalog.Field
	var labels []string
	for _, f := range e.draft.Schema().Fields {
		if !f.Hidden {
			fields, labels = append(fields, f), append(labels, msg.T("editor.fieldChoice", "label", f.Label(), "name", f.Name))
		}
	}
	fields, labels = append(fields, nil), append(labels, msg.T("form.others"))
	dialog.Pick(e.shell.Window(), msg.T("editor.goToField"), "", labels, func(i int) { e.goTo(fields[i], 0) })
}

// NextPane goes round the form, the side pane and the buttons below them.
func (e *Editor) NextPane() {
	w := e.shell.Window()
	focused := w.Focused()
	inSide := focused != nil && layout.Contains(e.sideTabs, focused)
	inFooter := focused != nil && layout.Contains(e.footer, focused)
	switch {
	case !inSide && !inFooter && e.HasFindings() && e.sideTabs.Shown() == 0:
		e.findings.focus()
	case !inSide && !inFooter && layout.FirstFocusable(e.sideTabs) != nil:
		w.Focus(layout.FirstFocusable(e.sideTabs))
	case !inFooter && layout.FirstFocusable(e.footer) != nil:
		w.Focus(layout.FirstFocusable(e.footer))
	default:
		e.form.Refocus()
	}
}

// rescueFocus finds the focus a new place when a fix, an undo or a save has taken away the control that had it.
func (e *Editor) rescueFocus(had fyne.Focusable, inFindings bool) {
	switch {
	case layout.Usable(e.page, had):
	case inFindings && e.HasFindings():
		e.findings.focus()
	default:
		e.form.Refocus()
	}
}
