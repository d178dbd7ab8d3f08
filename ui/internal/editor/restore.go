package editor

import (
	"context"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/screen"
)

// Restore shows what taking back the last save would change, and does it if the user agrees.
func (e *Editor) Restore() {
	l := e.Location()
	finished := e.work(msg.T("editor.reading"))
	kit.Go(func() (*draft.PastSave, error) { return draft.LastSave(context.Background(), l) }, func(past *draft.PastSave, err error) {
		defer e.resume()
		finished()
		if err != nil {
			dialog.Error(e.shell.Window(), msg.T("restore.failed"), err)
			return
		}
		files, _ := e.filesOf(past.Plans)
		top := layout.Column(kit.NewText(msg.N("restore.text", len(files), "time", past.Time.Local().Format(screen.MinuteLayout))))
		if len(past.Plans) > 1 {
			top.Add(kit.NewText(msg.N("saving.volumesRestored", len(past.Plans)-1)))
		}
		if e.Dirty() {
			top.Add(kit.NewText(msg.T("restore.editsStay")).Toned(kit.ToneWarning))
		}
		dialog.Show(e.shell.Window(), &dialog.Dialog{
			Title: msg.T("restore.title"), Content: layout.Page(top, newDiffView(files).box, nil), Tall: true, WidthEm: 70,
			Actions: []dialog.Action{{Label: msg.T("restore.do"), Default: true, Do: func() { e.takeBack(past) }}, dialog.CancelAction()},
		})
	})
}

func (e *Editor) takeBack(past *draft.PastSave) {
	options := e.draft.Options()
	finished := e.work(msg.T("save.working"))
	ctx := e.showingProgress()
	kit.Do(func() error { return past.Restore(ctx) }, func(err error) {
		if finished(); err != nil {
			dialog.Error(e.shell.Window(), msg.T("restore.failed"), err)
			e.resume()
			return
		}
		e.refreshVolumes(past.Plans)
		e.reopen(options, msg.T("restore.done"))
	})
}
