package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/look"
)

// Backdrop lies beneath a card, and takes the clicks that the controls on it do not. It takes no
// focus, so a button on the card must do the same for the keys.
type Backdrop struct {
	widget.BaseWidget
	tapped func()
	marked bool
}

// NewBackdrop returns a Backdrop that cannot be seen until it is marked.
func NewBackdrop(tapped func()) *Backdrop {
	b := &Backdrop{tapped: tapped}
	b.ExtendBaseWidget(b)
	return b
}

// SetMarked tints the card, or clears the tint.
func (b *Backdrop) SetMarked(marked bool) {
	if b.marked != marked {
		b.marked = marked
		b.Refresh()
	}
}

// Tapped implements fyne.Tappable.
func (b *Backdrop) Tapped(*fyne.PointEvent) { Guard(b.tapped) }

// Cursor implements desktop.Cursorable.
func (b *Backdrop) Cursor() desktop.Cursor { return desktop.PointerCursor }

// MinSize implements fyne.Widget.
func (b *Backdrop) MinSize() fyne.Size { return fyne.Size{} }

// CreateRenderer implements fyne.Widget.
func (b *Backdrop) CreateRenderer() fyne.WidgetRenderer {
	box := look.NewBox()
	return &look.Renderer{Owner: b, Parts: []fyne.CanvasObject{box}, Draw: func(size fyne.Size) {
		look.StyleBox(box, theme.ColorNameHover, "", look.Radius())
		box.Hidden = !b.marked
		box.Resize(size)
	}}
}
