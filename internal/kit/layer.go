package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

// layer fills the window with the page or a dialog. Suggestions and tips float on it, since an
// overlay would take the keys away from the focused control.
type layer struct {
	widget.BaseWidget
	content fyne.CanvasObject
	arrange func(fyne.Size)
	floats  *fyne.Container
	placers []func(room fyne.Size)
}

func newLayer(content fyne.CanvasObject, arrange func(fyne.Size)) *layer {
	s := &layer{content: content, arrange: arrange, floats: &fyne.Container{}}
	s.ExtendBaseWidget(s)
	return s
}

func (s *layer) float(o fyne.CanvasObject, put func(room fyne.Size)) {
	s.floats.Objects, s.placers = append(s.floats.Objects, o), append(s.placers, put)
	put(s.Size())
	look.Repaint()
}

func (s *layer) sink(o fyne.CanvasObject) {
	if i := slices.Index(s.floats.Objects, o); i >= 0 {
		s.floats.Objects, s.placers = slices.Delete(s.floats.Objects, i, i+1), slices.Delete(s.placers, i, i+1)
		look.Repaint()
	}
}

func (s *layer) base() *widget.BaseWidget { return &s.BaseWidget }

func (s *layer) Children() []fyne.CanvasObject { return []fyne.CanvasObject{s.content} }

func (s *layer) LayOut() {
	s.arrange(s.Size())
	s.placeFloats()
}

func (s *layer) placeFloats() {
	for _, put := range s.placers {
		put(s.Size())
	}
}

// Tapped gives back the focus that Fyne takes away at a click on words or on nothing.
func (s *layer) Tapped(*fyne.PointEvent) {
	if w := windowOf(s); w.Focused() == nil {
		w.restoreFocus(w.lastFocused)
	}
}

// MinSize is fixed, so that no content and no zoom can push the window beyond the screen.
func (s *layer) MinSize() fyne.Size { return fyne.NewSize(400, 300) }

func (s *layer) CreateRenderer() fyne.WidgetRenderer {
	return &look.Renderer{Owner: s, Parts: []fyne.CanvasObject{s.content, s.floats}, Draw: func(fyne.Size) { s.LayOut() }}
}

func (w *Window) showTip(anchor fyne.CanvasObject, text string) {
	w.hideTip()
	if text == "" || w.byMouse || w.pathTo(anchor) == nil {
		return
	}
	tip := layout.Inset(1, look.NewSurface(theme.ColorNameMenuBackground, theme.ColorNameInputBorder), NewText(text))
	w.tip, w.tipIn = tip, w.top()
	w.tipIn.float(tip, func(room fyne.Size) {
		b := w.boundsOf(anchor)
		width := min(layout.PreferredWidth(tip), room.Width)
		height := layout.HeightFor(tip, width)
		y := b.at.Y + b.size.Height + look.Gap()/2
		if y+height > room.Height {
			y = b.at.Y - height - look.Gap()/2
		}
		look.Place(tip, max(min(b.at.X, room.Width-width), 0), y, width, height)
	})
}

func (w *Window) hideTip() {
	if w.tip != nil {
		w.tipIn.sink(w.tip)
		w.tip = nil
	}
}
