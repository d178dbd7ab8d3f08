package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"dtbmeta/internal/kit"
)

// crampedBelow is the height, in text sizes, under which a page gives up its trimmings. High zoom gets there.
const crampedBelow = 32

// roomLayout fills its container with one object, and tells when room runs short or comes back.
type roomLayout struct {
	known, cramped bool
	changed        func(cramped bool)
}

func watchRoom(content fyne.CanvasObject, changed func(cramped bool)) *fyne.Container {
	return container.New(&roomLayout{changed: changed}, content)
}

func (r *roomLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	cramped := size.Height < kit.Em(crampedBelow)
	differs := size.Height > kit.Em(8) && (!r.known || cramped != r.cramped)
	if differs {
		r.known, r.cramped = true, cramped
		r.changed(cramped)
	}
	objects[0].Resize(size)
	if differs {
		kit.Relayout(objects[0])
	}
}

func (r *roomLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

// tallLayout gives its one object a fixed height in text sizes.
type tallLayout float32

func tall(em float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(tallLayout(em), content)
}

func (tallLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (t tallLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, kit.Em(float32(t)))
}

// setVisible reports whether it changed anything, in which case the container needs laying out again.
func setVisible(o fyne.CanvasObject, visible bool) bool {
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
