package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// bulkAction is one kind of bulk edit.
type bulkAction uint8

// The actions, in the order of their list.
const (
	bulkSet bulkAction = iota
	bulkFill
	bulkAdd
	bulkRemove
	bulkReplace
	bulkFix
)

var bulkLabels = [...]string{"bulkEdit.set", "bulkEdit.fill", "bulkEdit.add", "bulkEdit.remove", "bulkEdit.replace", "bulkEdit.fix"}

// bulkForm is the dialog in which a bulk edit is put together.
type bulkForm struct {
	view   *libraryView
	dialog *kit.Dialog
	scope  scope
	action *kit.Select
	field  *kit.Picker
	fields []*catalog.Field

	value, find, with        *kit.Entry
	regexp, matchCase, whole *kit.Check
	remark                   *kit.Text
	live                     *livePreview

	fieldRow, valueRow, replaceRows, liveRow *fyne.Container
}

func (v *libraryView) showBulkEdit() {
	f := &bulkForm{
		view: v, scope: newScope(v), fields: library.Fields(v.app.profile), remark: kit.NewSecondary(""),
		value: kit.NewEntry(), find: kit.NewEntry(), with: kit.NewEntry(), live: newLivePreview(v.rows),
	}
	labels := make([]string, len(bulkLabels))
	for i, id := range bulkLabels {
		labels[i] = msg.T(id)
	}
	f.action = kit.NewSelect(labels, func(int) { f.sync() })
	f.action.SetSelected(0)
	f.scope.radio.OnChanged = f.action.OnChanged
	f.field = kit.NewPicker(f.suggestFields)
	f.field.PickFirst = true
	for _, entry := range []*kit.Entry{&f.field.Entry, f.value, f.find, f.with} {
		entry.OnChanged = func(string) { f.sync() }
	}
	tick := func(label string) *kit.Check { return kit.NewCheck(label, func(bool) { f.sync() }) }
	f.regexp, f.matchCase, f.whole = tick(msg.T("bulkEdit.regexp")), tick(msg.T("bulkEdit.matchCase")), tick(msg.T("bulkEdit.whole"))

	row := func(label string, content fyne.CanvasObject) *fyne.Container {
		return kit.Labelled(9, kit.NewText(label), content)
	}
	f.fieldRow, f.valueRow = row(msg.T("bulkEdit.field"), kit.Width(24, f.field)), row(msg.T("bulkEdit.value"), f.value)
	f.replaceRows = kit.Column(row(msg.T("bulkEdit.find"), f.find),
		row(msg.T("bulkEdit.with"), kit.Column(f.with, kit.Flow(f.matchCase, f.whole, f.regexp))))
	// Its height is fixed, so that the dialog keeps still while the user types.
	f.liveRow = tall(17, kit.NewScroll(f.live.box))
	f.dialog = v.app.window.ShowDialog(&kit.Dialog{
		Title: msg.T("bulkEdit.title"), WidthEm: 56, Focus: f.action,
		Content: kit.Column(
			row(msg.T("bulkEdit.books"), f.scope.radio), row(msg.T("bulkEdit.action"), kit.Width(24, f.action)),
			f.fieldRow, f.valueRow, f.replaceRows, f.remark, f.liveRow),
		Actions: []kit.Action{{Label: msg.T("bulkEdit.preview"), Default: true, Stay: true, Do: f.preview}, kit.CancelAction()},
	})
	f.sync()
}

func (f *bulkForm) suggestFields(typed string) []kit.Suggestion {
	typed = loose.Fold(typed)
	var starting, holding []kit.Suggestion
	for _, field := range f.fields {
		suggestion := kit.Suggestion{Value: field.Label(), Detail: field.Name}
		if at := strings.Index(loose.Fold(field.Label()+" "+field.Name), typed); at == 0 {
			starting = append(starting, suggestion)
		} else if at > 0 {
			holding = append(holding, suggestion)
		}
	}
	return slices.Concat(starting, holding)
}

// chosenField returns the field that is named, in whichever standard has it, and the name to edit it by.
func (f *bulkForm) chosenField() (field *catalog.Field, name string) {
	name = catalog.OneLine(f.field.Text)
	for _, standard := range []catalog.Standard{catalog.Z2005, catalog.Daisy202, catalog.NIMAS} {
		if field = f.view.app.profile.For(standard).Lookup(name); field != nil && !strings.EqualFold(name, catalog.UID) {
			return field, string(field.Key)
		} else if field != nil {
			break
		}
	}
	return field, name
}

func (f *bulkForm) replacement() library.Replacement {
	_, name := f.chosenField()
	return library.Replacement{
		Name: name, Find: f.find.Text, With: f.with.Text,
		Regexp: f.regexp.Checked(), MatchCase: f.matchCase.Checked(), Whole: f.whole.Checked(),
	}
}

// sync shows the controls that the action needs, and judges what is in them.
func (f *bulkForm) sync() {
	action := bulkAction(f.action.Selected())
	setVisible(f.fieldRow, action != bulkFix)
	setVisible(f.valueRow, action < bulkReplace)
	setVisible(f.replaceRows, action == bulkReplace)
	setVisible(f.liveRow, action == bulkReplace)
	fieldPrompt, valuePrompt := msg.T("bulkEdit.fieldPrompt"), ""
	switch action {
	case bulkReplace:
		fieldPrompt = msg.T("bulkEdit.allFields")
	case bulkRemove:
		valuePrompt = msg.T("bulkEdit.allValues")
	}
	f.field.SetPlaceHolder(fieldPrompt)
	f.value.SetPlaceHolder(valuePrompt)

	var replacer *library.Replacer
	remark, ready := f.judge(action)
	if action == bulkReplace && ready {
		var err error
		if replacer, err = f.replacement().Compile(); err != nil {
			remark, ready = err.Error(), false
		}
	}
	if ready {
		f.remark.Set(remark, kit.ToneSecondary)
	} else {
		f.remark.Set(remark, kit.ToneError)
	}
	f.live.try(replacer, f.scope.indexes())
	f.dialog.Button(0).SetEnabled(ready)
	kit.Relayout(f.dialog.Content)
}

// judge says whether the edit can be previewed, and what the user should know of it.
func (f *bulkForm) judge(action bulkAction) (remark string, ready bool) {
	field, name := f.chosenField()
	switch {
	case action == bulkFix:
		return msg.T("bulkEdit.fixNote"), true
	case name == "" && action != bulkReplace, field == nil && name != "" && len(f.suggestFields(name)) > 0:
		return "", false
	case field == nil && name != "" && !strings.Contains(name, ":"):
		return msg.T("bulkEdit.noField", "name", name), false
	case action == bulkReplace:
		return "", f.find.Text != ""
	case action == bulkRemove:
		return "", true
	case field == nil || field.Section == catalog.Technical:
		return "", field.Clean(f.value.Text) != "" // the standards differ on these, so each book judges for itself
	}
	switch value, flaw := field.Accept(f.value.Text, ""); {
	case flaw != nil:
		return flaw.Text.String(), flaw.Doubt
	case value != field.Clean(f.value.Text):
		return msg.T("assign.respelt", "field", field.Label(), "given", field.Clean(f.value.Text), "value", value), true
	default:
		return "", value != ""
	}
}

func (f *bulkForm) preview() {
	action := bulkAction(f.action.Selected())
	_, name := f.chosenField()
	label := msg.T(bulkLabels[action])
	if name != "" && action != bulkFix {
		label = msg.T("bulkEdit.label", "action", label, "field", catalog.OneLine(f.field.Text))
	}
	edit := library.Edit(library.SafeFixes)
	switch action {
	case bulkFix:
	case bulkReplace:
		replacer, err := f.replacement().Compile()
		if err != nil {
			return // sync has said why
		}
		edit = replacer.Edit
	default:
		assignment := draft.Assignment{Name: name, Action: [...]draft.Action{draft.Set, draft.Fill, draft.Append, draft.Delete}[action]}
		if strings.TrimSpace(f.value.Text) != "" {
			assignment.Values = []string{f.value.Text}
		}
		edit = library.Assign(false, assignment)
	}
	// The form stays below the preview, so that Cancel there comes back to it.
	f.view.previewBulk(label, edit, f.scope.indexes(), f.dialog.Close)
}

func (v *libraryView) applySafeFixes() {
	label := msg.T("bulkEdit.fix")
	v.withScope(label, func(indexes []int) { v.previewBulk(label, library.SafeFixes, indexes, nil) })
}
