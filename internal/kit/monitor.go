package kit

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// monitor is the room that the desktop has for windows, in pixels. It is zero where that is not known.
type monitor struct{ width, height, dpi int }

// ResizeWithinScreen is for a window that is not yet shown. Windows cuts one that is larger than the
// screen down to size without Fyne hearing of it, so that the buttons at its edges are out of reach.
func (w *Window) ResizeWithinScreen(size fyne.Size) {
	if _, onScreen := fyne.CurrentApp().Driver().(desktop.Driver); onScreen {
		size = mainMonitor().fit(size)
	}
	w.Resize(size)
}

func (s monitor) fit(size fyne.Size) fyne.Size {
	const plainDPI, borders, titleBar = 96, 16, 40
	if min(s.width, s.height, s.dpi) <= 0 {
		return size
	}
	scale := float32(math.Round(float64(s.dpi)*10/plainDPI)) / 10 // as Fyne rounds it
	return size.Min(fyne.NewSize(float32(s.width)/scale-borders, float32(s.height)/scale-titleBar))
}
