package atspi

import (
	"image"

	"dtbmeta/internal/speech"
)

// coordinates says what a position is measured from.
type coordinates = uint32

const (
	fromScreen coordinates = iota
	fromWindow
	fromParent
)

// shift is what turns a position in the window into one in other coordinates.
func (o object) shift(from coordinates) image.Point {
	switch {
	case from == fromParent && o.Parent() != nil:
		return image.Point{}.Sub(o.Parent().Bounds.Min)
	case from != fromWindow && o.app.Origin != nil:
		return o.app.Origin()
	}
	return image.Point{}
}

func (o object) point(x, y int32, from coordinates) image.Point {
	return image.Pt(int(x), int(y)).Sub(o.shift(from))
}

type extents struct{ X, Y, Width, Height int32 }

func (o object) extentsOf(r image.Rectangle, from coordinates) extents {
	r = r.Add(o.shift(from))
	return extents{int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy())}
}

func (o object) extents(from coordinates) extents { return o.extentsOf(o.Bounds, from) }

var componentFace = &face{
	name:    "Component",
	offered: func(o object) bool { return o.kind != root && o.kind != cache },
	methods: members{
		"GetExtents":  object.extents,
		"GetPosition": func(o object, from coordinates) (x, y int32) { return o.extents(from).X, o.extents(from).Y },
		"GetSize":     func(o object) (width, height int32) { return int32(o.Bounds.Dx()), int32(o.Bounds.Dy()) },
		"Contains":    func(o object, x, y int32, from coordinates) bool { return o.point(x, y, from).In(o.Bounds) },
		"GetAccessibleAtPoint": func(o object, x, y int32, from coordinates) reference {
			if tree := o.app.tree(); tree != nil {
				found := tree.At(o.point(x, y, from))
				for up := found.Parent(); up != nil; up = up.Parent() {
					if up.ID == o.ID {
						return o.to(found)
					}
				}
			}
			return o.to(nil)
		},
		"GetLayer": func(o object) uint32 {
			const widget, window = 3, 7
			if o.Role == speech.Window {
				return window
			}
			return widget
		},
		"GetMDIZOrder": func(object) int16 { return 0 },
		"GetAlpha":     func(object) float64 { return 1 },
		"GrabFocus":    func(o object) bool { return o.act(speech.Action{Kind: speech.Focus}) },
		"ScrollTo":     func(o object, _ uint32) bool { return o.act(speech.Action{Kind: speech.Reveal}) },
	},
}
