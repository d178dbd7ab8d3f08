package layout

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"dtbmeta/internal/kit/look"
)

// crampedBelow is the height, in text sizes, under which a page gives up its trimmings. High zoom gets there.
const crampedBelow = 32

// heightWatch fills its container with one object, and tells when room runs short or comes back.
type heightWatch struct {
	known, cramped bool
	changed        func(cramped bool)
}

// WatchHeight holds content, and tells changed when height runs short or comes back.
func WatchHeight(content fyne.CanvasObject, changed func(cramped bool)) *fyne.Container {
	return container.New(&heightWatch{changed: changed}, content)
}

func (r *heightWatch) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	cramped := size.Height < look.Em(crampedBelow)
	differs := size.Height > look.Em(8) && (!r.known || cramped != r.cramped)
	if differs {
		r.known, r.cramped = true, cramped
		r.changed(cramped)
	}
	objects[0].Resize(size)
	if differs {
		Relayout(objects[0])
	}
}

func (r *heightWatch) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

// tallLayout gives its one object a fixed height in text sizes.
type tallLayout float32

// Tall gives content a fixed height in text sizes.
func Tall(em float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(tallLayout(em), content)
}

func (tallLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (t tallLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, look.Em(float32(t)))
}
