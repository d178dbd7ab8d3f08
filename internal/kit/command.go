package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
)

// Command is one row of the table that feeds the menus, the shortcuts and the list of keys.
// Its functions are asked at the moment of use, so menus never need refreshing.
type Command struct {
	// ID names the command for Window.Run.
	ID string
	// Menu is the title of its menu. Menus and their items come in the order of the table.
	// A command with no Menu has only its keys.
	Menu  string
	Label string
	// Key is its shortcut, and OtherKeys also work but are not shown. Commands may share a key:
	// the first that is enabled runs.
	Key       Key
	OtherKeys []Key
	// Divider draws a line above the item.
	Divider bool
	// Enabled is true if nil, and Checked false.
	Enabled, Checked func() bool
	Action           func()
	// Items makes the command a submenu, which is disabled while empty. Keys in it do not work.
	Items func() []Command

	forwards bool // hands its key to the focused control
}

func ask(question func() bool, otherwise bool) bool {
	if question == nil {
		return otherwise
	}
	var answer bool
	Guard(func() { answer = question() })
	return answer
}

func (c Command) submenu() (items []Command) {
	Guard(func() { items = c.Items() })
	return items
}

func (c Command) available() bool {
	return ask(c.Enabled, true) && (c.Items == nil || len(c.submenu()) > 0)
}

func (c Command) run() bool {
	if !c.available() {
		return false
	}
	Guard(c.Action)
	return true
}

// SetCommands replaces the window's table. Call it again when the page or the language changes.
// F10 or a tap on Alt opens the first menu, and Alt with a letter the one that starts so.
// No command runs while a dialog is open. Outside dialogs a command takes its key from the
// focused control, Ctrl+Z and Ctrl+Y included; only the clipboard's keys stay with an entry.
func (w *Window) SetCommands(commands []Command) {
	w.closeMenu()
	for _, s := range w.shortcuts {
		w.Canvas().RemoveShortcut(s)
	}
	w.commands, w.shortcuts = slices.Clone(commands), nil
	keys := []Key{Ctrl(fyne.KeyReturn), Ctrl(fyne.KeyEnter)}
	for letter := 'A'; letter <= 'Z'; letter++ {
		keys = append(keys, Alt(fyne.KeyName(letter)))
	}
	for _, c := range commands {
		keys = append(append(keys, c.Key), c.OtherKeys...)
	}
	// The canvas gets a shortcut only when no control has focus.
	for _, key := range keys {
		if s := key.Shortcut(); s != nil {
			w.shortcuts = append(w.shortcuts, s)
			w.Canvas().AddShortcut(s, func(fyne.Shortcut) {
				if !w.bridge.TakesKey() {
					w.closeMenu()
					w.press(key)
				}
			})
		}
	}
	w.fillBar()
	layout.SetVisible(w.barRow, len(w.titles) > 0)
	layout.Relayout(w.page)
}

// Commands returns the table.
func (w *Window) Commands() []Command { return w.commands }

// Menus returns the titles of the menu bar.
func (w *Window) Menus() []string { return w.titles }

// Run runs the command with an ID, as its menu item would, and reports whether it was there,
// enabled and not held back by a dialog.
func (w *Window) Run(id string) bool {
	i := slices.IndexFunc(w.commands, func(c Command) bool { return c.ID == id })
	return i >= 0 && !w.InDialog() && w.commands[i].run()
}

// ClipboardCommands returns Cut, Copy, Paste and Select all for a menu, with the IDs "cut",
// "copy", "paste" and "select-all". They act on the focused control. Their keys work without them.
func (w *Window) ClipboardCommands(menu string) []Command {
	command := func(id, label string, key fyne.KeyName, enabled func(*Entry) bool) Command {
		return Command{
			ID: id, Menu: menu, Label: label, Key: Ctrl(key), Divider: key == fyne.KeyX, forwards: true,
			Enabled: func() bool {
				switch f := w.Focused().(type) {
				case *Entry:
					return enabled(f)
				case *Picker:
					return enabled(&f.Entry)
				case *Table:
					return key == fyne.KeyC || key == fyne.KeyA
				}
				return false
			},
			Action: func() { w.Focused().(keyed).typedShortcut(Ctrl(key).Shortcut()) },
		}
	}
	return []Command{
		command("cut", msg.T("kit.cut"), fyne.KeyX, func(e *Entry) bool { return !e.Disabled() && e.SelectedText() != "" }),
		command("copy", msg.T("kit.copy"), fyne.KeyC, func(e *Entry) bool { return e.SelectedText() != "" }),
		command("paste", msg.T("kit.paste"), fyne.KeyV, func(e *Entry) bool { return !e.Disabled() }),
		command("select-all", msg.T("kit.selectAll"), fyne.KeyA, func(e *Entry) bool { return e.Text != "" }),
	}
}

// press routes a key that the focused control offers, and reports whether the window claims it.
func (w *Window) press(key Key) bool {
	if key.Name == fyne.KeyEnter {
		key.Name = fyne.KeyReturn
	}
	if key.Name == "" {
		return false
	}
	if w.InDialog() {
		return w.dialogs[len(w.dialogs)-1].OnKey(key)
	}
	refused := -1
	for i, c := range w.commands {
		if !c.forwards && (c.Key == key || slices.Contains(c.OtherKeys, key)) {
			if refused = i; c.run() {
				return true
			}
		}
	}
	if refused >= 0 {
		w.Announce(msg.T("kit.unavailable", "command", w.commands[refused].Label))
		return true
	}
	for i, title := range w.titles {
		if key == Bare(fyne.KeyF10) || key.Mod == fyne.KeyModifierAlt && len(key.Name) == 1 && startsWith(title, rune(key.Name[0])) {
			w.openTitle(i)
			return true
		}
	}
	return false
}

func (w *Window) typedKey(ev *fyne.KeyEvent) {
	if w.menu != nil {
		w.menu.typedKey(ev)
		return
	}
	if w.press(Key{ev.Name, modifiers() & fyne.KeyModifierShift}) {
		return
	}
	focused, _ := w.Focused().(fyne.CanvasObject)
	scrolls := w.scrollsRound(focused)
	if w.InDialog() {
		scrolls = append(scrolls, w.dialogs[len(w.dialogs)-1].Scroll)
	}
	for _, s := range scrolls {
		if s.key(ev.Name) {
			return
		}
	}
}

// keyDown notes a press of the left Alt. The right one is AltGr on many keyboards.
func (w *Window) keyDown(ev *fyne.KeyEvent) {
	w.bridge.KeyDown(spokenKey(ev))
	w.altAlone = ev.Name == desktop.KeyAltLeft && modifiers()&^fyne.KeyModifierAlt == 0
	if ev.Name == fyne.KeyEscape {
		w.hideTip()
	}
}

func (w *Window) keyUp(ev *fyne.KeyEvent) {
	w.bridge.KeyUp(spokenKey(ev))
	tapped := w.altAlone && ev.Name == desktop.KeyAltLeft
	w.altAlone = false
	if tapped && w.menu != nil {
		w.closeMenu()
	} else if tapped {
		w.openTitle(0)
	}
}
