package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/speech"
)

// ProgressBar is a slim bar with no text on it.
type ProgressBar struct {
	widget.BaseWidget
	value float32
	name  string
	id    speech.ID
}

// NewProgressBar returns an empty bar, with the name by which screen readers call it.
func NewProgressBar(name string) *ProgressBar {
	b := &ProgressBar{name: name}
	b.ExtendBaseWidget(b)
	return b
}

// SetValue fills a fraction of the bar, from 0 to 1.
func (b *ProgressBar) SetValue(fraction float32) {
	b.value = min(max(fraction, 0), 1)
	b.Refresh()
}

// MinSize implements fyne.Widget.
func (b *ProgressBar) MinSize() fyne.Size { return fyne.NewSize(look.Em(10), look.Ceil(look.Em(0.7))) }

// CreateRenderer implements fyne.Widget.
func (b *ProgressBar) CreateRenderer() fyne.WidgetRenderer {
	track, filled := look.NewBox(), look.NewBox()
	return &look.Renderer{Owner: b, Parts: []fyne.CanvasObject{track, filled}, Draw: func(size fyne.Size) {
		look.StyleBox(track, theme.ColorNameInputBackground, theme.ColorNameInputBorder, look.Radius())
		look.StyleBox(filled, theme.ColorNamePrimary, "", look.Radius())
		filled.Hidden = b.value == 0
		track.Resize(size)
		look.Place(filled, 0, 0, size.Width*b.value, size.Height)
	}}
}
