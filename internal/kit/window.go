package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/speech"
)

// Window is a Fyne window with a menu bar, shortcuts and dialogs. It takes over the canvas's key
// handlers; leave those and SetMainMenu alone.
type Window struct {
	fyne.Window
	// OnPanic, if set, also hears of each panic that Guard or Go has caught, on the UI thread.
	OnPanic func(error)
	// ShowFault tells the user of a panic that Guard has caught.
	ShowFault func(error)

	root              *layer
	page, bar, barRow *fyne.Container
	commands          []Command
	shortcuts         []fyne.Shortcut
	titles            []string
	menu              *menu
	dialogs           []*Modal
	tip               fyne.CanvasObject
	tipIn             *layer
	lastFocused       fyne.Focusable
	altAlone, byMouse bool

	bridge *speech.Bridge
	id     speech.ID
	// active is set while the window has the keyboard.
	active bool
	// introduction is owed to the next reader that listens.
	introduction func() string
	// restsAsked counts the calls of AnnounceAtRest, of which only the last is heard.
	restsAsked int
}

// windows are those made so far, which controls search to find their own.
var windows []*Window

// NewWindow takes charge of a window that has no content yet, and sizes it to 1024 by 680.
func NewWindow(window fyne.Window) *Window {
	w := &Window{Window: window, bar: layout.Flow()}
	w.barRow = layout.Inset(0.25, look.NewSurface(theme.ColorNameHeaderBackground, ""), w.bar)
	w.page = layout.Page(w.barRow, layout.Column(), nil)
	w.root = newLayer(w.page, func(size fyne.Size) { w.page.Resize(size) })
	window.SetPadded(false)
	window.SetContent(w.root)
	w.bridge = speech.NewBridge(w.describe, fyne.Do)
	look.OnRepaint = w.bridge.Changed
	window.Canvas().SetOnTypedRune(func(r rune) { w.bridge.TakesRune(r) })
	window.Canvas().SetOnTypedKey(func(ev *fyne.KeyEvent) {
		if !w.bridge.TakesKey() {
			w.typedKey(ev)
		}
	})
	if c, ok := window.Canvas().(desktop.Canvas); ok {
		c.SetOnKeyDown(w.keyDown)
		c.SetOnKeyUp(w.keyUp)
	}
	w.SetCommands(nil)
	window.Resize(fyne.NewSize(1024, 680))

	app := fyne.CurrentApp()
	open := app.Driver().AllWindows()
	windows = append(slices.DeleteFunc(windows, func(old *Window) bool { return !slices.Contains(open, old.Window) }), w)
	_, onScreen := app.Driver().(desktop.Driver)
	w.active = !onScreen
	app.Lifecycle().SetOnEnteredForeground(func() { w.setActive(true) })
	app.Lifecycle().SetOnExitedForeground(func() { w.setActive(false) })
	app.Settings().AddListener(func(fyne.Settings) {
		w.closeMenu()
		w.hideTip()
		layout.Relayout(w.top())
		if focused, ok := w.Focused().(fyne.CanvasObject); ok {
			w.reveal(focused)
		}
	})
	return w
}

func (w *Window) setActive(active bool) {
	w.active, w.altAlone = active, false // Alt+Tab ends with a release of Alt that is no tap
	w.bridge.Changed()
}

// windowOf returns the window that holds o, else the newest. Fyne cannot tell before o is painted.
func windowOf(o fyne.CanvasObject) *Window {
	if len(windows) == 0 {
		return &Window{}
	}
	if len(windows) > 1 && o != nil {
		for _, w := range windows {
			if w.menu == o || w.pathTo(o) != nil {
				return w
			}
		}
	}
	return windows[len(windows)-1]
}

// SetContent shows content below the menu bar, with no margin. Focus is dropped if it was on
// the old content: follow with Focus.
func (w *Window) SetContent(content fyne.CanvasObject) {
	w.closeMenu()
	if !w.InDialog() && !layout.Contains(content, w.Focused()) {
		w.Canvas().Unfocus()
	}
	w.page.Objects[1], w.introduction = content, nil
	layout.Relayout(w.root)
}

// Content returns what SetContent was given.
func (w *Window) Content() fyne.CanvasObject { return w.page.Objects[1] }

// InDialog reports whether a dialog is open.
func (w *Window) InDialog() bool { return len(w.dialogs) > 0 }

// Focused returns the control that has focus, or had it when the open menu appeared, or nil.
func (w *Window) Focused() fyne.Focusable {
	if w.Window == nil {
		return nil
	}
	if w.menu == nil {
		return w.Canvas().Focused()
	}
	return w.menu.over
}

// opener is a holder that can hide a part of itself.
type opener interface{ openTo(child fyne.CanvasObject) }

// Focus moves focus to a control and brings it into view, opening the pane that
// hides it. Behind a dialog, it gets focus when that closes. Nil, a disabled control and one that
// is hidden in another way or is not in the window change nothing.
func (w *Window) Focus(control fyne.Focusable) {
	target, ok := control.(fyne.CanvasObject)
	if !ok || layout.FirstFocusable(target) == nil {
		return
	}
	path := w.pathTo(target)
	if path == nil {
		return
	}
	for _, o := range path {
		if holder, ok := o.(opener); ok {
			holder.openTo(target)
		}
	}
	if path[0] != w.top() {
		w.dialogs[slices.Index(w.layers(), path[0].(*layer))].returnTo = control
		return
	}
	w.closeMenu()
	for _, o := range path {
		layout.LayOut(o)
	}
	giveRenderers(path)
	if w.Canvas().Focused() == control {
		w.reveal(target)
	}
	w.Canvas().Focus(control)
}

// giveRenderers lets Fyne find the end of a path. It looks only inside widgets that have a
// renderer, and drops those of widgets that have been out of sight for a minute.
func giveRenderers(path []fyne.CanvasObject) {
	// A base widget makes its renderer to ask that for a size, which costs less than a refresh.
	for _, o := range path {
		switch o := o.(type) {
		case *container.Scroll:
			o.Base.MinSize()
		case interface{ base() *widget.BaseWidget }:
			o.base().MinSize()
		}
	}
}

// restoreFocus focuses a control if it is still there to be used, and reports whether it was.
func (w *Window) restoreFocus(control fyne.Focusable) bool {
	target, _ := control.(fyne.CanvasObject)
	path := layout.PathTo(w.top(), target)
	if path == nil || layout.FirstFocusable(target) == nil || slices.ContainsFunc(path, func(o fyne.CanvasObject) bool { return !o.Visible() }) {
		return false
	}
	giveRenderers(path)
	w.focusByMouse(control)
	return true
}

// focusByMouse gives focus without scrolling, which would move things under the pointer.
func (w *Window) focusByMouse(control fyne.Focusable) {
	if w.Window != nil {
		w.byMouse = true
		w.Canvas().Focus(control)
		w.byMouse = false
	}
}

func (w *Window) layers() []*layer {
	if w.root == nil {
		return nil
	}
	layers := []*layer{w.root}
	for _, d := range w.dialogs {
		layers = append(layers, d.layer)
	}
	return layers
}

func (w *Window) top() *layer { return w.layers()[len(w.dialogs)] }

func (w *Window) pathTo(o fyne.CanvasObject) []fyne.CanvasObject {
	for _, s := range slices.Backward(w.layers()) {
		if path := layout.PathTo(s, o); path != nil {
			return path
		}
	}
	return nil
}

// scrollsRound returns the Scrolls that hold o, innermost first.
func (w *Window) scrollsRound(o fyne.CanvasObject) (scrolls []*Scroll) {
	for _, step := range slices.Backward(w.pathTo(o)) {
		if s, ok := step.(*Scroll); ok {
			scrolls = append(scrolls, s)
		}
	}
	return scrolls
}

func (w *Window) reveal(o fyne.CanvasObject) {
	if f, ok := o.(fyne.Focusable); ok {
		w.lastFocused = f
	}
	if !w.byMouse {
		w.scrollTo(o)
	}
}

func (w *Window) scrollTo(o fyne.CanvasObject) {
	w.bridge.Changed()
	path := w.pathTo(o)
	for _, step := range path {
		layout.LayOut(step)
	}
	for i, step := range slices.Backward(path) {
		if s, ok := step.(*Scroll); ok {
			s.reveal(path[i:])
		}
	}
}

type bounds struct {
	at   fyne.Position
	size fyne.Size
}

func (b bounds) holds(p fyne.Position) bool {
	return p.X >= b.at.X && p.Y >= b.at.Y && p.X < b.at.X+b.size.Width && p.Y < b.at.Y+b.size.Height
}

func (w *Window) boundsOf(o fyne.CanvasObject) bounds {
	return bounds{offsetAlong(w.pathTo(o)), o.Size()}
}
