package kit

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/speech"
)

// Hooks is embedded in every control: button.OnFocusGained = showHelp.
type Hooks struct {
	// Name is what a screen reader calls the control, in place of its label. Description follows it.
	Name, Description string
	// OnDescribe, if set, amends what a reader is told of the control. It runs only while one listens.
	OnDescribe func(*speech.Node)
	// OnFocusGained and OnFocusLost run when focus comes and goes. That includes a dialog opening
	// over the control, and the user switching to another program and back, but not a menu.
	OnFocusGained, OnFocusLost func()

	id speech.ID
}

func (h *Hooks) gained(self fyne.CanvasObject) {
	windowOf(self).reveal(self)
	Guard(h.OnFocusGained)
}

func (h *Hooks) lost(self fyne.CanvasObject) {
	w := windowOf(self)
	w.altAlone = false
	w.hideTip()
	Guard(h.OnFocusLost)
}

// control is a labelBox that takes focus, and hands to the window the keys it has no use for.
type control struct {
	labelBox
	Hooks
	focused bool
}

func (c *control) init(self fyne.Widget, base func() appearance) {
	c.labelBox.init(self, func() appearance {
		l := base()
		l.ring = c.focused
		return l
	})
}

func (c *control) takeFocus() { windowOf(c.self).focusByMouse(c.self.(fyne.Focusable)) }

// FocusGained implements fyne.Focusable.
func (c *control) FocusGained() {
	c.focused = true
	c.self.Refresh()
	c.gained(c.self)
}

// FocusLost implements fyne.Focusable.
func (c *control) FocusLost() {
	c.focused = false
	c.self.Refresh()
	c.lost(c.self)
}

// TypedRune implements fyne.Focusable.
func (c *control) TypedRune(r rune) { deliverRune(c.self, r) }

// TypedKey implements fyne.Focusable.
func (c *control) TypedKey(ev *fyne.KeyEvent) { deliverKey(c.self, ev) }

// TypedShortcut implements fyne.Shortcutable.
func (c *control) TypedShortcut(s fyne.Shortcut) { deliverShortcut(c.self, s) }

func (c *control) typedRune(rune)                {}
func (c *control) typedKey(ev *fyne.KeyEvent)    { windowOf(c.self).typedKey(ev) }
func (c *control) typedShortcut(s fyne.Shortcut) { windowOf(c.self).press(keyOf(s)) }

// KeyDown implements desktop.Keyable.
func (c *control) KeyDown(ev *fyne.KeyEvent) { windowOf(c.self).keyDown(ev) }

// KeyUp implements desktop.Keyable.
func (c *control) KeyUp(ev *fyne.KeyEvent) { windowOf(c.self).keyUp(ev) }

// Disable greys the control out. If it has focus, that moves on to the next control, from where
// Tab can continue.
func (c *control) Disable() {
	if w := windowOf(c.self); c.focused && w.Window != nil && w.Focused() == c.self.(fyne.Focusable) {
		w.Canvas().FocusNext()
	}
	c.labelBox.Disable()
}

// SetEnabled enables or disables the control.
func (c *control) SetEnabled(enabled bool) {
	if enabled {
		c.Enable()
	} else {
		c.Disable()
	}
}

func isEnter(name fyne.KeyName) bool { return name == fyne.KeyReturn || name == fyne.KeyEnter }

// notify runs a callback that may be nil, under Guard.
func notify[T any](callback func(T), value T) {
	if callback != nil {
		Guard(func() { callback(value) })
	}
}

func (h *Hooks) hooks() *Hooks { return h }

// Named gives a control the name by which screen readers call it, and returns it. Entries, lists,
// radios and tables need one, and so does a button whose label makes no sense alone.
func Named[C interface{ hooks() *Hooks }](name string, control C) C {
	control.hooks().Name = name
	return control
}
