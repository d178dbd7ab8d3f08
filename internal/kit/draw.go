package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
)

// renderer draws a widget from one function, which brings colours and geometry up to date.
// That function must be cheap when nothing has changed.
type renderer struct {
	owner   fyne.CanvasObject
	objects []fyne.CanvasObject
	draw    func(fyne.Size)
}

func (r *renderer) Destroy()                     {}
func (r *renderer) Layout(size fyne.Size)        { r.draw(size) }
func (r *renderer) MinSize() fyne.Size           { return r.owner.MinSize() }
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *renderer) Refresh() {
	r.draw(r.owner.Size())
	repaint(r.owner)
}

// repaint asks for a new frame without dropping the textures of all that is inside o.
func repaint(o fyne.CanvasObject) {
	if c, ok := fyne.CurrentApp().Driver().CanvasForObject(o).(interface{ SetDirty() }); ok {
		c.SetDirty()
	}
}

func place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(max(width, 0), max(height, 0)))
}

func setVisible(o fyne.CanvasObject, visible bool) {
	switch {
	case visible == o.Visible():
	case visible:
		o.Show()
	default:
		o.Hide()
	}
}

func newBox() *canvas.Rectangle { return canvas.NewRectangle(color.Transparent) }

// styleBox colours a rectangle, and hides one with no colour so that it costs nothing to draw.
func styleBox(box *canvas.Rectangle, fill, stroke fyne.ThemeColorName, radius float32) {
	box.FillColor, box.StrokeColor, box.CornerRadius = paint(fill), paint(stroke), radius
	box.StrokeWidth = 0
	if stroke != "" {
		box.StrokeWidth = theme.InputBorderSize()
	}
	box.Hidden = fill == "" && stroke == ""
}

func styleRing(ring *canvas.Rectangle, focused bool) {
	styleBox(ring, "", theme.ColorNamePrimary, radius())
	ring.StrokeWidth, ring.Hidden = ringWidth(), !focused
}

func radius() float32 { return theme.Size(theme.SizeNameInputRadius) }

// icon is an image that is drawn anew only when its picture or colour changes.
type icon struct {
	image  *canvas.Image
	name   string
	colour color.Color
}

func newIcon() *icon {
	return &icon{image: &canvas.Image{FillMode: canvas.ImageFillContain}}
}

func (i *icon) show(picture fyne.Resource, tone Tone, x, y float32) {
	i.image.Hidden = picture == nil
	if picture == nil {
		return
	}
	side := theme.IconInlineSize()
	place(i.image, x, y, side, side)
	// Disabled text keeps its contrast, so an icon with no text needs more than its colour to look disabled.
	if i.image.Translucency = 0; tone == toneDisabled {
		i.image.Translucency = 0.6
	}
	if colour := paint(toneColors[tone]); i.name != picture.Name() || i.colour != colour {
		i.name, i.colour = picture.Name(), colour
		i.image.Resource = theme.NewColoredResource(picture, toneColors[tone])
		i.image.Refresh()
	}
}
