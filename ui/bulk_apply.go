package ui

import (
	"context"
	"iter"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
)

// outcome is what became of the books that were to be written.
type outcome struct {
	written  int
	problems []string
}

// write runs a job that changes books, and takes their new rows into the table. wording says how many were written.
func (v *libraryView) write(title string, job func(context.Context) iter.Seq[library.Result[*library.Row]], wording func(n int) string) {
	rows := v.rows
	task(v.app, title, func(ctx context.Context, report func(library.Progress)) (o outcome, _ error) {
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
		if v.said = wording(o.written); stopped {
			v.said = msg.T("bulkEdit.stopped", "outcome", v.said)
		}
		v.requery()
		if len(o.problems) > 0 {
			v.app.showProblems(v.said, msg.N("bulkEdit.failed", len(o.problems)), o.problems)
		}
	})
}

func (v *libraryView) applyBulk(bulk library.Bulk, proposals []*library.Proposal) {
	v.write(msg.T("save.working"),
		func(ctx context.Context) iter.Seq[library.Result[*library.Row]] { return bulk.Apply(ctx, proposals) },
		func(n int) string { return msg.N("bulkEdit.done", n) })
}

func (v *libraryView) takeBack() {
	title, options := msg.T("bulkEdit.takeBackTitle"), v.options()
	kit.Go(library.LastEdit, func(past *library.PastEdit, err error) {
		switch {
		case err != nil:
			v.app.window.Error(title, err)
		case past == nil:
			v.app.window.Info(title, msg.T("bulkEdit.noPast"))
		default:
			restore := func() {
				v.write(title,
					func(ctx context.Context) iter.Seq[library.Result[*library.Row]] { return past.TakeBack(ctx, options) },
					func(n int) string { return msg.N("bulkEdit.takenBack", n) })
			}
			text := msg.N("bulkEdit.takeBackText", len(past.Locations()), "label", past.Label, "time", past.Time.Local().Format(minuteLayout))
			v.app.window.Ask(title, text, kit.Action{Label: msg.T("restore.do"), Default: true, Do: restore}, kit.CancelAction())
		}
	})
}
