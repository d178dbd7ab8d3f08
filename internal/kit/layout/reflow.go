package layout

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/look"
)

// Flexible is a widget whose height depends on its width, which Fyne's MinSize cannot express.
type Flexible interface {
	PreferredWidth() float32
	HeightFor(width float32) float32
}

// FlexibleSize is the MinSize of f at its present width.
func FlexibleSize(f Flexible, width float32) fyne.Size {
	preferred := f.PreferredWidth()
	if width <= 0 {
		width = preferred
	}
	return fyne.NewSize(preferred, f.HeightFor(width))
}

// Placer puts an object in place.
type Placer func(o fyne.CanvasObject, x, y, width, height float32)

func measureOnly(fyne.CanvasObject, float32, float32, float32, float32) {}

// reflow is a layout that can be asked for its height at any width. Its arrange function puts
// the objects in place and returns the height that they need.
type reflow struct {
	arrange func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32
	prefer  func(objects []fyne.CanvasObject) float32
	// together asks a Scroll to show the whole container when a part of it takes focus.
	together bool
	width    float32
}

func (r *reflow) holding(objects ...fyne.CanvasObject) *fyne.Container {
	return &fyne.Container{Layout: r, Objects: objects}
}

func (r *reflow) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	if r.width = size.Width; size.Width > 0 {
		r.arrange(objects, size, look.Place)
	}
}

func (r *reflow) MinSize(objects []fyne.CanvasObject) fyne.Size {
	preferred, width := r.prefer(objects), r.width
	if width <= 0 {
		width = preferred
	}
	return fyne.NewSize(preferred, r.arrange(objects, fyne.NewSize(width, 0), measureOnly))
}

// PreferredWidth is the width that o would like. It accepts less, and wraps.
func PreferredWidth(o fyne.CanvasObject) float32 {
	if !o.Visible() {
		return 0
	}
	switch o := o.(type) {
	case Flexible:
		return o.PreferredWidth()
	case *fyne.Container:
		if r, ok := o.Layout.(*reflow); ok {
			return r.prefer(o.Objects)
		}
	}
	return o.MinSize().Width
}

// HeightFor is the height that o needs at a width.
func HeightFor(o fyne.CanvasObject, width float32) float32 {
	if !o.Visible() {
		return 0
	}
	switch o := o.(type) {
	case Flexible:
		return o.HeightFor(width)
	case *fyne.Container:
		if r, ok := o.Layout.(*reflow); ok {
			return r.arrange(o.Objects, fyne.NewSize(width, 0), measureOnly)
		}
		// Fyne's layouts can tell only after trying the width.
		o.Resize(fyne.NewSize(width, o.Size().Height))
	}
	return o.MinSize().Height
}

func widest(objects []fyne.CanvasObject) (width float32) {
	for _, o := range objects {
		width = max(width, PreferredWidth(o))
	}
	return width
}

func sideBySide(objects []fyne.CanvasObject) (width float32) {
	for _, o := range objects {
		if o.Visible() {
			width += PreferredWidth(o) + Spacing()
		}
	}
	return max(width-Spacing(), 0)
}

// Spacing is the space between objects side by side.
func Spacing() float32 { return look.Ceil(1.5 * look.Gap()) }

// Arranged holds objects that arrange puts in place. It returns the height that they need.
func Arranged(arrange func(size fyne.Size, put Placer) float32, objects ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: widest, arrange: func(_ []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
		return arrange(size, put)
	}}).holding(objects...)
}

// Together reports whether o is a row that a scroller should show whole when a part of it takes focus.
func Together(o fyne.CanvasObject) bool {
	if c, ok := o.(*fyne.Container); ok {
		r, ok := c.Layout.(*reflow)
		return ok && r.together
	}
	return false
}
