package look

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

func luminance(c color.Color) float64 {
	linear := func(v uint32) float64 {
		x := float64(v) / 0xffff
		if x <= 0.04045 {
			return x / 12.92
		}
		return math.Pow((x+0.055)/1.055, 2.4)
	}
	r, g, b, _ := c.RGBA()
	return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b)
}

func contrast(a, b color.Color) float64 {
	x, y := luminance(a)+0.05, luminance(b)+0.05
	return max(x, y) / min(x, y)
}

func TestContrast(t *testing.T) {
	if got := contrast(color.Gray{Y: 0x76}, color.White); math.Abs(got-4.54) > 0.01 {
		t.Fatalf("#767676 on white is %.2f, want 4.54", got)
	}
	grounds := []fyne.ThemeColorName{
		theme.ColorNameBackground, theme.ColorNameOverlayBackground, theme.ColorNameHeaderBackground,
		theme.ColorNameInputBackground, theme.ColorNameMenuBackground, theme.ColorNameButton, theme.ColorNameDisabledButton,
		theme.ColorNameHover, theme.ColorNamePressed, theme.ColorNameFocus, ColorChosen,
	}
	inks := []fyne.ThemeColorName{
		theme.ColorNameForeground, ColorSecondary, theme.ColorNameError, theme.ColorNameWarning, ColorHint, theme.ColorNameSuccess,
		theme.ColorNamePrimary, theme.ColorNameDisabled, theme.ColorNamePlaceHolder, theme.ColorNameHyperlink,
	}
	for scheme, least := range map[Scheme]float64{System: 4.5, Light: 4.5, Dark: 4.5, HighContrast: 7} {
		for _, variant := range []fyne.ThemeVariant{theme.VariantLight, theme.VariantDark} {
			th := &appTheme{scheme, 1}
			check := func(ink, ground fyne.ThemeColorName, least float64) {
				a, b := th.Color(ink, variant), th.Color(ground, variant)
				if got := contrast(a, b); got < least || a.(color.NRGBA).A&b.(color.NRGBA).A != 0xff {
					t.Errorf("%s: %s on %s is %.2f, want %.1f and opaque", scheme, ink, ground, got, least)
				}
			}
			for _, ground := range grounds {
				for _, ink := range inks {
					check(ink, ground, least)
				}
			}
			check(theme.ColorNameForeground, theme.ColorNameSelection, least)
			check(theme.ColorNameForegroundOnPrimary, theme.ColorNamePrimary, least)
			check(theme.ColorNameForegroundOnError, theme.ColorNameError, least)
			check(theme.ColorNameForegroundOnWarning, theme.ColorNameWarning, least)
			check(theme.ColorNameForegroundOnSuccess, theme.ColorNameSuccess, least)
			check(theme.ColorNameInputBorder, theme.ColorNameBackground, 3)
			check(theme.ColorNameInputBorder, theme.ColorNameHeaderBackground, 3)
		}
	}
}

func TestOnlySystemFollowsTheDesktop(t *testing.T) {
	for scheme, follows := range map[Scheme]bool{System: true, "unknown": true, Light: false, Dark: false, HighContrast: false} {
		th := &appTheme{scheme, 1}
		if got := th.palette(theme.VariantDark) != th.palette(theme.VariantLight); got != follows {
			t.Errorf("%s follows the desktop: %v", scheme, got)
		}
	}
}

func TestZoomSteps(t *testing.T) {
	got := []int{ZoomIn(100), ZoomIn(105), ZoomIn(MaxZoom), ZoomOut(100), ZoomOut(MinZoom)}
	if want := []int{110, 110, MaxZoom, 90, MinZoom}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
