package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// look is how a face appears at one moment.
type look struct {
	lead, trail         fyne.Resource
	fill, hover, stroke fyne.ThemeColorName
	tone, iconTone      Tone
	padding             float32 // at each side, in gaps
	centred, underlined bool
	ring                bool
}

// face draws every simple control: a background, a wrapping label between two icons, and a ring.
type face struct {
	widget.DisableableWidget
	self    fyne.Widget
	label   *Text
	look    func() look
	hovered bool
}

func (f *face) init(self fyne.Widget, look func() look) {
	f.self, f.look, f.label = self, look, NewText("")
	f.ExtendBaseWidget(self)
}

func lineHeight() float32 {
	return ceil(fyne.MeasureText("M", theme.TextSize(), fyne.TextStyle{}).Height)
}

func controlHeight() float32 { return lineHeight() + 2*ceil(theme.InnerPadding()) }

// margins returns the room before and after the label.
func (f *face) margins(l look) (before, after float32) {
	before, after = ceil(l.padding*gap()), ceil(l.padding*gap())
	if l.lead != nil {
		before += theme.IconInlineSize()
		if f.label.text != "" {
			before += gap()
		}
	}
	if l.trail != nil {
		after += theme.IconInlineSize() + gap()
	}
	return ceil(before), ceil(after)
}

func (f *face) preferredWidth() float32 {
	before, after := f.margins(f.look())
	return before + f.label.preferredWidth() + after
}

func (f *face) heightFor(width float32) float32 {
	before, after := f.margins(f.look())
	return f.label.heightFor(width-before-after) + 2*ceil(theme.InnerPadding())
}

// MinSize implements fyne.Widget.
func (f *face) MinSize() fyne.Size { return flexibleSize(f.self.(flexible), f.Size().Width) }

// CreateRenderer implements fyne.Widget.
func (f *face) CreateRenderer() fyne.WidgetRenderer {
	box, underline, ring, lead, trail := newBox(), newBox(), newBox(), newIcon(), newIcon()
	objects := []fyne.CanvasObject{box, underline, lead.image, f.label, trail.image, ring}
	return &renderer{owner: f.self, objects: objects, draw: func(size fyne.Size) {
		l := f.look()
		if f.Disabled() {
			l.fill, l.tone, l.iconTone = "", toneDisabled, toneDisabled
			if l.stroke != "" {
				l.stroke = theme.ColorNameSeparator
			}
		} else if f.hovered && l.hover != "" {
			l.fill = l.hover
		}
		// A filled control draws back from its ring, which would be lost against the same colour.
		var back float32
		if l.ring && l.tone == toneOnAccent {
			back = ringWidth() + theme.InputBorderSize() + 1
		}
		styleBox(box, l.fill, l.stroke, max(radius()-back/2, 0))
		place(box, back, back, size.Width-2*back, size.Height-2*back)
		styleRing(ring, l.ring)
		ring.Resize(size)
		styleBox(underline, theme.ColorNamePrimary, "", 0)
		underline.Hidden = !l.underlined
		place(underline, 0, size.Height-ringWidth(), size.Width, ringWidth())

		before, after := f.margins(l)
		width, shift := size.Width-before-after, float32(0)
		if l.centred {
			shift = ceil(max(width-f.label.preferredWidth(), 0) / 2)
		}
		height := f.label.heightFor(width)
		top := ceil((size.Height - height) / 2)
		place(f.label, before+shift, top, width-shift, height)
		f.label.tone = l.tone
		f.label.Refresh()
		if size.IsZero() {
			return // icons are costly to parse, and most controls with no size yet stay hidden
		}
		side := theme.IconInlineSize()
		iconTop := top + (f.label.lineHeight-side)/2
		lead.show(l.lead, l.iconTone, ceil(l.padding*gap())+shift, iconTop)
		trail.show(l.trail, l.iconTone, size.Width-l.padding*gap()-side, iconTop)
	}}
}

// MouseIn implements desktop.Hoverable.
func (f *face) MouseIn(*desktop.MouseEvent) { f.hovered = true; f.Refresh() }

// MouseMoved implements desktop.Hoverable.
func (f *face) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (f *face) MouseOut() { f.hovered = false; f.Refresh() }

// AccessibilityLabel implements fyne.Accessible.
func (f *face) AccessibilityLabel() string { return f.label.text }

// AccessibilityRole implements fyne.Accessible.
func (f *face) AccessibilityRole() fyne.AccessibleRole { return fyne.AccessibleRoleButton }
