package kit

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/speech"
)

// Modal lies over the page and keeps focus and keys to itself. Package dialog builds on it.
type Modal struct {
	// Title names it for screen readers.
	Title string
	// Unheard keeps it from them, while it may yet be gone before they have said its title.
	Unheard bool
	// Content fills the window, and Card is the part of it that is not a shade over the page.
	Content, Card fyne.CanvasObject
	// Scroll gets the paging keys that the focused control has no use for.
	Scroll *Scroll
	// OnKey is offered the keys that would go to commands, and reports whether it used one.
	OnKey func(Key) bool

	layer    *layer
	returnTo fyne.Focusable
	id       speech.ID
}

// OpenModal shows m above any others, with focus on first.
func (w *Window) OpenModal(m *Modal, first func() fyne.Focusable) {
	w.closeMenu()
	if m.returnTo = w.Focused(); m.returnTo == nil {
		m.returnTo = w.lastFocused
	}
	w.Canvas().Unfocus()
	m.layer = newLayer(m.Content, func(size fyne.Size) {
		m.Content.Resize(size)
		layout.LayOut(m.Content)
	})
	w.dialogs = append(w.dialogs, m)
	w.Canvas().Overlays().Add(m.layer)
	layout.Relayout(m.layer)
	w.Focus(first())
	switch r, _ := w.Focused().(*Radio); {
	case !w.Listening():
	case r != nil && r.tabs:
		w.Canvas().FocusNext() // Orca does not name a dialog that is entered by a tab, and the page has more to say
	case m.Scroll.overflow() > 0 && m.Scroll.stop.Visible():
		w.Focus(m.Scroll.stop) // only what is in view is read unasked
	}
}

// CloseModal leaves any above m open, and otherwise puts focus back where it was.
func (w *Window) CloseModal(m *Modal) {
	w.closeMenu()
	index := slices.Index(w.dialogs, m)
	above, focused := slices.Clone(w.dialogs[index+1:]), w.Focused()
	w.Canvas().Unfocus()
	w.dialogs = slices.Delete(w.dialogs, index, index+1)
	// Fyne removes the overlays above with it.
	w.Canvas().Overlays().Remove(m.layer)
	for _, other := range above {
		w.Canvas().Overlays().Add(other.layer)
	}
	switch {
	case len(above) > 0:
		above[0].returnTo = m.returnTo
		w.Focus(focused)
	case w.restoreFocus(m.returnTo):
		w.reveal(m.returnTo.(fyne.CanvasObject))
	case m.returnTo != nil:
		w.restoreFocus(layout.FirstFocusable(w.top()))
	}
}
