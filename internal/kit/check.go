package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Check is a tick box with a wrapping label. A click or Space toggles it.
type Check struct {
	control
	OnChanged func(checked bool)
	checked   bool
}

// NewCheck returns a Check that is not ticked.
func NewCheck(label string, changed func(checked bool)) *Check {
	c := &Check{OnChanged: changed}
	c.init(c, func() appearance {
		l := appearance{hover: theme.ColorNameHover, padding: 1.25}
		l.lead, l.iconTone = tickIcon(c.checked)
		return l
	})
	c.label.assign(label)
	return c
}

func tickIcon(ticked bool) (fyne.Resource, Tone) {
	if ticked {
		return theme.CheckButtonCheckedIcon(), toneAccent
	}
	return theme.CheckButtonIcon(), ToneSecondary
}

// Checked reports whether the box is ticked.
func (c *Check) Checked() bool { return c.checked }

// SetChecked ticks or clears the box.
func (c *Check) SetChecked(checked bool) {
	c.checked = checked
	c.Refresh()
}

// Tapped implements fyne.Tappable.
func (c *Check) Tapped(*fyne.PointEvent) {
	if !c.Disabled() {
		c.takeFocus()
		c.typedRune(' ')
	}
}

func (c *Check) typedRune(r rune) {
	if r == ' ' && !c.Disabled() {
		c.SetChecked(!c.checked)
		notify(c.OnChanged, c.checked)
	}
}
