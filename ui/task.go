package ui

import (
	"context"
	"strconv"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
)

// task runs work on many books behind a progress dialog whose Cancel ends its
// context. done hears whether it was stopped so; it is not called after an error, which is shown.
func task[T any](a *app, title string, work func(context.Context, func(library.Progress)) (T, error), done func(result T, stopped bool)) {
	ctx, cancel := context.WithCancel(context.Background())
	dialog := a.window.ShowProgress(title, cancel)
	a.tasks++
	report := func(p library.Progress) {
		dialog.Set(p.Done, max(p.Total, p.Done), msg.T("shelf.progress", "done", strconv.Itoa(p.Done), "total", strconv.Itoa(max(p.Total, p.Done))))
	}
	kit.Go(func() (T, error) { return work(ctx, report) }, func(result T, err error) {
		defer cancel()
		a.tasks--
		dialog.Close()
		if err != nil {
			a.window.Error("", err)
			return
		}
		done(result, ctx.Err() != nil)
	})
}

// mostProblems bounds a list of problems in a dialog.
const mostProblems = 200

// showProblems lists what went wrong with some of many books.
func (a *app) showProblems(title, text string, problems []string) {
	content := kit.Column(kit.NewText(text))
	for _, problem := range problems[:min(len(problems), mostProblems)] {
		content.Add(kit.NewText(problem).Toned(kit.ToneError))
	}
	if len(problems) > mostProblems {
		content.Add(kit.NewSecondary(msg.N("review.moreLines", len(problems)-mostProblems)))
	}
	a.window.ShowDialog(&kit.Dialog{Title: title, Content: content, WidthEm: 54, Actions: []kit.Action{closeAction()}})
}
