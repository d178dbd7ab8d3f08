package kit

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"dtbmeta/internal/msg"
)

// Key is a key with its modifiers. The zero Key is none.
type Key struct {
	Name fyne.KeyName
	Mod  fyne.KeyModifier
}

// Bare returns a key alone. As a shortcut, only function keys and Escape work from every control.
func Bare(name fyne.KeyName) Key { return Key{Name: name} }

// Shift returns a key with Shift, under the same terms as Bare.
func Shift(name fyne.KeyName) Key { return Key{name, fyne.KeyModifierShift} }

// Ctrl returns a key with Ctrl, which is Command on macOS.
func Ctrl(name fyne.KeyName) Key { return Key{name, fyne.KeyModifierShortcutDefault} }

// CtrlShift returns a key with Ctrl and Shift.
func CtrlShift(name fyne.KeyName) Key {
	return Key{name, fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// Alt returns a key with Alt.
func Alt(name fyne.KeyName) Key { return Key{name, fyne.KeyModifierAlt} }

// String returns the key as menus show it, such as "Ctrl+Shift+S".
func (k Key) String() string {
	var parts []string
	if k.Mod&fyne.KeyModifierSuper != 0 {
		parts = append(parts, msg.T("kit.key.command"))
	}
	if k.Mod&fyne.KeyModifierControl != 0 {
		parts = append(parts, msg.T("kit.key.ctrl"))
	}
	if k.Mod&fyne.KeyModifierAlt != 0 {
		parts = append(parts, msg.T("kit.key.alt"))
	}
	if k.Mod&fyne.KeyModifierShift != 0 {
		parts = append(parts, msg.T("kit.key.shift"))
	}
	name := string(k.Name)
	if id, worded := keyWords[k.Name]; worded {
		name = msg.T(id)
	}
	return strings.Join(append(parts, name), "+")
}

var keyWords = map[fyne.KeyName]string{
	fyne.KeyReturn: "kit.key.enter", fyne.KeyEscape: "kit.key.escape", fyne.KeySpace: "kit.key.space",
	fyne.KeyPageUp: "kit.key.pageUp", fyne.KeyPageDown: "kit.key.pageDown",
	fyne.KeyUp: "kit.key.up", fyne.KeyDown: "kit.key.down", fyne.KeyLeft: "kit.key.left", fyne.KeyRight: "kit.key.right",
	fyne.KeyHome: "kit.key.home", fyne.KeyEnd: "kit.key.end", fyne.KeyDelete: "kit.key.delete", fyne.KeyBackspace: "kit.key.backspace",
}

// Shortcut returns what Fyne's driver makes of the key, or nil for one that it passes on as typed.
func (k Key) Shortcut() fyne.Shortcut {
	clipboard := fyne.CurrentApp().Clipboard()
	switch k {
	case Ctrl(fyne.KeyZ):
		return &fyne.ShortcutUndo{}
	case Ctrl(fyne.KeyY):
		return &fyne.ShortcutRedo{}
	case Ctrl(fyne.KeyA):
		return &fyne.ShortcutSelectAll{}
	case Ctrl(fyne.KeyX), Shift(fyne.KeyDelete):
		return &fyne.ShortcutCut{Clipboard: clipboard}
	case Ctrl(fyne.KeyC), Ctrl(fyne.KeyInsert):
		return &fyne.ShortcutCopy{Clipboard: clipboard}
	case Ctrl(fyne.KeyV), Shift(fyne.KeyInsert):
		return &fyne.ShortcutPaste{Clipboard: clipboard}
	}
	if k.Mod&^fyne.KeyModifierShift == 0 {
		return nil
	}
	return &desktop.CustomShortcut{KeyName: k.Name, Modifier: k.Mod}
}

func keyOf(s fyne.Shortcut) Key {
	if k, ok := s.(fyne.KeyboardShortcut); ok {
		return Key{k.Key(), k.Mod()}
	}
	return Key{}
}

func isFunctionKey(name fyne.KeyName) bool { return len(name) > 1 && name[0] == 'F' && name[1] <= '9' }

func modifiers() fyne.KeyModifier {
	if d, ok := fyne.CurrentApp().Driver().(interface{ CurrentKeyModifiers() fyne.KeyModifier }); ok {
		return d.CurrentKeyModifiers()
	}
	return 0
}

func shiftDown() bool { return modifiers()&fyne.KeyModifierShift != 0 }
