package kit

import (
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/msg"
)

// Ask puts a question with a button for each answer. Mark one Default and one Cancel.
func (w *Window) Ask(title, text string, answers ...Action) *Dialog {
	return w.ShowDialog(&Dialog{Title: title, Content: NewText(text), Actions: answers})
}

// Info tells the user something, with an OK button.
func (w *Window) Info(title, text string) *Dialog {
	return w.Ask(title, text, Action{Label: msg.T("kit.ok"), Default: true, Cancel: true})
}

// Error shows an error's message, with OK and a button that copies it. The title says what
// failed; if it is empty, a general one is used.
func (w *Window) Error(title string, err error) *Dialog {
	if title == "" {
		title = msg.T("kit.error")
	}
	return w.Ask(title, err.Error(),
		Action{Label: msg.T("kit.copyMessage"), Stay: true, Do: func() { fyne.CurrentApp().Clipboard().SetContent(err.Error()) }},
		Action{Label: msg.T("kit.ok"), Default: true, Cancel: true})
}

// CancelAction returns the usual Cancel button, which only closes its dialog.
func CancelAction() Action { return Action{Label: msg.T("kit.cancel"), Cancel: true} }

// Progress is a dialog for work that the user must wait for.
type Progress struct {
	dialog *Dialog
	bar    *ProgressBar
	status *Text

	mutex    sync.Mutex
	fraction float32
	words    string
	queued   bool
}

// ShowProgress opens a Progress. If cancel is not nil there is a Cancel button, which calls it
// once; the dialog stays until Close, since the work may need time to stop.
func (w *Window) ShowProgress(title string, cancel func()) *Progress {
	p := &Progress{bar: NewProgressBar(), status: NewSecondary("").OneLine()}
	p.dialog = &Dialog{Title: title, Content: Column(p.bar, p.status)}
	if cancel != nil {
		p.dialog.Actions = []Action{{Label: msg.T("kit.cancel"), Cancel: true, Stay: true, Do: func() {
			p.dialog.Button(0).SetText(msg.T("kit.stopping"))
			p.dialog.Button(0).Disable()
			cancel()
		}}}
	}
	w.ShowDialog(p.dialog)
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
func (p *Progress) Close() { p.dialog.Close() }

// ProgressBar is a slim bar with no text on it.
type ProgressBar struct {
	widget.BaseWidget
	value float32
}

// NewProgressBar returns an empty bar.
func NewProgressBar() *ProgressBar {
	b := &ProgressBar{}
	b.ExtendBaseWidget(b)
	return b
}

// SetValue fills a fraction of the bar, from 0 to 1.
func (b *ProgressBar) SetValue(fraction float32) {
	b.value = min(max(fraction, 0), 1)
	b.Refresh()
}

// MinSize implements fyne.Widget.
func (b *ProgressBar) MinSize() fyne.Size { return fyne.NewSize(Em(10), ceil(Em(0.7))) }

// CreateRenderer implements fyne.Widget.
func (b *ProgressBar) CreateRenderer() fyne.WidgetRenderer {
	track, filled := newBox(), newBox()
	return &renderer{owner: b, objects: []fyne.CanvasObject{track, filled}, draw: func(size fyne.Size) {
		styleBox(track, theme.ColorNameInputBackground, theme.ColorNameInputBorder, radius())
		styleBox(filled, theme.ColorNamePrimary, "", radius())
		filled.Hidden = b.value == 0
		track.Resize(size)
		place(filled, 0, 0, size.Width*b.value, size.Height)
	}}
}
