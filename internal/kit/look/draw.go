package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Renderer draws a widget from one function, which brings colours and geometry up to date.
// That function must be cheap when nothing has changed.
type Renderer struct {
	Owner fyne.CanvasObject
	Parts []fyne.CanvasObject
	Draw  func(fyne.Size)
	drawn bool
}

// Destroy implements fyne.WidgetRenderer.
func (r *Renderer) Destroy() {}

// MinSize implements fyne.WidgetRenderer.
func (r *Renderer) MinSize() fyne.Size { return r.Owner.MinSize() }

// Layout implements fyne.WidgetRenderer.
func (r *Renderer) Layout(size fyne.Size) {
	r.drawn = true
	r.Draw(size)
}

// Objects implements fyne.WidgetRenderer. Fyne drops the renderer of a widget that has been out of
// sight for a minute, and does not lay out the one that takes its place.
func (r *Renderer) Objects() []fyne.CanvasObject {
	if size := r.Owner.Size(); !r.drawn && !size.IsZero() {
		r.Layout(size)
	}
	return r.Parts
}

// Refresh implements fyne.WidgetRenderer.
func (r *Renderer) Refresh() {
	r.Layout(r.Owner.Size())
	Repaint()
}

// OnRepaint hears of every Repaint, and so of every change to what is shown.
var OnRepaint = func() {}

// Repaint asks for a new frame, and keeps the textures of the last. It does not ask which window
// has changed, since Fyne forgets that too of what has been out of sight.
func Repaint() {
	OnRepaint()
	for _, w := range fyne.CurrentApp().Driver().AllWindows() {
		if c, ok := w.Canvas().(interface{ SetDirty() }); ok {
			c.SetDirty()
		}
	}
}

// Place moves and sizes an object.
func Place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(max(width, 0), max(height, 0)))
}

// NewBox returns a rectangle for StyleBox.
func NewBox() *canvas.Rectangle { return canvas.NewRectangle(color.Transparent) }

// StyleBox colours a rectangle, and hides one with no colour so that it costs nothing to draw.
func StyleBox(box *canvas.Rectangle, fill, stroke fyne.ThemeColorName, radius float32) {
	box.FillColor, box.StrokeColor, box.CornerRadius = Paint(fill), Paint(stroke), radius
	box.StrokeWidth = 0
	if stroke != "" {
		box.StrokeWidth = theme.InputBorderSize()
	}
	box.Hidden = fill == "" && stroke == ""
}

// StyleRing makes a rectangle the ring that shows focus.
func StyleRing(ring *canvas.Rectangle, focused bool) {
	StyleBox(ring, "", theme.ColorNamePrimary, Radius())
	ring.StrokeWidth, ring.Hidden = RingWidth(), !focused
}

// Surface is a rectangle that follows the theme.
type Surface struct {
	widget.BaseWidget
	fill, stroke fyne.ThemeColorName
}

// NewSurface returns a Surface. An empty name is no colour.
func NewSurface(fill, stroke fyne.ThemeColorName) *Surface {
	s := &Surface{fill: fill, stroke: stroke}
	s.ExtendBaseWidget(s)
	return s
}

func (s *Surface) MinSize() fyne.Size { return fyne.Size{} }

func (s *Surface) CreateRenderer() fyne.WidgetRenderer {
	box := NewBox()
	return &Renderer{Owner: s, Parts: []fyne.CanvasObject{box}, Draw: func(size fyne.Size) {
		var corner float32
		if s.stroke != "" {
			corner = Radius()
		}
		StyleBox(box, s.fill, s.stroke, corner)
		box.Resize(size)
	}}
}
