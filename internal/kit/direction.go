package kit

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/bidi"
	"dtbmeta/internal/kit/look"
)

// orderForDrawing rewrites a paragraph's lines so that Fyne draws them in order.
// Fyne shapes each run of one direction
// and font rightly, but sets the runs from left to right. So the pieces are given in the order in
// which they are seen, with a left-to-right mark between them that keeps each a run of its own.
func orderForDrawing(paragraph string, lines []string) {
	const mark = "\u200e"
	if bidi.Mixes(paragraph) {
		for i, pieces := range bidi.Pieces(lines) {
			lines[i] = mark + strings.Join(pieces, mark)
		}
	}
}

// inOrder lies over an entry whose text Fyne would draw out of order, while it is not being edited.
type inOrder struct {
	patch *canvas.Rectangle
	text  *Text
}

// over returns the objects that cover an entry, if it needs any.
func (o *inOrder) over(e *Entry) []fyne.CanvasObject {
	if e.focused || !bidi.Mixes(e.Text) {
		return nil
	}
	if o.text == nil {
		o.patch, o.text = look.NewBox(), NewText("")
	}
	edge, margin, size := theme.InputBorderSize(), theme.InnerPadding(), e.Size()
	look.StyleBox(o.patch, theme.ColorNameInputBackground, "", look.Radius())
	look.Place(o.patch, edge, edge, size.Width-2*edge, size.Height-2*edge)
	o.text.SetOneLine(!e.MultiLine)
	o.text.SetText(e.Text)
	o.text.mostLines = max(int((size.Height-margin)/look.LineHeight()), 1)
	look.Place(o.text, margin, margin, size.Width-2*margin, size.Height-2*margin)
	o.text.Refresh()
	return []fyne.CanvasObject{o.patch, o.text}
}

// showOrder shows below an entry that is being edited how its line reads, if Fyne draws it otherwise.
func (e *Entry) showOrder() {
	mixed := e.focused && !e.MultiLine && bidi.Mixes(e.Text)
	if w := windowOf(e.self); mixed {
		w.showTip(e.self, e.Text)
	} else if e.orderShown && e.focused {
		w.hideTip()
	}
	e.orderShown = mixed
}
