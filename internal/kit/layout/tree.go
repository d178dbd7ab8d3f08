package layout

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"dtbmeta/internal/kit/look"
)

// Holder is a kit widget with other objects in it, placed relative to itself.
type Holder interface {
	Children() []fyne.CanvasObject
	LayOut()
}

// ChildrenOf returns what is directly in o, hidden or not.
func ChildrenOf(o fyne.CanvasObject) []fyne.CanvasObject {
	switch o := o.(type) {
	case *fyne.Container:
		return o.Objects
	case Holder:
		return o.Children()
	case *container.Scroll:
		return []fyne.CanvasObject{o.Content}
	case *container.Split:
		return []fyne.CanvasObject{o.Leading, o.Trailing}
	}
	return nil
}

// PathTo returns the objects from root down to target, hidden or not, or nil.
func PathTo(root, target fyne.CanvasObject) []fyne.CanvasObject {
	if root == target {
		return []fyne.CanvasObject{root}
	}
	for _, child := range ChildrenOf(root) {
		if path := PathTo(child, target); path != nil {
			return append([]fyne.CanvasObject{root}, path...)
		}
	}
	return nil
}

// Contains reports whether o is root or lies inside it, such as the focused control in a pane.
func Contains(root fyne.CanvasObject, o fyne.Focusable) bool {
	target, ok := o.(fyne.CanvasObject)
	return ok && PathTo(root, target) != nil
}

// Usable reports whether a control lies in root, is not hidden there, and is enabled.
func Usable(root fyne.CanvasObject, control fyne.Focusable) bool {
	target, ok := control.(fyne.CanvasObject)
	if !ok || FirstFocusable(target) == nil {
		return false
	}
	path := PathTo(root, target)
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
	for _, child := range ChildrenOf(root) {
		if f := FirstFocusable(child); f != nil {
			return f
		}
	}
	return nil
}

// LayOut places what is directly in o.
func LayOut(o fyne.CanvasObject) {
	switch o := o.(type) {
	case *fyne.Container:
		if o.Layout != nil {
			o.Layout.Layout(o.Objects, o.Size())
		}
	case Holder:
		o.LayOut()
	}
}

// Relayout places again all that is in o, without the cost of refreshing it. Call it after
// objects were shown, hidden, added or removed. What surrounds o follows by the next frame.
func Relayout(o fyne.CanvasObject) {
	layOutAll(o)
	look.Repaint()
}

func layOutAll(o fyne.CanvasObject) {
	if !o.Visible() {
		return
	}
	LayOut(o)
	for _, child := range ChildrenOf(o) {
		layOutAll(child)
	}
}

// SetVisible reports whether it changed anything, in which case the container needs laying out again.
func SetVisible(o fyne.CanvasObject, visible bool) bool {
	switch {
	case o.Visible() == visible:
		return false
	case visible:
		o.Show()
	default:
		o.Hide()
	}
	return true
}
