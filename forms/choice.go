package forms

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// choiceEditor picks one value of a short closed list. A value that the list lacks is shown too, until it is replaced.
type choiceEditor struct {
	line   *line
	list   *kit.Select
	beside *kit.Text
	box    fyne.CanvasObject
	// values are the list's options, after the first, which is no value.
	values []string
}

func newChoiceEditor(l *line) *choiceEditor {
	e := &choiceEditor{line: l, beside: kit.NewSecondary("")}
	e.list = kit.NewSelect(nil, func(index int) { l.chose(e.values[index]) })
	l.watchValue(&e.list.Hooks)
	width := float32(shortWidth)
	for _, value := range l.row.field.Values {
		width = max(width, float32(len(value))*0.55+3)
	}
	e.box = layout.Flow(layout.Width(width, e.list), e.beside)
	return e
}

func (e *choiceEditor) object() fyne.CanvasObject { return e.box }

func (e *choiceEditor) control() fyne.Focusable { return e.list }

func (e *choiceEditor) show(snapshot) {
	value := catalog.OneLine(e.line.item.Value)
	values := append([]string{""}, e.line.row.field.Values...)
	if !slices.Contains(values, value) {
		values = append(values, value)
	}
	if selected := slices.Index(values, value); !slices.Equal(values, e.values) || selected != e.list.Selected() {
		e.values = values
		e.list.SetOptions(append([]string{msg.T("form.noValue")}, values[1:]...), selected)
	}
	e.line.setBeside(e.beside, e.line.measured())
}

// newListEditor searches a list that is too long to scroll through, or one that is not closed.
func newListEditor(l *line, values []string) editor {
	text := newPickerEditor(l, kit.NewPicker(suggestFrom(values)))
	if l.row.field.Section == catalog.Technical {
		return shortened(text)
	}
	return text
}

// suggestFrom offers the values that hold what is typed.
func suggestFrom(values []string) func(string) []kit.Suggestion {
	var folded []string
	return func(typed string) []kit.Suggestion {
		for _, value := range values[len(folded):] {
			folded = append(folded, loose.Fold(value))
		}
		typed = loose.Fold(typed)
		var list []kit.Suggestion
		for i, value := range values {
			if strings.Contains(folded[i], typed) {
				list = append(list, kit.Suggestion{Value: value})
			}
		}
		return list
	}
}
