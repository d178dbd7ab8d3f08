package look

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Em returns n times the present text size. Lengths given in it grow with zoom.
func Em(n float32) float32 { return n * theme.TextSize() }

// Gap is the smallest space between two things.
func Gap() float32 { return theme.Padding() }

// RingWidth is the thickness of the ring that shows focus.
func RingWidth() float32 { return theme.InputBorderSize() + Ceil(Em(1)/baseTextSize) }

// Radius rounds the corners of controls.
func Radius() float32 { return theme.Size(theme.SizeNameInputRadius) }

// LineHeight is the height of a line of plain text.
func LineHeight() float32 {
	return Ceil(fyne.MeasureText("M", theme.TextSize(), fyne.TextStyle{}).Height)
}

// ControlHeight is the height of a control with one line.
func ControlHeight() float32 { return LineHeight() + 2*Ceil(theme.InnerPadding()) }

// Gutter keeps the scroll bar off the content.
func Gutter() float32 { return Ceil(theme.ScrollBarSmallSize() * 2) }

// Ceil rounds up to a whole pixel, so that edges are sharp.
func Ceil(x float32) float32 { return float32(math.Ceil(float64(x))) }
