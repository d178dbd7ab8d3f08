package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/look"
)

// menu is an open menu with its submenus: an overlay that fills the window and has the keys.
// Fyne's own has no F10, and its bar and panels run off the screen at a high zoom.
type menu struct {
	control
	window *Window
	over   fyne.Focusable // has focus beneath it
	anchor bounds
	title  int // its place in the menu bar, or -1
	panels []*list
	items  [][]Command
	// dropDown is set for the list of a Select.
	dropDown *Select
}

func (w *Window) openMenu(items []Command, anchor bounds) *menu {
	w.closeMenu()
	w.hideTip()
	m := &menu{window: w, over: w.Focused(), anchor: anchor, title: -1}
	m.init(m, func() appearance { return appearance{} })
	w.menu = m
	w.Canvas().Overlays().Add(m)
	m.push(items)
	m.last().setCursor(0)
	w.Canvas().Focus(m)
	return m
}

func (w *Window) openTitle(index int) {
	count := len(w.titles)
	if count == 0 || w.InDialog() {
		return
	}
	index = (index + count) % count
	items := slices.DeleteFunc(slices.Clone(w.commands), func(c Command) bool { return c.Menu != w.titles[index] })
	w.openMenu(items, w.boundsOf(w.bar.Objects[index])).title = index
	w.bar.Refresh()
}

func (w *Window) closeMenu() {
	if w.menu != nil {
		w.Canvas().Overlays().Remove(w.menu)
		w.menu = nil
		w.bar.Refresh()
	}
}

func (w *Window) fillBar() {
	w.titles, w.bar.Objects = nil, nil
	for _, c := range w.commands {
		if c.Menu == "" || slices.Contains(w.titles, c.Menu) {
			continue
		}
		index := len(w.titles)
		w.titles = append(w.titles, c.Menu)
		w.bar.Objects = append(w.bar.Objects, newOption(c.Menu, func() appearance {
			if w.menu != nil && w.menu.title == index {
				return appearance{fill: look.ColorChosen, underlined: true, padding: 2}
			}
			return appearance{hover: theme.ColorNameHover, padding: 2}
		}, func() {
			// The click took focus away, and Copy or Paste must still find their control.
			w.restoreFocus(w.lastFocused)
			w.openTitle(index)
		}))
	}
}

func (m *menu) last() *list { return m.panels[len(m.panels)-1] }

func (m *menu) push(items []Command) {
	lines, depth := make([]line, len(items)), len(m.panels)
	for i, c := range items {
		lines[i] = line{
			label: c.Label, detail: c.Key.String(), checked: ask(c.Checked, false),
			disabled: !c.available(), submenu: c.Items != nil, divider: c.Divider && i > 0,
		}
	}
	panel := newList(lines, func(i int) { m.pick(depth, i) })
	panel.indented = true
	panel.onHover = func(i int) {
		m.keep(depth + 1)
		if lines[i].submenu && panel.Position().X+panel.Size().Width+look.Em(10) < m.Size().Width {
			m.pick(depth, i)
		}
	}
	m.panels, m.items = append(m.panels, panel), append(m.items, items)
	m.Refresh()
}

func (m *menu) keep(depth int) {
	m.panels, m.items = m.panels[:depth], m.items[:depth]
	m.Refresh()
}

func (m *menu) pick(depth, index int) {
	if index < 0 || m.panels[depth].lines[index].disabled {
		return
	}
	c := m.items[depth][index]
	if c.Items == nil {
		m.window.closeMenu()
		c.run()
	} else if items := c.submenu(); len(items) > 0 {
		m.keep(depth + 1)
		m.panels[depth].setCursor(index)
		m.push(items)
		m.last().setCursor(0)
	}
}

func (m *menu) pickAndMoveOn() {
	m.window.closeMenu()
	m.pick(0, m.last().cursor)
	switch c := m.window.Canvas(); {
	case c.Focused() != m.over: // the choice has moved the focus itself
	case shiftDown():
		c.FocusPrevious()
	default:
		c.FocusNext()
	}
}

func (m *menu) typedKey(ev *fyne.KeyEvent) {
	panel, depth := m.last(), len(m.panels)-1
	switch name := ev.Name; {
	case panel.key(name):
	case isEnter(name), name == fyne.KeyRight && panel.cursor >= 0 && panel.lines[panel.cursor].submenu && !panel.lines[panel.cursor].disabled:
		m.pick(depth, panel.cursor)
	case depth > 0 && (name == fyne.KeyLeft || name == fyne.KeyEscape):
		m.keep(depth)
	case name == fyne.KeyTab && m.dropDown != nil:
		m.pickAndMoveOn()
	case name == fyne.KeyEscape, name == fyne.KeyF10, name == fyne.KeyTab:
		m.window.closeMenu()
	case name == fyne.KeyLeft && m.title >= 0:
		m.window.openTitle(m.title - 1)
	case name == fyne.KeyRight && m.title >= 0:
		m.window.openTitle(m.title + 1)
	case isFunctionKey(name):
		m.window.closeMenu()
		m.window.typedKey(ev)
	}
}

func (m *menu) typedRune(r rune) {
	if r == ' ' {
		m.pick(len(m.panels)-1, m.last().cursor)
	} else {
		m.last().seek(r)
	}
}

func (m *menu) typedShortcut(s fyne.Shortcut) {
	m.window.closeMenu()
	m.window.press(keyOf(s))
}

func (m *menu) AcceptsTab() bool { return true }
func (m *menu) FocusGained()     {}
func (m *menu) FocusLost()       { m.window.altAlone = false }

func (m *menu) titleAt(at fyne.Position) int {
	if m.title < 0 {
		return -1
	}
	return slices.IndexFunc(m.window.bar.Objects, func(o fyne.CanvasObject) bool { return m.window.boundsOf(o).holds(at) })
}

func (m *menu) MouseMoved(ev *desktop.MouseEvent) {
	if i := m.titleAt(ev.Position); i >= 0 && i != m.title && m.window.menu == m {
		m.window.openTitle(i)
	}
}

func (m *menu) Tapped(*fyne.PointEvent)          { m.window.closeMenu() }
func (m *menu) TappedSecondary(*fyne.PointEvent) { m.window.closeMenu() }
func (m *menu) MinSize() fyne.Size               { return fyne.Size{} }

func (m *menu) CreateRenderer() fyne.WidgetRenderer {
	r := &look.Renderer{Owner: m}
	r.Draw = func(room fyne.Size) {
		r.Parts = r.Parts[:0]
		for i, panel := range m.panels {
			r.Parts = append(r.Parts, panel)
			if i == 0 {
				panel.dropFrom(m.anchor, room)
				continue
			}
			parent, size := m.panels[i-1], panel.sizeWithin(room)
			x := parent.Position().X + parent.Size().Width - look.Gap()
			y := parent.Position().Y + float32(parent.cursor-parent.top)*rowHeight()
			look.Place(panel, min(x, room.Width-size.Width), max(min(y, room.Height-size.Height), 0), size.Width, size.Height)
		}
	}
	return r
}
