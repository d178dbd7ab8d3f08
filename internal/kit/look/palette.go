package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// The colours that Fyne has no name for.
const (
	ColorSecondary fyne.ThemeColorName = "kitSecondary"
	ColorHint      fyne.ThemeColorName = "kitHint"
	ColorChosen    fyne.ThemeColorName = "kitChosen"
	ColorScrim     fyne.ThemeColorName = "kitScrim"
)

// Paint returns a theme's colour, and no colour for the empty name.
func Paint(name fyne.ThemeColorName) color.Color {
	if name == "" {
		return color.Transparent
	}
	return theme.Color(name)
}

// palette holds opaque colours as 0xRRGGBB, so that contrast does not depend on what lies beneath.
type palette struct {
	page, panel, field, button, hover, chosen, selection uint32
	text, secondary, disabled                            uint32
	err, warning, hint, success                          uint32
	accent, onAccent, border, separator                  uint32
}

var (
	lightPalette = palette{
		page: 0xfafbfc, panel: 0xf0f2f5, field: 0xffffff, button: 0xf0f2f5, hover: 0xe3e7ed, chosen: 0xdbe8fb, selection: 0xb5d2fa,
		text: 0x1b1f24, secondary: 0x505a66, disabled: 0x5e6670,
		err: 0xb3201b, warning: 0x855000, hint: 0x1f5c8f, success: 0x1a6b35,
		accent: 0x1558c0, onAccent: 0xffffff, border: 0x818a96, separator: 0xd5dae1,
	}
	darkPalette = palette{
		page: 0x1c1f24, panel: 0x252930, field: 0x14161a, button: 0x2c313a, hover: 0x353b45, chosen: 0x223a5e, selection: 0x2c5490,
		text: 0xe8ebef, secondary: 0xb2bac5, disabled: 0x9fa7b2,
		err: 0xff9a91, warning: 0xf0c060, hint: 0x8fc7f2, success: 0x7fd69a,
		accent: 0x82b4ff, onAccent: 0x0b1526, border: 0x737d8b, separator: 0x3a404a,
	}
	contrastPalette = palette{
		page: 0x000000, panel: 0x000000, field: 0x000000, button: 0x000000, hover: 0x262626, chosen: 0x00246b, selection: 0x0040c0,
		text: 0xffffff, secondary: 0xe0e0e0, disabled: 0xb8b8b8,
		err: 0xffa8a8, warning: 0xffc861, hint: 0x7fe6ff, success: 0x7dff9b,
		accent: 0xffff00, onAccent: 0x000000, border: 0xffffff, separator: 0xb8b8b8,
	}
)

func (p *palette) color(name fyne.ThemeColorName) color.Color {
	rgb, alpha := p.text, uint8(0xff)
	switch name {
	case theme.ColorNameBackground, theme.ColorNameOverlayBackground, theme.ColorNameDisabledButton:
		rgb = p.page
	case theme.ColorNameHeaderBackground, theme.ColorNameScrollBarBackground:
		rgb = p.panel
	case theme.ColorNameInputBackground, theme.ColorNameMenuBackground:
		rgb = p.field
	case theme.ColorNameButton:
		rgb = p.button
	case theme.ColorNameHover, theme.ColorNamePressed:
		rgb = p.hover
	case ColorChosen, theme.ColorNameFocus:
		rgb = p.chosen
	case theme.ColorNameSelection:
		rgb = p.selection
	case ColorSecondary:
		rgb = p.secondary
	case theme.ColorNameDisabled, theme.ColorNamePlaceHolder:
		rgb = p.disabled
	case theme.ColorNameError:
		rgb = p.err
	case theme.ColorNameWarning:
		rgb = p.warning
	case ColorHint:
		rgb = p.hint
	case theme.ColorNameSuccess:
		rgb = p.success
	case theme.ColorNamePrimary, theme.ColorNameHyperlink:
		rgb = p.accent
	case theme.ColorNameForegroundOnPrimary, theme.ColorNameForegroundOnError,
		theme.ColorNameForegroundOnWarning, theme.ColorNameForegroundOnSuccess:
		rgb = p.onAccent
	case theme.ColorNameInputBorder, theme.ColorNameScrollBar:
		rgb = p.border
	case theme.ColorNameSeparator:
		rgb = p.separator
	case theme.ColorNameShadow:
		rgb, alpha = 0, 0x20
	case ColorScrim:
		rgb, alpha = 0, 0x88
	}
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: alpha}
}
