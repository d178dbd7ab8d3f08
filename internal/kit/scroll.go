package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

// Scroll shows content at its own width and scrolls it up and down. It brings a control into view
// when that takes focus, and answers Page Up and Page Down when the control has no use for them.
// If content overflows and holds no control, the Scroll is a Tab stop, so that keys can read it.
// Content that is shorter than the Scroll is stretched to fill it.
type Scroll struct {
	widget.BaseWidget
	view  *container.Scroll
	sheet *fyne.Container
	stop  *scrollStop
}

// NewScroll returns a Scroll round content.
func NewScroll(content fyne.CanvasObject) *Scroll {
	s := &Scroll{stop: &scrollStop{}}
	s.sheet = &fyne.Container{Layout: sheetLayout{s}, Objects: []fyne.CanvasObject{content}}
	s.view = container.NewVScroll(s.sheet)
	s.view.OnScrolled = func(fyne.Position) {
		if w := windowOf(s); w.root != nil {
			w.bridge.Changed()
			w.hideTip()
			w.top().placeFloats()
		}
	}
	s.stop.init(s.stop, func() appearance { return appearance{} })
	s.stop.scroll, s.stop.Hidden = s, true
	s.ExtendBaseWidget(s)
	return s
}

// SetContent replaces the content and goes back to the top.
func (s *Scroll) SetContent(content fyne.CanvasObject) {
	s.sheet.Objects[0], s.stop.cursor = content, 0
	s.SetOffset(0)
	layout.Relayout(s)
}

// Offset returns how far the content is scrolled.
func (s *Scroll) Offset() float32 { return s.view.Offset.Y }

// SetOffset scrolls to an offset, within the bounds of the content.
func (s *Scroll) SetOffset(y float32) {
	s.LayOut()
	s.view.ScrollToOffset(fyne.NewPos(0, max(min(y, s.overflow()), 0)))
}

// ScrollTo puts o, an object in the content such as a section's heading, at the top of the view.
func (s *Scroll) ScrollTo(o fyne.CanvasObject) {
	if path := layout.PathTo(s, o); len(path) > 3 {
		for _, step := range path {
			layout.LayOut(step)
		}
		s.SetOffset(offsetAlong(path[3:]).Y)
	}
}

func offsetAlong(path []fyne.CanvasObject) (at fyne.Position) {
	for _, o := range path {
		at = at.Add(o.Position())
	}
	return at
}

func (s *Scroll) overflow() float32 { return s.sheet.Size().Height - s.Size().Height }

// reveal scrolls as little as will show the end of a path that starts at s.
func (s *Scroll) reveal(path []fyne.CanvasObject) {
	if len(path) <= 3 {
		return
	}
	path = path[3:]
	room := s.Size().Height
	for i, o := range path {
		if layout.Together(o) && o.Size().Height <= room {
			path = path[:i+1]
			break
		}
	}
	top, height := offsetAlong(path).Y, path[len(path)-1].Size().Height
	margin := max(min(look.Em(2.5), (room-height)/2), 0)
	switch {
	case top >= s.Offset() && top+height <= s.Offset()+room:
	case top+height <= room/2:
		s.SetOffset(0)
	case top < s.Offset() || height > room:
		s.SetOffset(top - margin)
	default:
		s.SetOffset(top + height + margin - room)
	}
}

func (s *Scroll) key(name fyne.KeyName) bool {
	page := s.Size().Height * 0.85
	step, known := map[fyne.KeyName]float32{
		fyne.KeyUp: -look.Em(3), fyne.KeyDown: look.Em(3), fyne.KeyPageUp: -page, fyne.KeyPageDown: page,
		fyne.KeyHome: -s.overflow(), fyne.KeyEnd: s.overflow(),
	}[name]
	if !known || s.overflow() <= 0 {
		return false
	}
	s.SetOffset(s.Offset() + step)
	return true
}

func (s *Scroll) base() *widget.BaseWidget { return &s.BaseWidget }

func (s *Scroll) Children() []fyne.CanvasObject { return []fyne.CanvasObject{s.view, s.stop} }

func (s *Scroll) LayOut() {
	size := s.Size()
	if size.Width <= 0 {
		return
	}
	s.view.Resize(size)
	if want := fyne.NewSize(size.Width, max(size.Height, s.sheet.MinSize().Height)); want != s.sheet.Size() {
		s.sheet.Resize(want)
		s.view.Base.Refresh()
	}
	s.stop.Resize(size)
	s.updateStop()
}

// MinSize implements fyne.Widget.
func (s *Scroll) MinSize() fyne.Size { return fyne.NewSize(look.Em(10), look.Em(3)) }

// Refresh redraws the Scroll and all of its content.
func (s *Scroll) Refresh() {
	s.view.Refresh()
	s.BaseWidget.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (s *Scroll) CreateRenderer() fyne.WidgetRenderer {
	// The stop lies beneath, where it takes no clicks from the scroll bar.
	return &look.Renderer{Owner: s, Parts: []fyne.CanvasObject{s.stop, s.view}, Draw: func(fyne.Size) { s.LayOut() }}
}

// sheetLayout tells Fyne's scroller the content's height at the width of the view.
type sheetLayout struct{ scroll *Scroll }

func (l sheetLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	width := l.scroll.Size().Width
	if width <= 0 {
		return fyne.Size{}
	}
	return fyne.NewSize(0, layout.HeightFor(objects[0], width-look.Gutter()))
}

func (l sheetLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	if width := l.scroll.Size().Width; width > 0 {
		look.Place(objects[0], 0, 0, width-look.Gutter(), size.Height)
		l.scroll.updateStop()
	}
}
