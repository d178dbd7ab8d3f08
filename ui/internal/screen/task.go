package screen

import (
	"context"
	"strconv"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
)

// Task runs work on many books behind a progress dialog whose Cancel ends its
// context. done hears whether it was stopped so; it is not called after an error, which is shown.
func Task[T any](shell Shell, title string, work func(context.Context, func(library.Progress)) (T, error), done func(result T, stopped bool)) {
	ctx, cancel := context.WithCancel(context.Background())
	box := dialog.ShowProgress(shell.Window(), title, cancel)
	release := shell.KeepOpen()
	report := func(p library.Progress) {
		box.Set(p.Done, max(p.Total, p.Done), msg.T("shelf.progress", "done", strconv.Itoa(p.Done), "total", strconv.Itoa(max(p.Total, p.Done))))
	}
	kit.Go(func() (T, error) { return work(ctx, report) }, func(result T, err error) {
		defer cancel()
		release()
		box.Close()
		if err != nil {
			dialog.Error(shell.Window(), "", err)
			return
		}
		done(result, ctx.Err() != nil)
	})
}

// MostProblems bounds a list of problems in a dialog.
const MostProblems = 200

// ShowProblems lists what went wrong with some of many books.
func ShowProblems(shell Shell, title, text string, problems []string) {
	content := layout.Column(kit.NewText(text))
	for _, problem := range problems[:min(len(problems), MostProblems)] {
		content.Add(kit.NewText(problem).Toned(kit.ToneError))
	}
	if len(problems) > MostProblems {
		content.Add(kit.NewSecondary(msg.N("review.moreLines", len(problems)-MostProblems)))
	}
	dialog.Show(shell.Window(), &dialog.Dialog{Title: title, Content: content, WidthEm: 54, Actions: []dialog.Action{dialog.CloseAction()}})
}
