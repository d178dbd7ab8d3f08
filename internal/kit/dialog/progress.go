package dialog

import (
	"sync"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
)

// Progress is a dialog for work that the user must wait for.
type Progress struct {
	dialog *Dialog
	bar    *kit.ProgressBar
	status *kit.Text
	hush   func()

	mutex    sync.Mutex
	fraction float32
	words    string
	queued   bool
}

// ShowProgress opens a Progress. If cancel is not nil there is a Cancel button, which calls it
// once; the dialog stays until Close, since the work may need time to stop.
func ShowProgress(w *kit.Window, title string, cancel func()) *Progress {
	p := &Progress{bar: kit.NewProgressBar(title), status: kit.NewSecondary("").OneLine()}
	p.dialog = &Dialog{Title: title, Content: layout.Column(p.bar, p.status)}
	if cancel != nil {
		p.dialog.Actions = []Action{{Label: msg.T("kit.cancel"), Cancel: true, Stay: true, Do: func() {
			p.dialog.Button(0).SetText(msg.T("kit.stopping"))
			p.dialog.Button(0).Disable()
			cancel()
		}}}
	}
	Show(w, p.dialog)
	p.dialog.modal.Unheard = true
	p.hush = w.AnnounceUntil(func() string {
		if !p.dialog.modal.Unheard {
			return p.status.Text()
		}
		p.dialog.modal.Unheard = false // and the reader reads the dialog itself
		look.Repaint()
		return ""
	})
	return p
}

// Set shows that done of total steps are finished, with a line of status. Call it from the
// working goroutine, as often as you like: updates that the window has no time for are dropped.
func (p *Progress) Set(done, total int, status string) {
	p.mutex.Lock()
	p.fraction, p.words = float32(done)/float32(max(total, 1)), status
	waiting := p.queued
	p.queued = true
	p.mutex.Unlock()
	if waiting {
		return
	}
	fyne.Do(func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.queued = false
		p.bar.SetValue(p.fraction)
		p.status.SetText(p.words)
	})
}

// Close closes the dialog, on the UI thread.
func (p *Progress) Close() {
	p.hush()
	p.dialog.Close()
}
