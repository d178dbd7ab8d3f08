package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Action is a button of a dialog. It closes the dialog and then calls Do, which may be nil.
type Action struct {
	Label string
	Do    func()
	// Default gives it Enter, and Cancel gives it Escape.
	Default, Cancel bool
	// Stay leaves the dialog open, for an action that may refuse: Do calls Close when it is content.
	Stay bool
}

// Dialog is a modal dialog. Fill it in and pass it to Window.ShowDialog. Focus stays inside it,
// and goes back to where it was when it closes. Dialogs stack.
type Dialog struct {
	Title string
	// Content scrolls when it is too tall for the window.
	Content fyne.CanvasObject
	Actions []Action
	// Focus has focus first. If nil, the first control in Content has it, or else the default button.
	Focus fyne.Focusable
	// WidthEm is the width in text sizes, as far as the window allows. Zero means 34.
	WidthEm float32
	// Tall gives the dialog the window's height and stretches Content, for a Table or a Page.
	Tall bool
	// OnClosed runs when the dialog has closed, for whatever reason, before an action's Do.
	OnClosed func()

	window   *Window
	stage    *stage
	scroll   *Scroll
	buttons  []*Button
	returnTo fyne.Focusable
}

// ShowDialog opens a dialog above any others, and returns it.
func (w *Window) ShowDialog(d *Dialog) *Dialog {
	if d.window != nil {
		return d
	}
	w.closeMenu()
	if d.returnTo = w.Focused(); d.returnTo == nil {
		d.returnTo = w.lastFocused
	}
	w.Canvas().Unfocus()
	d.window = w
	d.build()
	w.dialogs = append(w.dialogs, d)
	w.Canvas().Overlays().Add(d.stage)
	Relayout(d.stage)
	w.Focus(d.firstFocus())
	return d
}

func (d *Dialog) firstFocus() fyne.Focusable {
	if d.Focus != nil {
		return d.Focus
	}
	if f := FirstFocusable(d.Content); f != nil {
		return f
	}
	if i := slices.IndexFunc(d.Actions, func(a Action) bool { return a.Default }); i >= 0 {
		return d.buttons[i]
	}
	return FirstFocusable(d.stage)
}

func (d *Dialog) build() {
	row := flowEnd()
	d.buttons = nil
	for _, action := range d.Actions {
		create := NewButton
		if action.Default {
			create = NewPrimaryButton
		}
		button := create(action.Label, func() {
			if !action.Stay {
				d.Close()
			}
			Guard(action.Do)
		})
		d.buttons, row.Objects = append(d.buttons, button), append(row.Objects, button)
	}
	if d.Content == nil {
		d.Content = Column()
	}
	if d.WidthEm == 0 {
		d.WidthEm = 34
	}
	body := inset(1, d.Content)
	d.scroll = NewScroll(body)
	title, footer := inset(1, NewHeading(d.Title)), inset(1, row)
	card := inset(2.5, newSurface(theme.ColorNameOverlayBackground, theme.ColorNameInputBorder), Page(title, d.scroll, footer))
	scrim := newSurface(colorScrim, "")
	// The card's place is this container's layout, so that the driver redoes it when Content grows.
	needs := func(width float32) float32 {
		inner := width - 2*ceil(2.5*gap())
		return heightFor(card, width) - d.scroll.MinSize().Height + heightFor(body, inner-gutter()) + 1
	}
	frame := (&reflow{prefer: widest, arrange: func(_ []fyne.CanvasObject, room fyne.Size, put placer) float32 {
		width := min(Em(d.WidthEm), room.Width-4*gap())
		need := needs(width)
		height := min(need, room.Height-4*gap())
		if d.Tall {
			height = min(room.Height-4*gap(), Em(52))
		}
		put(scrim, 0, 0, room.Width, room.Height)
		put(card, ceil((room.Width-width)/2), ceil((room.Height-height)*0.4), width, height)
		return need
	}}).holding(scrim, card)
	d.stage = newStage(frame, func(size fyne.Size) {
		frame.Resize(size)
		layOut(frame)
	})
}

// Button returns the button of an action of a dialog that has been shown, to disable or relabel.
func (d *Dialog) Button(index int) *Button { return d.buttons[index] }

// Close closes the dialog, and leaves any above it open. Closing it again does nothing.
func (d *Dialog) Close() {
	w := d.window
	if w == nil {
		return
	}
	w.closeMenu()
	index := slices.Index(w.dialogs, d)
	above, focused := slices.Clone(w.dialogs[index+1:]), w.Focused()
	w.Canvas().Unfocus()
	d.window, w.dialogs = nil, slices.Delete(w.dialogs, index, index+1)
	// Fyne removes the overlays above with it.
	w.Canvas().Overlays().Remove(d.stage)
	for _, other := range above {
		w.Canvas().Overlays().Add(other.stage)
	}
	switch {
	case len(above) > 0:
		above[0].returnTo = d.returnTo
		w.Focus(focused)
	case w.restoreFocus(d.returnTo):
		w.reveal(d.returnTo.(fyne.CanvasObject))
	case d.returnTo != nil:
		w.restoreFocus(FirstFocusable(w.top()))
	}
	Guard(d.OnClosed)
}

func (d *Dialog) press(key Key) bool {
	enter := key == Bare(fyne.KeyReturn) || key == Ctrl(fyne.KeyReturn)
	for i, action := range d.Actions {
		if action.Default && enter || action.Cancel && key == Bare(fyne.KeyEscape) {
			d.buttons[i].press()
			return true
		}
	}
	// Left and Right move along the buttons.
	at := slices.IndexFunc(d.buttons, func(b *Button) bool { return b.focused })
	step := map[Key]int{Bare(fyne.KeyLeft): -1, Bare(fyne.KeyRight): 1}[key]
	if at < 0 || step == 0 {
		return false
	}
	d.window.Focus(d.buttons[(at+step+len(d.buttons))%len(d.buttons)])
	return true
}
