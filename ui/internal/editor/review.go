package editor

import (
	"path/filepath"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/ui/internal/screen"
)

// showReview shows what a planned save would do: the changes, their consequences, and each file's diff.
func (e *Editor) showReview(s saving) {
	box := &dialog.Dialog{Title: msg.T("review.title"), Tall: true, WidthEm: 70}
	changes := layout.LooseColumn()
	for _, finding := range s.NewErrors {
		changes.Add(kit.NewText(msg.T("review.newError", "finding", screen.DescribeFinding(finding))).Toned(kit.ToneError))
	}
	for _, notice := range s.Notices {
		changes.Add(kit.NewText(msg.T("form.note", "text", notice.Text.String())).Toned(kit.ToneWarning))
	}
	if e.inSet() {
		others := kit.NewCheck(msg.N("review.wholeSet", len(e.draft.Contents().Set)), func(ticked bool) {
			box.Close()
			s.wholeSet, s.review = ticked, true
			e.plan(s)
		})
		others.SetChecked(s.wholeSet)
		changes.Add(others)
	}
	for _, c := range s.Changes {
		changes.Add(screen.ChangeRow(kit.NewText(c.Label).Bold(), c.Old, c.New))
	}

	files, names := e.filesOf(s.Plans)
	changes.Add(kit.NewSecondary(msg.N("review.touches", len(files), "names", msg.List(names, 8))))
	box.Content = kit.NewTabbed(
		[]string{msg.N("review.changes", len(s.Changes)), msg.N("review.files", len(files))},
		kit.NewScroll(layout.Pad(changes)).ReadAs(msg.T("speak.changes")), newDiffView(files).box)
	label := msg.T("editor.save")
	if len(s.NewErrors) > 0 {
		label = msg.T("save.anyway")
	}
	agree := func() {
		s.Force = true
		e.write(s)
	}
	box.Actions = []dialog.Action{{Label: label, Default: true, Do: agree}, dialog.CancelAction()}
	dialog.Show(e.shell.Window(), box)
}

// filesOf lists the files of some plans, naming those of other volumes with their folders.
func (e *Editor) filesOf(plans []*book.Plan) (files []book.FileChange, names []string) {
	for _, plan := range plans {
		for _, file := range plan.Files {
			if plan.Location != e.Location() {
				volume, _ := screen.SplitPath(plan.Location.Path())
				file.Name = filepath.ToSlash(filepath.Join(volume, file.Name))
			}
			files, names = append(files, file), append(names, file.Name)
		}
	}
	return files, names
}
