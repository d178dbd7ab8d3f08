package forms

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
)

// choicesEditor ticks several values of a closed list, which are stored joined by commas.
type choicesEditor struct {
	line   *line
	ticks  []*kit.Check
	beside *kit.Text
	box    *fyne.Container
}

func newChoicesEditor(l *line) *choicesEditor {
	e := &choicesEditor{line: l, beside: kit.NewSecondary(""), box: layout.Flow()}
	for _, value := range l.row.field.Values {
		tick := kit.NewCheck(value, func(bool) { l.chose(e.ticked()) })
		l.watchValue(&tick.Hooks)
		e.ticks, e.box.Objects = append(e.ticks, tick), append(e.box.Objects, tick)
	}
	e.box.Objects = append(e.box.Objects, e.beside)
	return e
}

func (e *choicesEditor) ticked() string {
	var values []string
	for i, tick := range e.ticks {
		if tick.Checked() {
			values = append(values, e.line.row.field.Values[i])
		}
	}
	return strings.Join(values, ",")
}

func (e *choicesEditor) object() fyne.CanvasObject { return e.box }

func (e *choicesEditor) control() fyne.Focusable { return e.ticks[0] }

func (e *choicesEditor) show(snapshot) {
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(e.line.item.Value), ",", " "))
	for i, tick := range e.ticks {
		tick.SetChecked(slices.Contains(words, e.line.row.field.Values[i]))
	}
	e.line.setBeside(e.beside, e.line.measured())
}
