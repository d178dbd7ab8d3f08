package bulk

import (
	"context"
	"iter"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// outcome is what became of the books that were to be written.
type outcome struct {
	written  int
	problems []string
}

// write runs a job that changes books, and takes their new rows into the table. wording says how many were written.
func (j Jobs) write(title string, job func(context.Context) iter.Seq[library.Result[*library.Row]], wording func(n int) string) {
	rows := j.shelf.Rows()
	screen.Task(j.shell, title, func(ctx context.Context, report func(library.Progress)) (o outcome, _ error) {
		for result := range job(ctx) {
			report(result.Progress)
			if result.Err != nil {
				o.problems = append(o.problems, result.Err.Error())
				continue
			}
			o.written++
			// The last bulk edit may have been made in another library.
			if _, ours := rows.Index(result.Location); ours {
				rows.Put(result.Value)
			}
		}
		rows.Compare()
		return o, nil
	}, func(o outcome, stopped bool) {
		said := wording(o.written)
		if stopped {
			said = msg.T("bulkEdit.stopped", "outcome", said)
		}
		j.shelf.Changed(said)
		if len(o.problems) > 0 {
			screen.ShowProblems(j.shell, said, msg.N("bulkEdit.failed", len(o.problems)), o.problems)
		}
	})
}

func (j Jobs) applyBulk(bulk library.Bulk, proposals []*library.Proposal) {
	j.write(msg.T("save.working"),
		func(ctx context.Context) iter.Seq[library.Result[*library.Row]] { return bulk.Apply(ctx, proposals) },
		func(n int) string { return msg.N("bulkEdit.done", n) })
}

// TakeBack offers to undo the last bulk edit.
func (j Jobs) TakeBack() {
	title, options := msg.T("bulkEdit.takeBackTitle"), j.options()
	kit.Go(library.LastEdit, func(past *library.PastEdit, err error) {
		switch {
		case err != nil:
			dialog.Error(j.shell.Window(), title, err)
		case past == nil:
			dialog.Info(j.shell.Window(), title, msg.T("bulkEdit.noPast"))
		default:
			restore := func() {
				j.write(title,
					func(ctx context.Context) iter.Seq[library.Result[*library.Row]] { return past.TakeBack(ctx, options) },
					func(n int) string { return msg.N("bulkEdit.takenBack", n) })
			}
			text := msg.N("bulkEdit.takeBackText", len(past.Locations()), "label", past.Label, "time", past.Time.Local().Format(screen.MinuteLayout))
			dialog.Ask(j.shell.Window(), title, text, dialog.Action{Label: msg.T("restore.do"), Default: true, Do: restore}, dialog.CancelAction())
		}
	})
}
