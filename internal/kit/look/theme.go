// Package look is the theme of the window: its colours, its zoom, the sizes that follow from
// that, and the few shapes that everything is drawn with.
package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Scheme names a set of colours. Its values are stable, for storing in settings.
type Scheme string

// The schemes. System, like any unknown value, follows the desktop's choice of light or dark.
const (
	System       Scheme = "system"
	Light        Scheme = "light"
	Dark         Scheme = "dark"
	HighContrast Scheme = "high-contrast"
)

// The bounds of zoom, in per cent.
const (
	MinZoom = 80
	MaxZoom = 300
)

const baseTextSize = 13

var zoomSteps = []int{MinZoom, 90, 100, 110, 125, 150, 175, 200, 250, MaxZoom}

// ZoomIn returns the next step above zoom, at most MaxZoom.
func ZoomIn(zoom int) int {
	for _, step := range zoomSteps {
		if step > zoom {
			return step
		}
	}
	return MaxZoom
}

// ZoomOut returns the next step below zoom, at least MinZoom.
func ZoomOut(zoom int) int {
	below := MinZoom
	for _, step := range zoomSteps {
		if step < zoom {
			below = step
		}
	}
	return below
}

// SetTheme gives every window of the current app a scheme and a zoom in per cent. Zoom 0 means
// 100; others are brought within MinZoom and MaxZoom.
func SetTheme(scheme Scheme, zoom int) {
	if zoom == 0 {
		zoom = 100
	}
	fyne.CurrentApp().Settings().SetTheme(&appTheme{scheme, float32(min(max(zoom, MinZoom), MaxZoom)) / 100})
}

type appTheme struct {
	scheme Scheme
	zoom   float32
}

func (t *appTheme) palette(variant fyne.ThemeVariant) *palette {
	switch {
	case t.scheme == HighContrast:
		return &contrastPalette
	case t.scheme == Dark, t.scheme != Light && variant == theme.VariantDark:
		return &darkPalette
	}
	return &lightPalette
}

func (t *appTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	return t.palette(variant).color(name)
}

// Font is Fyne's own, because a custom one turns off the fallback to system fonts for other scripts.
func (t *appTheme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

func (t *appTheme) Icon(name fyne.ThemeIconName) fyne.Resource {
	return theme.DefaultTheme().Icon(name)
}

func (t *appTheme) Size(name fyne.ThemeSizeName) float32 {
	// Space grows more slowly than text, to leave room for the text.
	space := min(t.zoom, 1+(t.zoom-1)*0.4)
	switch name {
	case theme.SizeNameText:
		return baseTextSize * t.zoom
	case theme.SizeNameCaptionText:
		return 11.5 * t.zoom
	case theme.SizeNameSubHeadingText:
		return 15 * t.zoom
	case theme.SizeNameHeadingText:
		return baseTextSize*t.zoom + 6*space
	case theme.SizeNameInlineIcon:
		return 17 * t.zoom
	case theme.SizeNameInnerPadding:
		return 5 * space
	case theme.SizeNameInputBorder, theme.SizeNameSeparatorThickness:
		return float32(int(t.zoom/2) + 1)
	case theme.SizeNameInputRadius, theme.SizeNameButtonRadius:
		return 4 * space
	case theme.SizeNameScrollBarSmall:
		return 5 * space
	}
	return theme.DefaultTheme().Size(name) * space
}
