package ui

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

// restore shows what taking back the last save would change, and does it if the user agrees.
func (e *editor) restore() {
	l := e.location()
	finished := e.work(msg.T("editor.reading"))
	kit.Go(func() (book.Version, error) { return book.Previous(l) }, func(v book.Version, err error) {
		defer e.resume()
		finished()
		if err != nil {
			e.app.window.Error(msg.T("restore.failed"), err)
			return
		}
		top := kit.Column(kit.NewText(msg.N("restore.text", len(v.Files), "time", v.Saved.Local().Format(minuteLayout))))
		if e.dirty() {
			top.Add(kit.NewText(msg.T("restore.editsStay")).Toned(kit.ToneWarning))
		}
		e.app.window.ShowDialog(&kit.Dialog{
			Title: msg.T("restore.title"), Content: kit.Page(top, newDiffView(v.Files).box, nil), Tall: true, WidthEm: 70,
			Actions: []kit.Action{{Label: msg.T("restore.do"), Default: true, Do: func() { e.takeBack(v.ID) }}, kit.CancelAction()},
		})
	})
}

func (e *editor) takeBack(id book.SaveID) {
	l, options := e.location(), e.draft.Options()
	finished := e.work(msg.T("save.working"))
	background(func() error {
		_, err := book.Restore(l, id)
		return err
	}, func(err error) {
		if finished(); err != nil {
			e.app.window.Error(msg.T("restore.failed"), err)
			e.resume()
			return
		}
		e.reopen(options, msg.T("restore.done"))
	})
}
