package kittest

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/look"
)

// node is a visible object, with its place in the window and the objects round it.
type node struct {
	object fyne.CanvasObject
	at     fyne.Position
	parent *node
	text   string
}

// nodes returns what is visible in the top layer, in the order of drawing.
func (u *UI) nodes() []*node {
	u.t.Helper()
	u.Settle()
	if top := u.Window.Canvas().Overlays().Top(); top != nil {
		return u.nodesIn(top)
	}
	return u.nodesIn(u.Window.Canvas().Content())
}

// Linger does what a minute does in the real window: what is out of sight loses its renderer.
func (u *UI) Linger(t *testing.T) {
	u.Settle()
	unseen := maps.Clone(u.seen)
	for _, root := range append(slices.Clone(u.Window.Canvas().Overlays().List()), u.Window.Canvas().Content()) {
		for _, n := range u.nodesIn(root) {
			if w, ok := n.object.(fyne.Widget); ok {
				delete(unseen, w)
			}
		}
	}
	// Fyne lets a test drop a renderer only by ending.
	t.Run("a minute passes", func(t *testing.T) {
		for w := range unseen {
			test.TempWidgetRenderer(t, w)
			delete(u.seen, w)
		}
	})
}

func (u *UI) nodesIn(root fyne.CanvasObject) []*node {
	var all []*node
	var walk func(o fyne.CanvasObject, parent *node, at fyne.Position, named bool)
	walk = func(o fyne.CanvasObject, parent *node, at fyne.Position, named bool) {
		if o == nil || !o.Visible() {
			return
		}
		n := &node{object: o, at: at.Add(o.Position()), parent: parent}
		if !named {
			n.text = textOf(o)
		}
		all = append(all, n)
		var children []fyne.CanvasObject
		switch o := o.(type) {
		case *fyne.Container:
			children = o.Objects
		case fyne.Widget:
			u.seen[o] = true
			children = test.WidgetRenderer(o).Objects()
		}
		for _, child := range children {
			walk(child, n, n.at, named || n.text != "")
		}
	}
	walk(root, nil, fyne.Position{}, false)
	return all
}

func textOf(o fyne.CanvasObject) string {
	entry := func(e *kit.Entry) string {
		if e.Text == "" {
			return e.PlaceHolder
		}
		return e.Text
	}
	switch o := o.(type) {
	case *kit.Entry:
		return entry(o)
	case *kit.Picker:
		return entry(&o.Entry)
	case *canvas.Text:
		return o.Text
	case *fyne.Container:
	case fyne.Accessible:
		return o.AccessibilityLabel()
	}
	return ""
}

// Texts lists the words in the top layer (the open menu, else the top dialog, else the page), in
// order: texts, labels, names of icon buttons, and each entry's text or else its placeholder.
// What is scrolled away counts; what is hidden, and a Table's rows out of view, do not.
func (u *UI) Texts() []string {
	u.t.Helper()
	var texts []string
	for _, n := range u.nodes() {
		if n.text != "" {
			texts = append(texts, n.text)
		}
	}
	return texts
}

// Sees reports whether one of Texts contains part.
func (u *UI) Sees(part string) bool {
	u.t.Helper()
	return slices.ContainsFunc(u.Texts(), func(text string) bool { return strings.Contains(text, part) })
}

// Want stops the test unless it Sees every part.
func (u *UI) Want(parts ...string) {
	u.t.Helper()
	for _, part := range parts {
		if !u.Sees(part) {
			u.t.Fatalf("%q is not shown, only %q", part, u.Texts())
		}
	}
}

// WantNot stops the test if it Sees any part.
func (u *UI) WantNot(parts ...string) {
	u.t.Helper()
	for _, part := range parts {
		if u.Sees(part) {
			u.t.Fatalf("%q is shown, in %q", part, u.Texts())
		}
	}
}

// Find returns the object whose entry in Texts is exactly text, or stops the test. Of several,
// it returns the first that can be clicked, or else the first.
func (u *UI) Find(text string) fyne.CanvasObject {
	u.t.Helper()
	var first fyne.CanvasObject
	for _, n := range u.nodes() {
		if n.text != text {
			continue
		}
		if _, ok := n.object.(fyne.Tappable); ok {
			return n.object
		}
		if first == nil {
			first = n.object
		}
	}
	if first == nil {
		u.t.Fatalf("%q is not shown, only %q", text, u.Texts())
	}
	return first
}

// All returns the visible objects of a type in the top layer, such as All[*kit.Table](ui).
func All[T fyne.CanvasObject](u *UI) []T {
	u.t.Helper()
	var found []T
	for _, n := range u.nodes() {
		if o, ok := n.object.(T); ok {
			found = append(found, o)
		}
	}
	return found
}

// FocusedText returns the words of the focused control, as Texts gives them.
func (u *UI) FocusedText() string {
	u.Settle()
	focused, _ := u.Window.Focused().(fyne.CanvasObject)
	return textOf(focused)
}

func (u *UI) nodeOf(o fyne.CanvasObject) *node {
	for _, n := range u.nodes() {
		if n.object == o {
			return n
		}
	}
	return nil
}

func (n *node) holds(p fyne.Position) bool {
	end := n.at.Add(n.object.Size())
	return p.X >= n.at.X && p.Y >= n.at.Y && p.X <= end.X && p.Y <= end.Y
}

// shows reports whether a point is within the window and every scroller round the node.
func (n *node) shows(p fyne.Position) bool {
	for up := n.parent; up != nil; up = up.parent {
		if _, clips := up.object.(*container.Scroll); (clips || up.parent == nil) && !up.holds(p) {
			return false
		}
	}
	return true
}

// InView reports whether the whole of o can be seen without scrolling.
func (u *UI) InView(o fyne.CanvasObject) bool {
	n := u.nodeOf(o)
	return n != nil && n.shows(n.at.AddXY(1, 1)) && n.shows(n.at.Add(o.Size()).SubtractXY(1, 1))
}

// CutOff lists the words in the top layer that cannot be brought into view: those beyond the
// window's sides, or beyond its top or bottom and in no scroller. Tables, which scroll both ways,
// are left out. Check that it is empty at look.MaxZoom.
func (u *UI) CutOff() []string {
	var cut []string
	room := u.Window.Canvas().Size()
	for _, n := range u.nodes() {
		scrolls, inTable := false, false
		for up := n.parent; up != nil; up = up.parent {
			switch up.object.(type) {
			case *kit.Scroll:
				scrolls = scrolls || up.object.Size().Height >= look.Em(2)
			case *kit.Table:
				inTable = true
			}
		}
		end := n.at.Add(n.object.Size())
		if n.text != "" && !inTable && (n.at.X < -1 || end.X > room.Width+1 || !scrolls && (n.at.Y < -1 || end.Y > room.Height+1)) {
			cut = append(cut, n.text)
		}
	}
	return cut
}

// Equal stops the test unless two values are deeply equal.
func Equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}
