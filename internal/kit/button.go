package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
)

// Button is pressed by a click, Enter or Space. Its label wraps when it must.
// Like every control it has SetEnabled, and the fields of Hooks.
type Button struct {
	control
	OnTapped func()
	style    appearance
	name     string
}

func newButton(label string, style appearance, tapped func()) *Button {
	b := &Button{OnTapped: tapped, style: style}
	b.init(b, func() appearance { return b.style })
	b.label.assign(label)
	return b
}

// NewButton returns an ordinary button.
func NewButton(label string, tapped func()) *Button {
	return newButton(label, appearance{
		fill: theme.ColorNameButton, hover: theme.ColorNameHover, stroke: theme.ColorNameInputBorder, padding: 3, centred: true,
	}, tapped)
}

// NewPrimaryButton returns a filled button, for the main action of a page.
func NewPrimaryButton(label string, tapped func()) *Button {
	return newButton(label, appearance{
		fill: theme.ColorNamePrimary, stroke: theme.ColorNamePrimary, tone: toneOnAccent, iconTone: toneOnAccent, padding: 3, centred: true,
	}, tapped)
}

// NewLinkButton returns a quiet button with no outline and its label at the left, for "Add
// creator" or an item in a list.
func NewLinkButton(label string, tapped func()) *Button {
	return newButton(label, appearance{hover: theme.ColorNameHover, tone: toneAccent, iconTone: toneAccent, padding: 1.25}, tapped)
}

// NewIconButton returns a small button that shows only an icon, such as theme.DeleteIcon().
// Its name appears beside it while it has focus or the pointer.
func NewIconButton(picture fyne.Resource, name string, tapped func()) *Button {
	b := newButton("", appearance{lead: picture, hover: theme.ColorNameHover, iconTone: ToneSecondary, padding: 1.25, centred: true}, tapped)
	b.name = name
	return b
}

// WithIcon puts an icon before the label, and returns the button.
func (b *Button) WithIcon(picture fyne.Resource) *Button {
	b.style.lead = picture
	b.Refresh()
	return b
}

// SetText changes the label, or an icon button's name.
func (b *Button) SetText(label string) {
	if b.name != "" {
		b.name = label
	} else if label != b.label.text {
		b.label.assign(label)
		b.Refresh()
	}
}

// SetTone colours the label and icon of any but a primary button.
func (b *Button) SetTone(tone Tone) {
	if b.style.tone != toneOnAccent {
		b.style.tone, b.style.iconTone = tone, tone
		b.Refresh()
	}
}

// Press does what a click does, unless the button is disabled.
func (b *Button) Press() {
	if !b.Disabled() {
		windowOf(b).hideTip()
		Guard(b.OnTapped)
	}
}

// Tapped implements fyne.Tappable.
func (b *Button) Tapped(*fyne.PointEvent) {
	if !b.Disabled() {
		b.takeFocus()
		b.Press()
	}
}

func (b *Button) typedKey(ev *fyne.KeyEvent) {
	if isEnter(ev.Name) {
		b.Press()
	} else {
		b.control.typedKey(ev)
	}
}

// typedRune takes Space as a character, not as a key: the character
// comes second, and would be typed into whatever the key had focused.
func (b *Button) typedRune(r rune) {
	if r == ' ' {
		b.Press()
	}
}

// FocusGained implements fyne.Focusable.
func (b *Button) FocusGained() {
	b.control.FocusGained()
	windowOf(b).showTip(b, b.name)
}

// MouseIn implements desktop.Hoverable.
func (b *Button) MouseIn(ev *desktop.MouseEvent) {
	b.control.MouseIn(ev)
	windowOf(b).showTip(b, b.name)
}

// MouseOut implements desktop.Hoverable.
func (b *Button) MouseOut() {
	b.control.MouseOut()
	windowOf(b).hideTip()
}

// AccessibilityLabel implements fyne.Accessible.
func (b *Button) AccessibilityLabel() string { return b.name + b.label.text }
