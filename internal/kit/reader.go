package kit

import (
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/speech"
)

// Bridge is the window's way to a screen reader, for an adapter to listen to.
func (w *Window) Bridge() *speech.Bridge { return w.bridge }

// Listening reports whether a screen reader listens, so that words meant only for it need not be made.
func (w *Window) Listening() bool { return w.bridge.Listening() }

// Announce has a screen reader say what happened out of its focus, such as the outcome of a command.
func (w *Window) Announce(text string) {
	if w.Listening() {
		w.bridge.Announce(forTheEar(text))
	}
}

// AnnounceAtRest announces what typing has found once the typing pauses, so that a reader does not
// fall behind with what each keystroke found. words may return nothing if it is too late by then.
func (w *Window) AnnounceAtRest(words func() string) {
	const pause = 300 * time.Millisecond
	if !w.Listening() {
		return
	}
	w.restsAsked++
	asked := w.restsAsked
	Do(func() error { time.Sleep(pause); return nil }, func(error) {
		if asked == w.restsAsked {
			w.Announce(words())
		}
	})
}

// Introduce announces what the page shows: now, or when a reader first listens to this page.
func (w *Window) Introduce(words func() string) {
	w.introduction = words
	w.bridge.Changed()
}

// Long work is first told of after firstReport, and then at each nextReport.
const firstReport, nextReport = 1500 * time.Millisecond, 6 * time.Second

// AnnounceUntil tells now and then how work is going, until done is called. Short work is never told of.
func (w *Window) AnnounceUntil(words func() string) (done func()) {
	ended := false
	var timer *time.Timer
	var wait func(time.Duration)
	wait = func(pause time.Duration) {
		timer = time.AfterFunc(pause, func() {
			fyne.Do(func() {
				if !ended {
					w.Announce(words())
					wait(nextReport)
				}
			})
		})
	}
	wait(firstReport)
	return func() {
		ended = true
		timer.Stop()
	}
}

// forTheEar turns the dots that part a line on the screen into pauses.
func forTheEar(text string) string { return strings.ReplaceAll(text, " · ", ", ") }

// keyed is a control's own handling of keys, which sees only those that a screen reader leaves to it.
type keyed interface {
	typedRune(rune)
	typedKey(*fyne.KeyEvent)
	typedShortcut(fyne.Shortcut)
}

func deliverRune(to fyne.Widget, r rune) {
	if !windowOf(to).bridge.TakesRune(r) {
		to.(keyed).typedRune(r)
	}
}

func deliverKey(to fyne.Widget, ev *fyne.KeyEvent) {
	if !windowOf(to).bridge.TakesKey() {
		to.(keyed).typedKey(ev)
	}
}

func deliverShortcut(to fyne.Widget, s fyne.Shortcut) {
	if !windowOf(to).bridge.TakesKey() {
		to.(keyed).typedShortcut(s)
	}
}

func spokenKey(ev *fyne.KeyEvent) speech.Key {
	held := modifiers()
	return speech.Key{
		Name: string(ev.Name), Code: ev.Physical.ScanCode,
		Shift: held&fyne.KeyModifierShift != 0, Ctrl: held&fyne.KeyModifierControl != 0, Alt: held&fyne.KeyModifierAlt != 0,
	}
}
