package kittest

import (
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"dtbmeta/internal/kit"
)

// Type types text into whatever has focus. A line end is the Enter key, and \t is Tab.
func (u *UI) Type(text string) {
	u.t.Helper()
	u.Settle()
	for _, r := range text {
		if name, isKey := map[rune]fyne.KeyName{'\n': fyne.KeyReturn, '\t': fyne.KeyTab, ' ': fyne.KeySpace}[r]; isKey {
			u.press(kit.Bare(name))
		} else if focused := u.Window.Canvas().Focused(); focused != nil {
			focused.TypedRune(r)
		}
		u.drain()
	}
	u.Settle()
}

// Replace selects all in the focused entry and types text over it.
func (u *UI) Replace(text string) {
	u.t.Helper()
	u.Press(kit.Ctrl(fyne.KeyA), kit.Bare(fyne.KeyBackspace))
	u.Type(text)
}

// Keys presses and releases keys without modifiers, one after another.
func (u *UI) Keys(names ...fyne.KeyName) {
	u.t.Helper()
	for _, name := range names {
		u.Press(kit.Bare(name))
	}
}

// Press presses and releases keys, one after another.
func (u *UI) Press(keys ...kit.Key) {
	u.t.Helper()
	u.Settle()
	for _, key := range keys {
		u.press(key)
		u.Settle()
	}
}

func (u *UI) press(key kit.Key) {
	c := u.Window.Canvas()
	send := func(name fyne.KeyName, event func(desktop.Keyable, *fyne.KeyEvent)) {
		if keyable, ok := c.Focused().(desktop.Keyable); ok {
			event(keyable, &fyne.KeyEvent{Name: name})
		}
	}
	u.driver.modifiers = key.Mod
	if key.Mod&fyne.KeyModifierShift != 0 {
		send(desktop.KeyShiftLeft, desktop.Keyable.KeyDown)
		defer send(desktop.KeyShiftLeft, desktop.Keyable.KeyUp)
	}
	send(key.Name, desktop.Keyable.KeyDown)
	u.route(key)
	if focused := c.Focused(); focused != nil && key == kit.Bare(fyne.KeySpace) {
		focused.TypedRune(' ')
	}
	send(key.Name, desktop.Keyable.KeyUp)
	u.driver.modifiers = 0
}

func (u *UI) route(key kit.Key) {
	c := u.Window.Canvas()
	focused, shortcut := c.Focused(), key.Shortcut()
	tabbable, ok := focused.(fyne.Tabbable)
	keepsTab := ok && tabbable.AcceptsTab()
	taker, takes := focused.(fyne.Shortcutable)
	switch {
	case key == kit.Bare(fyne.KeyTab) && !keepsTab:
		c.FocusNext()
	case key == kit.Shift(fyne.KeyTab) && !keepsTab:
		c.FocusPrevious()
	case shortcut != nil && takes:
		taker.TypedShortcut(shortcut)
	case shortcut != nil:
		// Fyne's test canvas wraps the one that holds the shortcuts, and has no way to fire them.
		reflect.ValueOf(c).Elem().FieldByName("WindowlessCanvas").Interface().(fyne.Shortcutable).TypedShortcut(shortcut)
	case focused != nil:
		focused.TypedKey(&fyne.KeyEvent{Name: key.Name})
	default:
		c.OnTypedKey()(&fyne.KeyEvent{Name: key.Name})
	}
}

// Menu opens a menu of the bar by its title, and clicks through the items given.
func (u *UI) Menu(title string, items ...string) {
	u.t.Helper()
	u.Tap(title)
	for _, item := range items {
		u.Keys(fyne.KeyHome)
		for page := 0; page < 100 && !slices.Contains(u.Texts(), item); page++ {
			u.Keys(fyne.KeyPageDown)
		}
		u.Tap(item)
	}
}

// Tap clicks on the object that Find returns: a button, a menu's item, a table's cell.
func (u *UI) Tap(text string) {
	u.t.Helper()
	u.Click(u.Find(text), 0)
}

// Click clicks on the middle of an object with modifiers held, scrolling to it first.
// Two clicks in a row on a Table's cell are a double click.
func (u *UI) Click(o fyne.CanvasObject, held fyne.KeyModifier) {
	u.t.Helper()
	point := u.pointAt(o)
	hit := u.under(point, func(o fyne.CanvasObject) bool {
		switch o.(type) {
		case fyne.Tappable, fyne.Focusable, desktop.Mouseable:
			return true
		}
		return false
	})
	c := u.Window.Canvas()
	if hit == nil {
		c.Unfocus()
		return
	}
	u.driver.modifiers = held
	ev := &desktop.MouseEvent{Button: desktop.MouseButtonPrimary, Modifier: held}
	ev.AbsolutePosition, ev.Position = point, point.Subtract(hit.at)
	mouse, isMouseable := hit.object.(desktop.Mouseable)
	if isMouseable {
		mouse.MouseDown(ev)
	}
	u.dropFocusUnlessAt(point)
	if isMouseable {
		mouse.MouseUp(ev)
	}
	u.dropFocusUnlessAt(point)
	if tappable, ok := hit.object.(fyne.Tappable); ok {
		tappable.Tapped(&ev.PointEvent)
	}
	u.driver.modifiers = 0
	u.Settle()
}

// dropFocusUnlessAt does what the driver does after both the press and the release of a button.
func (u *UI) dropFocusUnlessAt(point fyne.Position) {
	c := u.Window.Canvas()
	if focused, ok := c.Focused().(fyne.CanvasObject); ok {
		if n := u.nodeOf(focused); n == nil || !n.holds(point) {
			c.Unfocus()
		}
	}
}

// Wheel turns the mouse wheel over an object, to scroll down by a distance, or up if it is negative.
func (u *UI) Wheel(over fyne.CanvasObject, down float32) {
	u.t.Helper()
	hit := u.under(u.pointAt(over), func(o fyne.CanvasObject) bool { _, ok := o.(fyne.Scrollable); return ok })
	if hit != nil {
		hit.object.(fyne.Scrollable).Scrolled(&fyne.ScrollEvent{Scrolled: fyne.NewDelta(0, -down)})
	}
	u.Settle()
}

func (u *UI) pointAt(o fyne.CanvasObject) fyne.Position {
	u.t.Helper()
	n := u.nodeOf(o)
	if n == nil {
		u.t.Fatalf("the %T is not shown", o)
		return fyne.Position{}
	}
	half := fyne.NewPos(o.Size().Width/2, o.Size().Height/2)
	if !n.shows(n.at.Add(half)) {
		for up := n.parent; up != nil; up = up.parent {
			if scroll, ok := up.object.(*kit.Scroll); ok {
				scroll.ScrollTo(o)
			}
		}
		n = u.nodeOf(o)
	}
	if !n.shows(n.at.Add(half)) {
		u.t.Fatalf("the %T %q is out of reach", o, n.text)
	}
	return n.at.Add(half)
}

// under returns the topmost object at a point that matches.
func (u *UI) under(point fyne.Position, matches func(fyne.CanvasObject) bool) *node {
	for _, n := range slices.Backward(u.nodes()) {
		if matches(n.object) && n.holds(point) && n.shows(point) {
			return n
		}
	}
	return nil
}
