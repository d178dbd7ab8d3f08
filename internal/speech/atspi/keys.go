package atspi

import (
	"context"
	"fmt"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/godbus/dbus/v5"

	"dtbmeta/internal/speech"
)

// keyEvent is a key as X describes it.
type keyEvent struct {
	Released        uint32
	Symbol          int32
	Code, Modifiers int16
	Time            int32
	// Text is the character if IsText is set, and else the symbol's name.
	Text   string
	IsText bool
}

type symbol struct {
	number int32
	name   string
}

// symbols maps Fyne's names of the keys that type nothing.
var symbols = map[string]symbol{
	"BackSpace": {0xff08, "BackSpace"}, "Tab": {0xff09, "Tab"}, "Return": {0xff0d, "Return"}, "Escape": {0xff1b, "Escape"},
	"Home": {0xff50, "Home"}, "Left": {0xff51, "Left"}, "Up": {0xff52, "Up"}, "Right": {0xff53, "Right"}, "Down": {0xff54, "Down"},
	"Prior": {0xff55, "Page_Up"}, "Next": {0xff56, "Page_Down"}, "End": {0xff57, "End"}, "PrintScreen": {0xff61, "Print"},
	"Insert": {0xff63, "Insert"}, "Menu": {0xff67, "Menu"}, "KP_Enter": {0xff8d, "KP_Enter"}, "Delete": {0xffff, "Delete"},
	"LeftShift": {0xffe1, "Shift_L"}, "RightShift": {0xffe2, "Shift_R"}, "LeftControl": {0xffe3, "Control_L"},
	"RightControl": {0xffe4, "Control_R"}, "CapsLock": {0xffe5, "Caps_Lock"}, "LeftAlt": {0xffe9, "Alt_L"},
	"RightAlt": {0xffea, "Alt_R"}, "LeftSuper": {0xffeb, "Super_L"}, "RightSuper": {0xffec, "Super_R"}, "Space": {' ', "space"},
}

// keypad maps X's key codes to what those keys are without Num Lock: Orca's keys for screen review.
var keypad = map[int]symbol{
	79: {0xff95, "KP_Home"}, 80: {0xff97, "KP_Up"}, 81: {0xff9a, "KP_Page_Up"}, 83: {0xff96, "KP_Left"}, 84: {0xff9d, "KP_Begin"},
	85: {0xff98, "KP_Right"}, 87: {0xff9c, "KP_End"}, 88: {0xff99, "KP_Down"}, 89: {0xff9b, "KP_Page_Down"},
	90: {0xff9e, "KP_Insert"}, 91: {0xff9f, "KP_Delete"},
}

// operators are the keypad's other keys, which Orca would echo if they were told as the signs that they type.
var operators = map[int]symbol{63: {0xffaa, "KP_Multiply"}, 82: {0xffad, "KP_Subtract"}, 86: {0xffab, "KP_Add"}, 106: {0xffaf, "KP_Divide"}}

const (
	shiftMask   = 1
	controlMask = 4
	altMask     = 8
	// numLockMask is X's bit and AT-SPI's own.
	numLockMask = 16 | 1<<14
)

// describe returns false for a key that X has no name for.
func describe(k speech.Key) (e keyEvent, known bool) {
	e.Code = int16(k.Code)
	for mask, down := range map[int16]bool{shiftMask: k.Shift, controlMask: k.Ctrl, altMask: k.Alt} {
		if down {
			e.Modifiers |= mask
		}
	}
	if k.Released {
		e.Released = 1
	}
	s, known := symbols[k.Name]
	pad, onKeypad := keypad[k.Code]
	typed, function := k.Rune, int32(0)
	if typed == 0 && utf8.RuneCountInString(k.Name) == 1 && (k.Ctrl || k.Alt) {
		typed = unicode.ToLower([]rune(k.Name)[0])
	}
	switch _, err := fmt.Sscanf(k.Name, "F%d", &function); {
	case known:
	case err == nil:
		s = symbol{0xffbd + function, k.Name}
	case onKeypad && k.Rune == 0:
		s = pad
	case operators[k.Code].name != "":
		s = operators[k.Code]
	case onKeypad:
		s, e.IsText = symbol{0xff80 + typed, string(typed)}, true
		e.Modifiers |= numLockMask
	case typed > 0xff:
		s, e.IsText = symbol{0x1000000 + typed, string(typed)}, true
	case typed > 0:
		s, e.IsText = symbol{typed, string(typed)}, true
	default:
		return e, false
	}
	e.Symbol, e.Text = s.number, s.name
	return e, true
}

// heldDown reports whether a key is one whose release matters: a modifier, of X's or of Orca's.
func heldDown(e keyEvent) bool {
	return e.Text == "Insert" || e.Text == "KP_Insert" || e.Symbol >= symbols["LeftShift"].number && e.Symbol <= symbols["RightSuper"].number
}

var started = time.Now()

// Key implements speech.Listener.
func (a *application) Key(k speech.Key) <-chan bool {
	if a.Wayland {
		k.Code += 8
	}
	event, known := describe(k)
	// The registry does nothing else while it waits for Orca to take in a key. A release that came as
	// Orca was asking it for a click would make that time out, and Orca would click again.
	if !known || k.Released && !heldDown(event) {
		return nil
	}
	// Orca takes two keys of one time for the same.
	a.keyTime = max(a.keyTime+1, int32(time.Since(started).Milliseconds()))
	event.Time = a.keyTime

	taken := make(chan bool, 1)
	queued := a.queue(func() {
		ctx, cancel := context.WithTimeout(a.conn.Context(), patience)
		call := a.conn.Object(registryName, registryPath+"/deviceeventcontroller").
			GoWithContext(ctx, prefix+"DeviceEventController.NotifyListenersSync", 0, make(chan *dbus.Call, 1), event)
		go func() {
			defer cancel()
			var answer bool
			err := (<-call.Done).Store(&answer)
			taken <- err == nil && answer
		}()
	})
	if !queued {
		return nil
	}
	return taken
}
