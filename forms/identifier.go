package forms

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
)

// identifierEditor can make up an identifier, and where a package has several, choose the unique one.
type identifierEditor struct {
	*textEditor
	unique *kit.Check
	box    fyne.CanvasObject
}

func newIdentifierEditor(l *line) *identifierEditor {
	e := &identifierEditor{textEditor: newTextEditor(l, kit.NewEntry())}
	// One identifier is always the unique one, so the tick can be moved but not cleared.
	e.unique = kit.NewCheck(msg.T("form.unique"), func(bool) {
		l.form().draft.MakeUnique(l.item.ID)
		l.form().edited()
	})
	generate := kit.NewLinkButton(msg.T("form.generate"), func() { l.fill(draft.NewIdentifier()) })
	l.watchAs(&e.unique.Hooks, naming("speak.unique"))
	l.watchAs(&generate.Hooks, naming("speak.generate"))
	e.box = layout.Bar(e.entry, e.unique, generate)
	return e
}

func (e *identifierEditor) object() fyne.CanvasObject { return e.box }

func (e *identifierEditor) show(now snapshot) {
	l := e.line
	e.textEditor.show(now)
	e.unique.SetChecked(l.item.ID == now.uid)
	l.form().show(e.unique, len(l.row.lines) > 1 && l.form().draft.Book().Standard.Packaged())
}
