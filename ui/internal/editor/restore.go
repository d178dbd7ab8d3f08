package editor

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/ui/internal/screen"
)

// Restore shows what taking back the last save would change, and does it if the user agrees.
func (e *Editor) Restore() {
	l := e.Location()
	finished := e.work(msg.T("editor.reading"))
	kit.Go(func() (book.Version, error) { return book.Previous(l) }, func(v book.Version, err error) {
		defer e.resume()
		finished()
		if err != nil {
			dialog.Error(e.shell.Window(), msg.T("restore.failed"), err)
			return
		}
		top := layout.Column(kit.NewText(msg.N("restore.text", len(v.Files), "time", v.Saved.Local().Format(screen.MinuteLayout))))
		if e.Dirty() {
			top.Add(kit.NewText(msg.T("restore.editsStay")).Toned(kit.ToneWarning))
		}
		dialog.Show(e.shell.Window(), &dialog.Dialog{
			Title: msg.T("restore.title"), Content: layout.Page(top, newDiffView(v.Files).box, nil), Tall: true, WidthEm: 70,
			Actions: []dialog.Action{{Label: msg.T("restore.do"), Default: true, Do: func() { e.takeBack(v.ID) }}, dialog.CancelAction()},
		})
	})
}

func (e *Editor) takeBack(id book.SaveID) {
	l, options := e.Location(), e.draft.Options()
	finished := e.work(msg.T("save.working"))
	kit.Do(func() error {
		_, err := book.Restore(l, id)
		return err
	}, func(err error) {
		if finished(); err != nil {
			dialog.Error(e.shell.Window(), msg.T("restore.failed"), err)
			e.resume()
			return
		}
		e.reopen(options, msg.T("restore.done"))
	})
}
