package kit

import (
	"slices"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/speech"
)

func (e *Entry) describe(n *speech.Node, v survey, at fyne.Position) {
	n.Role, n.Value, n.Placeholder = speech.Entry, e.Text, e.PlaceHolder
	n.States |= speech.MultiLine.When(e.MultiLine)
	n.Caret, n.Anchor = e.selection()
	if e.MultiLine {
		height := look.LineHeight()
		for row, start := range e.rowStarts() {
			top := at.AddXY(0, theme.InnerPadding()+float32(row)*height)
			n.Lines = append(n.Lines, speech.Line{Start: start, Bounds: v.pixels(top, fyne.NewSize(e.Size().Width, height))})
		}
	}
	on(n, speech.SetCaret, func(a speech.Action) { e.setSelection(a.Caret, a.Anchor) })
	on(n, speech.SetValue, func(a speech.Action) {
		v.window.Focus(e.self.(fyne.Focusable)) // its owner takes typing only from the control that has focus
		e.SelectAll()
		if e.paste(a.Text); a.Text == "" {
			e.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
		}
		e.setSelection(a.Caret, a.Anchor)
	})
}

// selection works out the other end of the selection, of which Fyne tells only the text.
func (e *Entry) selection() (caret, anchor int) {
	caret = e.CursorTextOffset()
	selected := e.SelectedText()
	if selected == "" {
		e.anchor = caret
		return caret, caret
	}
	text, length := []rune(e.Text), utf8.RuneCountInString(selected)
	before := caret >= length && caret <= len(text) && string(text[caret-length:caret]) == selected
	after := caret+length <= len(text) && string(text[caret:caret+length]) == selected
	if before && (!after || e.anchor <= caret) {
		e.anchor = caret - length
	} else {
		e.anchor = caret + length
	}
	return caret, e.anchor
}

// rowStarts returns where each row of the wrapped text starts. Fyne tells that only of the cursor's row.
func (e *Entry) rowStarts() []int {
	defer func(row, column int) { e.CursorRow, e.CursorColumn = row, column }(e.CursorRow, e.CursorColumn)
	starts := []int{0}
	for e.CursorRow, e.CursorColumn = 1, 0; e.CursorTextOffset() > starts[len(starts)-1]; e.CursorRow++ {
		starts = append(starts, e.CursorTextOffset())
	}
	return starts
}

// setSelection selects as the keys would, which is the only way that Fyne has.
func (e *Entry) setSelection(caret, anchor int) {
	starts, length := e.rowStarts(), utf8.RuneCountInString(e.Text)
	moveTo := func(offset int) {
		offset = min(max(offset, 0), length)
		after, _ := slices.BinarySearch(starts, offset+1)
		e.CursorRow, e.CursorColumn = after-1, offset-starts[after-1]
		e.Refresh()
	}
	e.CursorToEnd()
	if moveTo(anchor); caret == anchor {
		return
	}
	shift, step := &fyne.KeyEvent{Name: desktop.KeyShiftLeft}, fyne.KeyRight
	if caret < anchor {
		step = fyne.KeyLeft
	}
	e.Entry.KeyDown(shift)
	e.Entry.TypedKey(&fyne.KeyEvent{Name: step})
	e.Entry.KeyUp(shift)
	moveTo(caret)
	e.anchor = anchor
}
