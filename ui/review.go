package ui

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

// showReview shows what a planned save would do: the changes, their consequences, and each file's diff.
func (e *editor) showReview(s saving) {
	dialog := &kit.Dialog{Title: msg.T("review.title"), Tall: true, WidthEm: 70}
	changes := kit.LooseColumn()
	fresh := e.draft.NewErrors()
	for _, finding := range fresh {
		changes.Add(kit.NewText(msg.T("review.newError", "finding", describeFinding(finding))).Toned(kit.ToneError))
	}
	for _, notice := range s.Notices {
		changes.Add(kit.NewText(msg.T("form.note", "text", notice.Text.String())).Toned(kit.ToneWarning))
	}
	if e.inSet() {
		others := kit.NewCheck(msg.N("review.wholeSet", len(e.draft.Contents().Set)), func(ticked bool) {
			dialog.Close()
			s.wholeSet, s.review = ticked, true
			e.plan(s)
		})
		others.SetChecked(s.wholeSet)
		changes.Add(others)
	}
	for _, c := range s.Changes {
		changes.Add(changeRow(kit.NewText(c.Label).Bold(), c.Old, c.New))
	}

	var files []book.FileChange
	var names []string
	for _, plan := range s.Plans {
		for _, file := range plan.Files {
			if plan.Location != e.location() {
				volume, _ := splitPath(plan.Location.Path())
				file.Name = filepath.ToSlash(filepath.Join(volume, file.Name))
			}
			files, names = append(files, file), append(names, file.Name)
		}
	}
	changes.Add(kit.NewSecondary(msg.N("review.touches", len(files), "names", msg.List(names, 8))))
	dialog.Content = tabbed(
		[]string{msg.N("review.changes", len(s.Changes)), msg.N("review.files", len(files))},
		kit.NewScroll(kit.Pad(changes)), newDiffView(files).box)
	label := msg.T("editor.save")
	if len(fresh) > 0 {
		label = msg.T("save.anyway")
	}
	dialog.Actions = []kit.Action{{Label: label, Default: true, Do: func() { e.commit(s) }}, kit.CancelAction()}
	e.app.window.ShowDialog(dialog)
}

// changeRow shows a value before and after, whole and side by side.
func changeRow(label fyne.CanvasObject, old, now string) fyne.CanvasObject {
	return kit.Beside(14, label, captioned(msg.T("review.old"), old), captioned(msg.T("review.new"), now))
}

func captioned(caption, value string) *fyne.Container {
	words := kit.NewText(value)
	if value == "" {
		words = kit.NewSecondary(msg.T("review.nothing"))
	}
	return kit.TightColumn(kit.NewSecondary(caption).Small(), words)
}

// tabbed shows one of several pages below a strip of tabs.
func tabbed(labels []string, pages ...fyne.CanvasObject) fyne.CanvasObject {
	var box *fyne.Container
	stack := container.NewStack(pages...)
	choose := func(index int) {
		for i, page := range pages {
			setVisible(page, i == index)
		}
	}
	choose(0)
	box = kit.Page(kit.NewTabs(labels, func(index int) {
		choose(index)
		kit.Relayout(box)
	}), stack, nil)
	return box
}
