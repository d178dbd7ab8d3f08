// Package kittest drives a kit window in headless tests as a user would, with keys and clicks
// routed as the real driver routes them.
//
//	ui := kittest.New(t)
//	build(ui.Window)
//	ui.Press(kit.Ctrl(fyne.KeyO))
//	ui.Type("some text")
//	ui.Tap("Open")
//	ui.Want("3 rows")
//
// The test's goroutine is the UI thread. What other goroutines pass to fyne.Do waits in a queue,
// and every method runs that queue until all work started by kit.Go is done, so tests need no
// sleeps and have no races. Such tests cannot run in parallel.
package kittest

import (
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

// UI is a window under test.
type UI struct {
	// Window is the window that is driven.
	Window *kit.Window
	// NoWait stops methods from waiting for background work, so that a test can act while work
	// that it has blocked is under way.
	NoWait bool

	t      testing.TB
	driver *driver
	// seen holds every widget that has been in view.
	seen map[fyne.Widget]bool
}

// New starts a headless app in the light theme, with an empty window of 1366 by 768. A panic that
// kit catches fails the test, unless the test replaces Window.OnPanic.
func New(t testing.TB) *UI {
	t.Helper()
	base := test.NewApp()
	u := &UI{t: t, seen: map[fyne.Widget]bool{}, driver: &driver{Driver: base.Driver(), wake: make(chan struct{}, 1)}}
	fyne.SetCurrentApp(&app{base, u.driver})
	look.SetTheme(look.Light, 100)
	u.Window = kit.NewWindow(base.NewWindow(""))
	u.Window.OnPanic = func(err error) { t.Errorf("panic in the window: %v", err) }
	u.Window.ShowFault = func(err error) { dialog.Error(u.Window, "", err) }
	u.Window.Resize(fyne.NewSize(1366, 768))
	t.Cleanup(func() {
		u.NoWait = false
		u.drain()
	})
	return u
}

// Settle finishes background work and lays the window out, as the next frames would.
// The other methods call it; call it yourself before reading a widget that work will change.
func (u *UI) Settle() {
	u.t.Helper()
	u.drain()
	layout.Relayout(u.Window.Canvas().Content())
	for _, overlay := range u.Window.Canvas().Overlays().List() {
		layout.Relayout(overlay)
	}
}

func (u *UI) drain() {
	u.t.Helper()
	for {
		if f := u.driver.next(); f != nil {
			f()
			continue
		}
		if u.NoWait || !kit.Busy() {
			return
		}
		select {
		case <-u.driver.wake:
		case <-time.After(time.Minute):
			u.t.Fatal("background work did not finish")
		}
	}
}

type app struct {
	fyne.App
	driver *driver
}

func (a *app) Driver() fyne.Driver { return a.driver }

// driver adds to Fyne's test driver a queue for fyne.Do and the state of the modifier keys.
type driver struct {
	fyne.Driver
	modifiers fyne.KeyModifier
	wake      chan struct{}
	mutex     sync.Mutex
	queue     []func()
}

func (d *driver) CurrentKeyModifiers() fyne.KeyModifier { return d.modifiers }

func (d *driver) DoFromGoroutine(f func(), wait bool) {
	done := make(chan struct{})
	d.mutex.Lock()
	d.queue = append(d.queue, func() { defer close(done); f() })
	d.mutex.Unlock()
	select {
	case d.wake <- struct{}{}:
	default:
	}
	if wait {
		<-done
	}
}

func (d *driver) next() (f func()) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if len(d.queue) > 0 {
		f, d.queue = d.queue[0], d.queue[1:]
	}
	return f
}

// Show is New with a column of objects in the window.
func Show(t testing.TB, objects ...fyne.CanvasObject) *UI {
	t.Helper()
	ui := New(t)
	ui.Window.SetContent(kit.NewScroll(layout.Column(objects...)))
	ui.Window.Focus(layout.FirstFocusable(ui.Window.Content()))
	return ui
}

// Prompt opens a dialog with one entry, whose text is selected.
// prompt opens a dialog with one entry, whose text is selected.
func (u *UI) Prompt(title, text string) {
	entry := kit.NewEntry()
	entry.SetText(text)
	dialog.Show(u.Window, &dialog.Dialog{Title: title, Content: entry, Actions: []dialog.Action{{Label: "OK", Default: true}, dialog.CancelAction()}})
	entry.SelectAll()
}
