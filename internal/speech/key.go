package speech

import (
	"time"
	"unicode/utf8"
)

// Key is a press or release of a key. Some readers see no key unless the program tells them, and
// then speak no move of the caret and obey none of their own commands.
type Key struct {
	// Name is the toolkit's name for it, such as "Left", "F8", "LeftShift" or "A". A key that
	// prints has a name of one character, or none.
	Name string
	// Code is the system's scan code.
	Code             int
	Shift, Ctrl, Alt bool

	// The bridge fills in the rest. Rune is the character that the key typed, if any.
	Rune     rune
	Released bool
}

// keyPatience is how long a key waits for the reader's answer.
const keyPatience = 300 * time.Millisecond

// keyboard follows the key that was last pressed.
type keyboard struct {
	down Key
	// untold is set while that key waits for the character that it may type.
	untold bool
	// typed says that the window has been given the press, so that the next is a repeat.
	typed, taken bool
	// overdue is the answer that the reader still owes. Until it comes, no key waits.
	overdue <-chan bool
}

func (k Key) prints() bool { return utf8.RuneCountInString(k.Name) <= 1 && !k.Ctrl && !k.Alt }

// KeyDown tells of a press. The window calls it before anything else, and then asks TakesKey and
// TakesRune about each key, shortcut and character that it is given.
func (b *Bridge) KeyDown(k Key) {
	if !b.Listening() {
		return
	}
	b.tellUntold()
	b.keyboard = keyboard{down: k, untold: k.prints(), overdue: b.overdue}
	if b.untold {
		// A dead key, or the keypad without Num Lock, types nothing.
		b.post(b.tellUntold)
	} else {
		b.taken = b.tellKey(k)
	}
}

// KeyUp tells of a release.
func (b *Bridge) KeyUp(k Key) {
	if !b.Listening() {
		return
	}
	b.tellUntold()
	if k.Code == b.down.Code && k.Name == b.down.Name {
		k.Rune = b.down.Rune
		b.keyboard = keyboard{overdue: b.overdue}
	}
	k.Released = true
	b.listener.Key(k)
}

// TakesKey reports whether the reader has taken the key or shortcut that the window is about to
// act on, which must then be dropped. Call it once for each, repeats included.
func (b *Bridge) TakesKey() bool {
	if !b.Listening() {
		return false
	}
	defer b.Changed()
	if b.down.prints() {
		return false
	}
	if b.typed {
		b.taken = b.tellKey(b.down)
	}
	b.typed = true
	return b.taken
}

// TakesRune is TakesKey for a character.
func (b *Bridge) TakesRune(r rune) bool {
	if !b.Listening() {
		return false
	}
	defer b.Changed()
	if b.down.prints() {
		b.down.Rune, b.untold = r, false
		b.taken = b.tellKey(b.down)
	}
	return b.taken
}

func (b *Bridge) tellUntold() {
	if b.untold && b.Listening() {
		b.untold = false
		b.taken = b.tellKey(b.down)
	}
}

func (b *Bridge) tellKey(k Key) bool {
	// The reader judges each change by the last key, so it must hear of them in turn.
	b.Flush()
	answer := b.listener.Key(k)
	if answer == nil {
		return false
	}
	if b.overdue != nil {
		select {
		case <-b.overdue:
			b.overdue = nil
		default:
			return false
		}
	}
	limit := time.NewTimer(keyPatience)
	defer limit.Stop()
	for {
		select {
		case taken := <-answer:
			return taken
		case errand := <-b.errands: // the reader may need a row before it can answer
			errand()
		case <-limit.C:
			b.overdue = answer
			return false
		}
	}
}
