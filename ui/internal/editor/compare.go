package editor

import (
	"context"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/compare"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/screen"
)

// CompareWithFile sets the book against a sheet, a record or another book.
func (e *Editor) CompareWithFile() { ask.Expected(e.shell, dialog.OpenFile, e.compareWith) }

// CompareWithFolder sets the book against its counterpart in another delivery.
func (e *Editor) CompareWithFolder() { ask.Expected(e.shell, dialog.OpenFolder, e.compareWith) }

func (e *Editor) compareWith(path string) {
	d := e.draft.Copy()
	screen.Task(e.shell, msg.T("compare.progress"), func(ctx context.Context, _ func(library.Progress)) (p compare.Pair, err error) {
		if p, err = compare.Book(ctx, path, d); ctx.Err() != nil {
			return p, nil
		}
		return p, err
	}, func(p compare.Pair, stopped bool) {
		if stopped || e.closed {
			return
		}
		source, _ := screen.SplitPath(path)
		dialog.Show(e.shell.Window(), &dialog.Dialog{
			Title: msg.T("compare.title", "source", source), WidthEm: 64,
			Content: ask.SideBySide(p, e.takeOver), Actions: []dialog.Action{dialog.CloseAction()},
		})
	})
}

func (e *Editor) takeOver(f compare.Field) bool {
	if err := f.TakeOver(e.draft); err != nil {
		dialog.Error(e.shell.Window(), msg.T("compare.refused"), err)
		return false
	}
	e.did(msg.T("compare.took", "field", f.Label))
	return true
}
