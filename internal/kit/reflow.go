package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// flexible is a widget whose height depends on its width, which Fyne's MinSize cannot express.
type flexible interface {
	preferredWidth() float32
	heightFor(width float32) float32
}

func flexibleSize(f flexible, width float32) fyne.Size {
	preferred := f.preferredWidth()
	if width <= 0 {
		width = preferred
	}
	return fyne.NewSize(preferred, f.heightFor(width))
}

type placer func(o fyne.CanvasObject, x, y, width, height float32)

func measureOnly(fyne.CanvasObject, float32, float32, float32, float32) {}

// reflow is a layout that can be asked for its height at any width. Its arrange function puts
// the objects in place and returns the height that they need.
type reflow struct {
	arrange func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32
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
		r.arrange(objects, size, place)
	}
}

func (r *reflow) MinSize(objects []fyne.CanvasObject) fyne.Size {
	preferred, width := r.prefer(objects), r.width
	if width <= 0 {
		width = preferred
	}
	return fyne.NewSize(preferred, r.arrange(objects, fyne.NewSize(width, 0), measureOnly))
}

func preferredWidth(o fyne.CanvasObject) float32 {
	if !o.Visible() {
		return 0
	}
	switch o := o.(type) {
	case flexible:
		return o.preferredWidth()
	case *fyne.Container:
		if r, ok := o.Layout.(*reflow); ok {
			return r.prefer(o.Objects)
		}
	}
	return o.MinSize().Width
}

func heightFor(o fyne.CanvasObject, width float32) float32 {
	if !o.Visible() {
		return 0
	}
	switch o := o.(type) {
	case flexible:
		return o.heightFor(width)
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
		width = max(width, preferredWidth(o))
	}
	return width
}

func sideBySide(objects []fyne.CanvasObject) (width float32) {
	for _, o := range objects {
		if o.Visible() {
			width += preferredWidth(o) + spacing()
		}
	}
	return max(width-spacing(), 0)
}

func spacing() float32 { return ceil(1.5 * gap()) }

// holder is a kit widget with other objects in it, placed relative to itself.
type holder interface {
	children() []fyne.CanvasObject
	layOut()
}

func childrenOf(o fyne.CanvasObject) []fyne.CanvasObject {
	switch o := o.(type) {
	case *fyne.Container:
		return o.Objects
	case holder:
		return o.children()
	case *container.Scroll:
		return []fyne.CanvasObject{o.Content}
	case *container.Split:
		return []fyne.CanvasObject{o.Leading, o.Trailing}
	}
	return nil
}

// pathTo returns the objects from root down to target, hidden or not, or nil.
func pathTo(root, target fyne.CanvasObject) []fyne.CanvasObject {
	if root == target {
		return []fyne.CanvasObject{root}
	}
	for _, child := range childrenOf(root) {
		if path := pathTo(child, target); path != nil {
			return append([]fyne.CanvasObject{root}, path...)
		}
	}
	return nil
}

// Contains reports whether o is root or lies inside it, such as the focused control in a pane.
func Contains(root fyne.CanvasObject, o fyne.Focusable) bool {
	target, ok := o.(fyne.CanvasObject)
	return ok && pathTo(root, target) != nil
}

// Usable reports whether a control lies in root, is not hidden there, and is enabled.
func Usable(root fyne.CanvasObject, control fyne.Focusable) bool {
	target, ok := control.(fyne.CanvasObject)
	if !ok || FirstFocusable(target) == nil {
		return false
	}
	path := pathTo(root, target)
	return path != nil && !slices.ContainsFunc(path, func(o fyne.CanvasObject) bool { return !o.Visible() })
}

// FirstFocusable returns the first visible, enabled control in root, or nil.
func FirstFocusable(root fyne.CanvasObject) fyne.Focusable {
	if d, ok := root.(fyne.Disableable); !root.Visible() || ok && d.Disabled() {
		return nil
	}
	if f, ok := root.(fyne.Focusable); ok {
		return f
	}
	for _, child := range childrenOf(root) {
		if f := FirstFocusable(child); f != nil {
			return f
		}
	}
	return nil
}

func layOut(o fyne.CanvasObject) {
	switch o := o.(type) {
	case *fyne.Container:
		if o.Layout != nil {
			o.Layout.Layout(o.Objects, o.Size())
		}
	case holder:
		o.layOut()
	}
}

// Relayout places again all that is in o, without the cost of refreshing it. Call it after
// objects were shown, hidden, added or removed. What surrounds o follows by the next frame.
func Relayout(o fyne.CanvasObject) {
	layOutAll(o)
	repaint(o)
}

func layOutAll(o fyne.CanvasObject) {
	if !o.Visible() {
		return
	}
	layOut(o)
	for _, child := range childrenOf(o) {
		layOutAll(child)
	}
}
