package bulk

import (
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// editAction is one kind of bulk edit.
type editAction uint8

// The actions, in the order of their list.
const (
	actionSet editAction = iota
	actionFill
	actionAdd
	actionRemove
	actionReplace
	actionFix
)

var actionLabels = [...]string{"bulkEdit.set", "bulkEdit.fill", "bulkEdit.add", "bulkEdit.remove", "bulkEdit.replace", "bulkEdit.fix"}

// editForm is the dialog in which a bulk edit is put together.
type editForm struct {
	jobs   Jobs
	dialog *dialog.Dialog
	scope  scope
	action *kit.Select
	field  *kit.Picker
	fields []*catalog.Field

	value, find, with        *kit.Entry
	regexp, matchCase, whole *kit.Check
	remark                   *kit.Text
	announced                string
	live                     *livePreview

	fieldRow, valueRow, replaceRows, liveRow *fyne.Container
}

// BulkEdit opens the dialog in which a bulk edit is put together.
func (j Jobs) BulkEdit() {
	f := &editForm{
		jobs: j, scope: newScope(j), fields: library.Fields(j.shell.Profile()), remark: kit.NewSecondary(""),
		value: kit.NewEntry(), find: kit.NewEntry(), with: kit.NewEntry(), live: newLivePreview(j.shelf.Rows()),
	}
	labels := make([]string, len(actionLabels))
	for i, id := range actionLabels {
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
	f.action.Name, f.field.Name, f.value.Name = msg.T("bulkEdit.action"), msg.T("bulkEdit.field"), msg.T("bulkEdit.value")
	f.find.Name, f.with.Name = msg.T("bulkEdit.find"), msg.T("bulkEdit.with")
	for _, entry := range []*kit.Entry{&f.field.Entry, f.value, f.find, f.with} {
		entry.OnFocusLost = f.announceRemark
		entry.OnKey = func(name fyne.KeyName) bool {
			if name == fyne.KeyReturn && f.dialog.Button(0).Disabled() {
				f.announceRemark()
			}
			return false
		}
	}
	tick := func(label string) *kit.Check { return kit.NewCheck(label, func(bool) { f.sync() }) }
	f.regexp, f.matchCase, f.whole = tick(msg.T("bulkEdit.regexp")), tick(msg.T("bulkEdit.matchCase")), tick(msg.T("bulkEdit.whole"))

	row := func(label string, content fyne.CanvasObject) *fyne.Container {
		return layout.Labelled(9, kit.NewText(label), content)
	}
	f.fieldRow, f.valueRow = row(msg.T("bulkEdit.field"), layout.Width(24, f.field)), row(msg.T("bulkEdit.value"), f.value)
	f.replaceRows = layout.Column(row(msg.T("bulkEdit.find"), f.find),
		row(msg.T("bulkEdit.with"), layout.Column(f.with, layout.Flow(f.matchCase, f.whole, f.regexp))))
	// Its height is fixed, so that the dialog keeps still while the user types.
	f.liveRow = layout.Tall(17, kit.NewScroll(f.live.box).ReadAs(msg.T("speak.examples")))
	f.dialog = dialog.Show(j.shell.Window(), &dialog.Dialog{
		Title: msg.T("bulkEdit.title"), WidthEm: 56, Focus: f.action,
		Content: layout.Column(
			row(msg.T("bulkEdit.books"), f.scope.radio), row(msg.T("bulkEdit.action"), layout.Width(24, f.action)),
			f.fieldRow, f.valueRow, f.replaceRows, f.remark, f.liveRow),
		Actions: []dialog.Action{{Label: msg.T("bulkEdit.preview"), Default: true, Stay: true, Do: f.preview}, dialog.CancelAction()},
	})
	f.sync()
}

// announceRemark tells a screen reader, once, what the form has to say of what was typed.
func (f *editForm) announceRemark() {
	if remark := f.remark.Text(); remark != f.announced {
		f.announced = remark
		f.jobs.shell.Window().Announce(remark)
	}
}

func (f *editForm) suggestFields(typed string) (found []kit.Suggestion) {
	var labels []string
	for _, field := range f.fields {
		labels = append(labels, field.Label()+" "+field.Name)
	}
	for _, i := range loose.Search(labels, typed) {
		found = append(found, kit.Suggestion{Value: f.fields[i].Label(), Detail: f.fields[i].Name})
	}
	return found
}

// chosenField returns the field that is named, in whichever standard has it, and the name to edit it by.
func (f *editForm) chosenField() (field *catalog.Field, name string) {
	name = catalog.OneLine(f.field.Text)
	for _, standard := range []catalog.Standard{catalog.Z2005, catalog.Daisy202, catalog.NIMAS} {
		if field = f.jobs.shell.Profile().For(standard).Lookup(name); field != nil && !strings.EqualFold(name, catalog.UID) {
			return field, string(field.Key)
		} else if field != nil {
			break
		}
	}
	return field, name
}

func (f *editForm) replacement() library.Replacement {
	_, name := f.chosenField()
	return library.Replacement{
		Name: name, Find: f.find.Text, With: f.with.Text,
		Regexp: f.regexp.Checked(), MatchCase: f.matchCase.Checked(), Whole: f.whole.Checked(),
	}
}

// sync shows the controls that the action needs, and judges what is in them.
func (f *editForm) sync() {
	action := editAction(f.action.Selected())
	layout.SetVisible(f.fieldRow, action != actionFix)
	layout.SetVisible(f.valueRow, action < actionReplace)
	layout.SetVisible(f.replaceRows, action == actionReplace)
	layout.SetVisible(f.liveRow, action == actionReplace)
	fieldPrompt, valuePrompt := msg.T("bulkEdit.fieldPrompt"), ""
	switch action {
	case actionReplace:
		fieldPrompt = msg.T("bulkEdit.allFields")
	case actionRemove:
		valuePrompt = msg.T("bulkEdit.allValues")
	default:
	}
	f.field.SetPlaceHolder(fieldPrompt)
	f.value.SetPlaceHolder(valuePrompt)

	var replacer *library.Replacer
	remark, ready := f.judge(action)
	if action == actionReplace && ready {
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
	layout.Relayout(f.dialog.Content)
}

// judge says whether the edit can be previewed, and what the user should know of it.
func (f *editForm) judge(action editAction) (remark string, ready bool) {
	field, name := f.chosenField()
	switch {
	case action == actionFix:
		return msg.T("bulkEdit.fixNote"), true
	case name == "" && action != actionReplace, field == nil && name != "" && len(f.suggestFields(name)) > 0:
		return "", false
	case field == nil && name != "" && !strings.Contains(name, ":"):
		return msg.T("bulkEdit.noField", "name", name), false
	case action == actionReplace:
		return "", f.find.Text != ""
	case action == actionRemove:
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

func (f *editForm) preview() {
	action := editAction(f.action.Selected())
	_, name := f.chosenField()
	label := msg.T(actionLabels[action])
	if name != "" && action != actionFix {
		label = msg.T("bulkEdit.label", "action", label, "field", catalog.OneLine(f.field.Text))
	}
	edit := library.Edit(library.SafeFixes)
	switch action {
	case actionFix:
	case actionReplace:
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
	f.jobs.previewBulk(label, edit, f.scope.indexes(), f.dialog.Close)
}

// ApplySafeFixes previews the safe fixes of some books.
func (j Jobs) ApplySafeFixes() {
	label := msg.T("bulkEdit.fix")
	j.withScope(label, func(indexes []int) { j.previewBulk(label, library.SafeFixes, indexes, nil) })
}
