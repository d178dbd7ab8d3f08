package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

// appearance is how a labelBox appears at one moment.
type appearance struct {
	lead, trail         fyne.Resource
	fill, hover, stroke fyne.ThemeColorName
	tone, iconTone      Tone
	padding             float32 // at each side, in gaps
	centred, underlined bool
	ring                bool
}

// labelBox draws every simple control: a background, a wrapping label between two icons, and a ring.
type labelBox struct {
	widget.DisableableWidget
	self       fyne.Widget
	label      *Text
	appearance func() appearance
	hovered    bool
}

func (f *labelBox) init(self fyne.Widget, appearance func() appearance) {
	f.self, f.appearance, f.label = self, appearance, NewText("")
	f.ExtendBaseWidget(self)
}

// margins returns the room before and after the label.
func (f *labelBox) margins(l appearance) (before, after float32) {
	before, after = look.Ceil(l.padding*look.Gap()), look.Ceil(l.padding*look.Gap())
	if l.lead != nil {
		before += theme.IconInlineSize()
		if f.label.text != "" {
			before += look.Gap()
		}
	}
	if l.trail != nil {
		after += theme.IconInlineSize() + look.Gap()
	}
	return look.Ceil(before), look.Ceil(after)
}

func (f *labelBox) PreferredWidth() float32 {
	before, after := f.margins(f.appearance())
	return before + f.label.PreferredWidth() + after
}

func (f *labelBox) HeightFor(width float32) float32 {
	before, after := f.margins(f.appearance())
	return f.label.HeightFor(width-before-after) + 2*look.Ceil(theme.InnerPadding())
}

// MinSize implements fyne.Widget.
func (f *labelBox) MinSize() fyne.Size {
	return layout.FlexibleSize(f.self.(layout.Flexible), f.Size().Width)
}

// CreateRenderer implements fyne.Widget.
func (f *labelBox) CreateRenderer() fyne.WidgetRenderer {
	box, underline, ring, lead, trail := look.NewBox(), look.NewBox(), look.NewBox(), newIcon(), newIcon()
	objects := []fyne.CanvasObject{box, underline, lead.image, f.label, trail.image, ring}
	return &look.Renderer{Owner: f.self, Parts: objects, Draw: func(size fyne.Size) {
		l := f.appearance()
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
			back = look.RingWidth() + theme.InputBorderSize() + 1
		}
		look.StyleBox(box, l.fill, l.stroke, max(look.Radius()-back/2, 0))
		look.Place(box, back, back, size.Width-2*back, size.Height-2*back)
		look.StyleRing(ring, l.ring)
		ring.Resize(size)
		look.StyleBox(underline, theme.ColorNamePrimary, "", 0)
		underline.Hidden = !l.underlined
		look.Place(underline, 0, size.Height-look.RingWidth(), size.Width, look.RingWidth())

		before, after := f.margins(l)
		width, shift := size.Width-before-after, float32(0)
		if l.centred {
			shift = look.Ceil(max(width-f.label.PreferredWidth(), 0) / 2)
		}
		height := f.label.HeightFor(width)
		top := look.Ceil((size.Height - height) / 2)
		look.Place(f.label, before+shift, top, width-shift, height)
		f.label.tone = l.tone
		f.label.Refresh()
		if size.IsZero() {
			return // icons are costly to parse, and most controls with no size yet stay hidden
		}
		side := theme.IconInlineSize()
		iconTop := top + (f.label.lineHeight-side)/2
		lead.show(l.lead, l.iconTone, look.Ceil(l.padding*look.Gap())+shift, iconTop)
		trail.show(l.trail, l.iconTone, size.Width-l.padding*look.Gap()-side, iconTop)
	}}
}

// MouseIn implements desktop.Hoverable.
func (f *labelBox) MouseIn(*desktop.MouseEvent) { f.hovered = true; f.Refresh() }

// MouseMoved implements desktop.Hoverable.
func (f *labelBox) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (f *labelBox) MouseOut() { f.hovered = false; f.Refresh() }

// AccessibilityLabel implements fyne.Accessible.
func (f *labelBox) AccessibilityLabel() string { return f.label.text }

// AccessibilityRole implements fyne.Accessible.
func (f *labelBox) AccessibilityRole() fyne.AccessibleRole { return fyne.AccessibleRoleButton }
