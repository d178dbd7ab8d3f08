package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// stage fills the window with the page or a dialog. Suggestions and tips float on it, since an
// overlay would take the keys away from the focused control.
type stage struct {
	widget.BaseWidget
	content fyne.CanvasObject
	arrange func(fyne.Size)
	floats  *fyne.Container
	placers []func(room fyne.Size)
}

func newStage(content fyne.CanvasObject, arrange func(fyne.Size)) *stage {
	s := &stage{content: content, arrange: arrange, floats: &fyne.Container{}}
	s.ExtendBaseWidget(s)
	return s
}

func (s *stage) float(o fyne.CanvasObject, put func(room fyne.Size)) {
	s.floats.Objects, s.placers = append(s.floats.Objects, o), append(s.placers, put)
	put(s.Size())
	repaint(s)
}

func (s *stage) sink(o fyne.CanvasObject) {
	if i := slices.Index(s.floats.Objects, o); i >= 0 {
		s.floats.Objects, s.placers = slices.Delete(s.floats.Objects, i, i+1), slices.Delete(s.placers, i, i+1)
		repaint(s)
	}
}

func (s *stage) children() []fyne.CanvasObject { return []fyne.CanvasObject{s.content} }

func (s *stage) layOut() {
	s.arrange(s.Size())
	s.placeFloats()
}

func (s *stage) placeFloats() {
	for _, put := range s.placers {
		put(s.Size())
	}
}

// MinSize is fixed, so that no content and no zoom can push the window beyond the screen.
func (s *stage) MinSize() fyne.Size { return fyne.NewSize(400, 300) }

func (s *stage) CreateRenderer() fyne.WidgetRenderer {
	return &renderer{owner: s, objects: []fyne.CanvasObject{s.content, s.floats}, draw: func(fyne.Size) { s.layOut() }}
}

func (w *Window) showTip(anchor fyne.CanvasObject, text string) {
	w.hideTip()
	if text == "" || w.byMouse || w.pathTo(anchor) == nil {
		return
	}
	tip := inset(1, newSurface(theme.ColorNameMenuBackground, theme.ColorNameInputBorder), NewText(text))
	w.tip, w.tipIn = tip, w.top()
	w.tipIn.float(tip, func(room fyne.Size) {
		b := w.boundsOf(anchor)
		width := min(preferredWidth(tip), room.Width)
		height := heightFor(tip, width)
		y := b.at.Y + b.size.Height + gap()/2
		if y+height > room.Height {
			y = b.at.Y - height - gap()/2
		}
		place(tip, max(min(b.at.X, room.Width-width), 0), y, width, height)
	})
}

func (w *Window) hideTip() {
	if w.tip != nil {
		w.tipIn.sink(w.tip)
		w.tip = nil
	}
}
