package forms

import (
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
)

// dateEditor is a narrow entry with a button for today's date.
type dateEditor struct {
	*textEditor
	box fyne.CanvasObject
}

func newDateEditor(l *line) *dateEditor {
	e := &dateEditor{textEditor: newTextEditor(l, kit.NewEntry())}
	e.entry.SetPlaceHolder(msg.T("form.datePattern"))
	today := kit.NewLinkButton(msg.T("form.today"), func() { l.fill(time.Now().Format(time.DateOnly)) })
	l.watchAs(&today.Hooks, naming("speak.today"))
	e.box = layout.Flow(layout.Width(shortWidth, e.entry), today)
	return e
}

func (e *dateEditor) object() fyne.CanvasObject { return e.box }
