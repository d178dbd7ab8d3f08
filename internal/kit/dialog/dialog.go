// Package dialog has the modal dialogs of a kit window: their frame, and the ready-made ones for
// questions, errors, progress, lists and files. It knows nothing of books.
package dialog

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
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

// Dialog is a modal dialog. Fill it in and pass it to Show. Focus stays inside it,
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

	window  *kit.Window
	modal   kit.Modal
	buttons []*kit.Button
}

// Show opens a dialog above any others, and returns it.
func Show(w *kit.Window, d *Dialog) *Dialog {
	if d.window == nil {
		d.window = w
		d.build()
		w.OpenModal(&d.modal, d.firstFocus)
	}
	return d
}

func (d *Dialog) firstFocus() fyne.Focusable {
	if d.Focus != nil {
		return d.Focus
	}
	if f := layout.FirstFocusable(d.Content); f != nil {
		return f
	}
	if i := slices.IndexFunc(d.Actions, func(a Action) bool { return a.Default }); i >= 0 {
		return d.buttons[i]
	}
	return layout.FirstFocusable(d.modal.Content)
}

func (d *Dialog) build() {
	row := layout.FlowEnd()
	d.buttons = nil
	for _, action := range d.Actions {
		create := kit.NewButton
		if action.Default {
			create = kit.NewPrimaryButton
		}
		button := create(action.Label, func() {
			if !action.Stay {
				d.Close()
			}
			kit.Guard(action.Do)
		})
		button.OnDescribe = func(n *speech.Node) { n.States |= speech.Default.When(action.Default) }
		d.buttons, row.Objects = append(d.buttons, button), append(row.Objects, button)
	}
	if d.Content == nil {
		d.Content = layout.Column()
	}
	if d.WidthEm == 0 {
		d.WidthEm = 34
	}
	body := layout.Inset(1, d.Content)
	scroll := kit.NewScroll(body)
	title, footer := layout.Inset(1, kit.NewHeading(d.Title)), layout.Inset(1, row)
	card := layout.Inset(2.5, look.NewSurface(theme.ColorNameOverlayBackground, theme.ColorNameInputBorder), layout.Page(title, scroll, footer))
	scrim := look.NewSurface(look.ColorScrim, "")
	// The card's place is this container's layout, so that the driver redoes it when Content grows.
	needs := func(width float32) float32 {
		inner := width - 2*look.Ceil(2.5*look.Gap())
		return layout.HeightFor(card, width) - scroll.MinSize().Height + layout.HeightFor(body, inner-look.Gutter()) + 1
	}
	frame := layout.Arranged(func(room fyne.Size, put layout.Placer) float32 {
		width := min(look.Em(d.WidthEm), room.Width-4*look.Gap())
		need := needs(width)
		height := min(need, room.Height-4*look.Gap())
		if d.Tall {
			height = min(room.Height-4*look.Gap(), look.Em(52))
		}
		put(scrim, 0, 0, room.Width, room.Height)
		put(card, look.Ceil((room.Width-width)/2), look.Ceil((room.Height-height)*0.4), width, height)
		return need
	}, scrim, card)
	d.modal = kit.Modal{Title: d.Title, Content: frame, Card: card, Scroll: scroll, OnKey: d.press}
}

// Button returns the button of an action of a dialog that has been shown, to disable or relabel.
func (d *Dialog) Button(index int) *kit.Button { return d.buttons[index] }

// Close closes the dialog, and leaves any above it open. Closing it again does nothing.
func (d *Dialog) Close() {
	if w := d.window; w != nil {
		d.window = nil
		w.CloseModal(&d.modal)
		kit.Guard(d.OnClosed)
	}
}

func (d *Dialog) press(key kit.Key) bool {
	enter := key == kit.Bare(fyne.KeyReturn) || key == kit.Ctrl(fyne.KeyReturn)
	for i, action := range d.Actions {
		if action.Default && enter || action.Cancel && key == kit.Bare(fyne.KeyEscape) {
			if d.buttons[i].Disabled() {
				d.window.Announce(msg.T("kit.unavailable", "command", action.Label))
			}
			d.buttons[i].Press()
			return true
		}
	}
	// Left and Right move along the buttons.
	at := slices.IndexFunc(d.buttons, func(b *kit.Button) bool { return d.window.Focused() == b })
	step := map[kit.Key]int{kit.Bare(fyne.KeyLeft): -1, kit.Bare(fyne.KeyRight): 1}[key]
	if at < 0 || step == 0 {
		return false
	}
	d.window.Focus(d.buttons[(at+step+len(d.buttons))%len(d.buttons)])
	return true
}
