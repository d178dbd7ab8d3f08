package bulk

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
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
	fields []*catalog.Field
	names  *library.Names
	// edits has one or more. Find and replace uses the first one's field alone.
	edits []*fieldEdit

	find, with               *kit.Entry
	regexp, matchCase, whole *kit.Check
	remark                   *kit.Text
	announced                string
	live                     *livePreview

	editRows, addRow, replaceRows, liveRow *fyne.Container
}

func formRow(label string, content fyne.CanvasObject) *fyne.Container {
	return layout.Labelled(9, kit.NewText(label), content)
}

// BulkEdit opens the dialog in which a bulk edit is put together.
func (j Jobs) BulkEdit() {
	rows := j.shelf.Rows()
	f := &editForm{
		jobs: j, scope: newScope(j), fields: library.Fields(j.shell.Profile()), remark: kit.NewSecondary(""),
		find: kit.NewEntry(), with: kit.NewEntry(), live: newLivePreview(j.shell.Window(), rows), editRows: layout.LooseColumn(),
	}
	kit.Go(func() (*library.Names, error) { return rows.Names(), nil }, func(names *library.Names, _ error) { f.names = names })
	labels := make([]string, len(actionLabels))
	for i, id := range actionLabels {
		labels[i] = msg.T(id)
	}
	f.action = kit.NewSelect(labels, func(int) { f.sync() })
	f.action.SetSelected(0)
	f.scope.radio.OnChanged = f.action.OnChanged
	f.action.Name, f.find.Name, f.with.Name = msg.T("bulkEdit.action"), msg.T("bulkEdit.find"), msg.T("bulkEdit.with")
	f.watch(f.find)
	f.watch(f.with)
	tick := func(label string) *kit.Check { return kit.NewCheck(label, func(bool) { f.sync() }) }
	f.regexp, f.matchCase, f.whole = tick(msg.T("bulkEdit.regexp")), tick(msg.T("bulkEdit.matchCase")), tick(msg.T("bulkEdit.whole"))

	f.addField()
	f.addRow = formRow("", layout.Flow(kit.NewLinkButton(msg.T("bulkEdit.addField"), func() {
		added := f.addField()
		f.sync()
		j.shell.Window().Focus(added.field)
	})))
	f.replaceRows = layout.Column(formRow(msg.T("bulkEdit.find"), f.find),
		formRow(msg.T("bulkEdit.with"), layout.Column(f.with, layout.Flow(f.matchCase, f.whole, f.regexp))))
	// Its height is fixed, so that the dialog keeps still while the user types.
	f.liveRow = layout.Tall(17, kit.NewScroll(f.live.box).ReadAs(msg.T("speak.examples")))
	f.dialog = dialog.Show(j.shell.Window(), &dialog.Dialog{
		Title: msg.T("bulkEdit.title"), WidthEm: 56, Focus: f.action,
		Content: layout.Column(
			formRow(msg.T("bulkEdit.books"), f.scope.radio), formRow(msg.T("bulkEdit.action"), layout.Width(24, f.action)),
			f.editRows, f.addRow, f.replaceRows, f.remark, f.liveRow),
		Actions: []dialog.Action{{Label: msg.T("bulkEdit.preview"), Default: true, Stay: true, Do: f.preview}, dialog.CancelAction()},
	})
	f.sync()
}

// watch has the form judge what is typed in an entry.
func (f *editForm) watch(entry *kit.Entry) {
	entry.OnChanged = func(string) { f.sync() }
	entry.OnFocusLost = f.announceRemark
	entry.OnKey = func(name fyne.KeyName) bool {
		if name == fyne.KeyReturn && f.dialog.Button(0).Disabled() {
			f.announceRemark()
		}
		return false
	}
}

func (f *editForm) addField() *fieldEdit {
	added := newFieldEdit(f)
	f.edits, f.editRows.Objects = append(f.edits, added), append(f.editRows.Objects, added.box)
	return added
}

func (f *editForm) dropField(e *fieldEdit) {
	at := slices.Index(f.edits, e)
	f.edits, f.editRows.Objects = slices.Delete(f.edits, at, at+1), slices.Delete(f.editRows.Objects, at, at+1)
	f.sync()
	f.jobs.shell.Window().Focus(f.edits[max(at-1, 0)].field)
}

// announceRemark tells a screen reader, once, what the form has to say of what was typed.
func (f *editForm) announceRemark() {
	if remark := f.remark.Text(); remark != f.announced {
		f.announced = remark
		f.jobs.shell.Window().Announce(remark)
	}
}

// used returns the fields that the action takes. One that was added and left blank does not count.
func (f *editForm) used(action editAction) []*fieldEdit {
	filled := slices.DeleteFunc(slices.Clone(f.edits), (*fieldEdit).blank)
	switch {
	case action == actionFix:
		return nil
	case action == actionReplace || len(filled) == 0:
		return f.edits[:1]
	}
	return filled
}

func (f *editForm) replacement() library.Replacement {
	_, name := f.edits[0].chosen()
	return library.Replacement{
		Name: name, Find: f.find.Text, With: f.with.Text,
		Regexp: f.regexp.Checked(), MatchCase: f.matchCase.Checked(), Whole: f.whole.Checked(),
	}
}

// sync shows the controls that the action needs, and judges what is in them.
func (f *editForm) sync() {
	action := editAction(f.action.Selected())
	for i, e := range f.edits {
		e.sync(action, i, len(f.edits) > 1 && action < actionReplace)
	}
	layout.SetVisible(f.editRows, action != actionFix)
	layout.SetVisible(f.addRow, action < actionReplace)
	layout.SetVisible(f.replaceRows, action == actionReplace)
	layout.SetVisible(f.liveRow, action == actionReplace)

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

// judge says whether the edit can be previewed, and what the user should know of it: what stands
// in the way, or else what will be written otherwise than it was typed.
func (f *editForm) judge(action editAction) (remark string, ready bool) {
	if action == actionFix {
		return msg.T("bulkEdit.fixNote"), true
	}
	var remarks []string
	for _, e := range f.used(action) {
		remark, ready := e.judge(action)
		if !ready {
			return remark, false
		}
		if remark != "" {
			remarks = append(remarks, remark)
		}
	}
	return strings.Join(remarks, "\n"), action != actionReplace || f.find.Text != ""
}

func (f *editForm) preview() {
	action := editAction(f.action.Selected())
	var named []string
	for _, e := range f.used(action) {
		if name := e.typedName(); name != "" && !slices.Contains(named, name) {
			named = append(named, name)
		}
	}
	label := msg.T(actionLabels[action])
	if len(named) > 0 {
		label = msg.T("bulkEdit.label", "action", label, "field", msg.List(named, len(named)))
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
		var assignments []draft.Assignment
		for _, e := range f.used(action) {
			assignments = append(assignments, e.assignment(action))
		}
		edit = library.AssignWherePossible(assignments...)
	}
	// The form stays below the preview, so that Cancel there comes back to it.
	f.jobs.previewBulk(label, edit, f.scope.indexes(), f.dialog.Close)
}

// ApplySafeFixes previews the safe fixes of some books.
func (j Jobs) ApplySafeFixes() {
	label := msg.T("bulkEdit.fix")
	j.withScope(label, func(indexes []int) { j.previewBulk(label, library.SafeFixes, indexes, nil) })
}
