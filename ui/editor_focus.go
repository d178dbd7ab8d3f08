package ui

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// goTo moves to a field, clearing a filter that might hide it.
func (e *editor) goTo(field *catalog.Field, item book.ItemID) {
	if e.filter.Text != "" {
		e.filter.SetText("")
	}
	e.form.Focus(field, item)
}

func (e *editor) focusFilter() {
	e.app.window.Focus(e.filter)
	e.filter.SelectAll()
}

func (e *editor) askField() {
	var fields []*catalog.Field
	var labels []string
	for _, f := range e.draft.Schema().Fields {
		if !f.Hidden {
			fields, labels = append(fields, f), append(labels, msg.T("editor.fieldChoice", "label", f.Label(), "name", f.Name))
		}
	}
	fields, labels = append(fields, nil), append(labels, msg.T("form.others"))
	e.app.pick(msg.T("editor.goToField"), "", labels, func(i int) { e.goTo(fields[i], 0) })
}

// nextPane goes round the form, the findings and the buttons below them.
func (e *editor) nextPane() {
	w := e.app.window
	focused := w.Focused()
	inFindings := focused != nil && kit.Contains(e.findings.box, focused)
	inFooter := focused != nil && kit.Contains(e.footer, focused)
	switch {
	case !inFindings && !inFooter && e.hasFindings():
		e.findings.focus()
	case !inFooter && kit.FirstFocusable(e.footer) != nil:
		w.Focus(kit.FirstFocusable(e.footer))
	default:
		e.form.Refocus()
	}
}

// rescueFocus finds the focus a new place when a fix, an undo or a save has taken away the control that had it.
func (e *editor) rescueFocus(had fyne.Focusable, inFindings bool) {
	switch {
	case kit.Usable(e.page, had):
	case inFindings && e.hasFindings():
		e.findings.focus()
	default:
		e.form.Refocus()
	}
}
