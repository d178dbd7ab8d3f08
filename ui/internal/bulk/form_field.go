package bulk

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// fieldEdit is one field of a bulk edit, with its value.
type fieldEdit struct {
	form          *editForm
	field, value  *kit.Picker
	drop          *kit.Button
	box, valueRow *fyne.Container
}

func newFieldEdit(f *editForm) *fieldEdit {
	e := &fieldEdit{form: f}
	e.field = kit.NewPicker(e.suggestFields)
	e.field.PickFirst = true
	e.value = kit.NewPicker(func(typed string) []kit.Suggestion {
		_, name := e.chosen()
		return forms.SuggestNames(f.names, catalog.Key(name), typed)
	})
	f.watch(&e.field.Entry)
	f.watch(&e.value.Entry)
	e.drop = kit.NewIconButton(theme.ContentRemoveIcon(), msg.T("bulkEdit.drop"), func() { f.dropField(e) })
	e.valueRow = formRow(msg.T("bulkEdit.value"), layout.Bar(e.value, e.drop))
	e.box = layout.Column(formRow(msg.T("bulkEdit.field"), layout.Width(24, e.field)), e.valueRow)
	return e
}

// sync fits the controls to the action, and to their place among several.
func (e *fieldEdit) sync(action editAction, place int, several bool) {
	layout.SetVisible(e.box, action < actionReplace || action == actionReplace && place == 0)
	layout.SetVisible(e.valueRow, action < actionReplace)
	layout.SetVisible(e.drop, several)
	fieldPrompt, valuePrompt := msg.T("bulkEdit.fieldPrompt"), ""
	switch action {
	case actionReplace:
		fieldPrompt = msg.T("bulkEdit.allFields")
	case actionRemove:
		valuePrompt = msg.T("bulkEdit.allValues")
	default:
	}
	e.field.SetPlaceHolder(fieldPrompt)
	e.value.SetPlaceHolder(valuePrompt)
	number := strconv.Itoa(place + 1)
	e.field.Name, e.value.Name, e.drop.Name = msg.T("bulkEdit.field"), msg.T("bulkEdit.value"), msg.T("bulkEdit.dropField", "number", number)
	if several {
		e.field.Name, e.value.Name = e.field.Name+" "+number, e.value.Name+" "+number
	}
}

func (e *fieldEdit) suggestFields(typed string) (found []kit.Suggestion) {
	var labels []string
	for _, field := range e.form.fields {
		labels = append(labels, field.Label()+" "+field.Name)
	}
	for _, i := range loose.Search(labels, typed) {
		found = append(found, kit.Suggestion{Value: e.form.fields[i].Label(), Detail: e.form.fields[i].Name})
	}
	return found
}

func (e *fieldEdit) typedName() string { return catalog.OneLine(e.field.Text) }

func (e *fieldEdit) blank() bool { return e.typedName() == "" && strings.TrimSpace(e.value.Text) == "" }

// chosen returns the field that is named, in whichever standard has it, and the name to edit it by.
func (e *fieldEdit) chosen() (field *catalog.Field, name string) {
	name = e.typedName()
	for _, standard := range []catalog.Standard{catalog.Z2005, catalog.Daisy202, catalog.NIMAS} {
		if field = e.form.jobs.shell.Profile().For(standard).Lookup(name); field != nil && !strings.EqualFold(name, catalog.UID) {
			return field, string(field.Key)
		} else if field != nil {
			break
		}
	}
	return field, name
}

// judge says whether the field and its value can be previewed, and what the user should know of them.
func (e *fieldEdit) judge(action editAction) (remark string, ready bool) {
	field, name := e.chosen()
	switch {
	case name == "" && action != actionReplace, field == nil && name != "" && len(e.suggestFields(name)) > 0:
		return "", false
	case field == nil && name != "" && !strings.Contains(name, ":"):
		return msg.T("bulkEdit.noField", "name", name), false
	case action == actionReplace, action == actionRemove:
		return "", true
	case field == nil || field.Section == catalog.Technical:
		return "", field.Clean(e.value.Text) != "" // the standards differ on these, so each book judges for itself
	}
	switch value, flaw := field.Accept(e.value.Text, ""); {
	case flaw != nil:
		return flaw.Text.String(), flaw.Doubt
	case value != field.Clean(e.value.Text):
		return msg.T("assign.respelt", "field", field.Label(), "given", field.Clean(e.value.Text), "value", value), true
	default:
		return "", value != ""
	}
}

func (e *fieldEdit) assignment(action editAction) draft.Assignment {
	_, name := e.chosen()
	assignment := draft.Assignment{Name: name, Action: [...]draft.Action{draft.Set, draft.Fill, draft.Append, draft.Delete}[action]}
	if strings.TrimSpace(e.value.Text) != "" {
		assignment.Values = []string{e.value.Text}
	}
	return assignment
}
