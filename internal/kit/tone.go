package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/look"
)

// Tone is the meaning that a text's colour carries.
type Tone int

// The tones. Each can be read on every background of every scheme.
const (
	TonePlain Tone = iota
	ToneSecondary
	ToneError
	ToneWarning
	ToneHint
	ToneSuccess
	toneAccent
	toneDisabled
	toneOnAccent
)

var toneColors = [...]fyne.ThemeColorName{
	TonePlain:     theme.ColorNameForeground,
	ToneSecondary: look.ColorSecondary,
	ToneError:     theme.ColorNameError,
	ToneWarning:   theme.ColorNameWarning,
	ToneHint:      look.ColorHint,
	ToneSuccess:   theme.ColorNameSuccess,
	toneAccent:    theme.ColorNamePrimary,
	toneDisabled:  theme.ColorNameDisabled,
	toneOnAccent:  theme.ColorNameForegroundOnPrimary,
}
