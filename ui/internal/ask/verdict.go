package ask

import (
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// Decide records a verdict, in turn with any others that are under way, and gives the
// book's new row. It asks before accepting a book with errors.
func Decide(shell screen.Shell, l book.Location, o draft.Options, v draft.Verdict, done func(*library.Row)) {
	v.By, o.Recover = shell.Settings().UserName(), false
	var row *library.Row
	shell.Queue(func() (err error) {
		row, err = library.Decide(context.Background(), l, o, v)
		return err
	}, func(err error) {
		switch {
		case err == nil:
			done(row)
		case errors.Is(err, draft.ErrRefused):
			note := noteEntry(v.Note)
			force := func() {
				v.Note, v.Forced = note.Text, true
				Decide(shell, l, o, v, done)
			}
			keep := dialog.CancelAction()
			keep.Default = true
			dialog.Show(shell.Window(), &dialog.Dialog{
				Title: msg.T("judging.forceTitle"), WidthEm: 40,
				Content: layout.Column(kit.NewText(err.Error()), kit.NewText(msg.T("judging.note")), note, kit.NewSecondary(msg.T("judging.forceText"))),
				Actions: []dialog.Action{{Label: msg.T("judging.force"), Do: force}, keep},
			})
		default:
			dialog.Error(shell.Window(), msg.T("judging.failed"), err)
		}
	})
}

func noteEntry(text string) *kit.Entry {
	entry := kit.Named(msg.T("judging.note"), kit.NewEntry())
	entry.SetTextSilently(text)
	return entry
}

// Note asks for the note that goes with a decision on a book, and shows the book's earlier verdicts.
func Note(shell screen.Shell, name string, s *draft.Signoff, decision draft.Decision, given func(draft.Verdict)) {
	label, note := msg.T("judging.accept"), noteEntry("")
	if decision == draft.Reject {
		label = msg.T("judging.reject")
	}
	content := layout.Column(kit.NewText(msg.T("judging.note")), note, kit.NewSecondary(msg.T("judging.noteText")))
	if earlier := history(s); len(earlier) > 0 {
		content.Add(layout.Column(append([]fyne.CanvasObject{kit.NewHeading(msg.T("judging.earlier"))}, earlier...)...))
	}
	decide := dialog.Action{Label: label, Default: true, Do: func() { given(draft.Verdict{Decision: decision, Note: note.Text}) }}
	dialog.Show(shell.Window(), &dialog.Dialog{
		Title: msg.T("judging.title", "action", label, "name", name), WidthEm: 40, Content: content, Actions: []dialog.Action{decide, dialog.CancelAction()},
	})
}

func history(s *draft.Signoff) []fyne.CanvasObject {
	const shown = 20
	var lines []fyne.CanvasObject
	all := s.History()
	for _, v := range slices.Backward(all[max(len(all)-shown, 0):]) {
		lines = append(lines, kit.NewText(screen.WithNote(v.String(), v.Note)))
	}
	return lines
}
