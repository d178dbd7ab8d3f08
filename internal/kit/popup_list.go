package kit

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/speech"
)

type line struct {
	label, detail                       string
	checked, disabled, submenu, divider bool
}

// list is the panel of a menu or of suggestions. It takes no focus: its owner hands it keys.
type list struct {
	widget.BaseWidget
	lines       []line
	cursor, top int
	maxRows     int
	indented    bool // leaves room for ticks
	pressed     bool
	dragged     bool
	pointer     fyne.Position
	onPick      func(index int)
	onHover     func(index int)
	onRelease   func()
	id          speech.ID
}

func newList(lines []line, pick func(int)) *list {
	l := &list{lines: lines, cursor: -1, maxRows: len(lines), onPick: pick}
	l.ExtendBaseWidget(l)
	return l
}

func rowHeight() float32 { return look.LineHeight() + look.Ceil(1.5*look.Gap()) }

func (l *list) MinSize() fyne.Size { return fyne.Size{} }

func (l *list) rows() int { return max(int((l.Size().Height-2*look.Gap()+0.5)/rowHeight()), 1) }

func (l *list) indent() float32 {
	if l.indented {
		return 3*look.Gap() + theme.IconInlineSize()
	}
	return 3 * look.Gap()
}

// sizeWithin returns the size that shows as many whole lines as fit.
func (l *list) sizeWithin(room fyne.Size) fyne.Size {
	var width float32
	// The first lines stand for the rest: measuring thousands would hold up typing.
	for _, ln := range l.lines[:min(len(l.lines), 3*l.maxRows, 60)] {
		w := NewText(ln.label).PreferredWidth()
		if ln.detail != "" || ln.submenu {
			w += look.Em(2) + NewText(ln.detail).PreferredWidth()
		}
		width = max(width, w)
	}
	rows := max(min(len(l.lines), l.maxRows, int((room.Height-2*look.Gap())/rowHeight())), 1)
	return fyne.NewSize(min(look.Ceil(l.indent()+width+4*look.Gap()), room.Width), float32(rows)*rowHeight()+2*look.Gap())
}

// dropFrom places the list below an anchor, or above it if more lines fit there.
func (l *list) dropFrom(anchor bounds, room fyne.Size) {
	y := anchor.at.Y + anchor.size.Height
	size := l.sizeWithin(fyne.NewSize(room.Width, room.Height-y))
	if above := l.sizeWithin(fyne.NewSize(room.Width, anchor.at.Y)); above.Height > size.Height || y+size.Height > room.Height {
		size, y = above, max(anchor.at.Y-above.Height, 0)
	}
	width := min(max(size.Width, anchor.size.Width), room.Width)
	look.Place(l, max(min(anchor.at.X, room.Width-width), 0), y, width, size.Height)
}

func (l *list) setCursor(index int) {
	if l.cursor = index; index >= 0 {
		l.top = min(max(l.top, index-l.rows()+1), index)
	}
	l.Refresh()
}

func (l *list) key(name fyne.KeyName) bool {
	count := len(l.lines)
	next, known := map[fyne.KeyName]int{
		fyne.KeyDown: (l.cursor + 1) % count, fyne.KeyUp: (max(l.cursor, 0) + count - 1) % count,
		fyne.KeyPageDown: min(l.cursor+l.rows(), count-1), fyne.KeyPageUp: max(l.cursor-l.rows(), 0),
		fyne.KeyHome: 0, fyne.KeyEnd: count - 1,
	}[name]
	if known {
		l.setCursor(next)
	}
	return known
}

// seek moves to the next line that starts with a letter.
func (l *list) seek(letter rune) {
	for step := range l.lines {
		if i := (l.cursor + 1 + step) % len(l.lines); startsWith(l.lines[i].label, letter) {
			l.setCursor(i)
			return
		}
	}
}

func startsWith(s string, letter rune) bool {
	return !unicode.IsSpace(letter) && strings.HasPrefix(loose.Fold(s), loose.Fold(string(letter)))
}

func (l *list) lineAt(at fyne.Position) int {
	return min(l.top+min(max(int((at.Y-look.Gap())/rowHeight()), 0), l.rows()-1), len(l.lines)-1)
}

func (l *list) scrollTo(top int) {
	l.top = top
	l.Refresh()
}

func (l *list) MouseIn(*desktop.MouseEvent) {}
func (l *list) MouseOut()                   {}

func (l *list) MouseMoved(ev *desktop.MouseEvent) {
	if i := l.lineAt(ev.Position); i != l.cursor {
		l.setCursor(i)
		notify(l.onHover, i)
	}
}

func (l *list) MouseDown(ev *desktop.MouseEvent) {
	l.pressed, l.dragged, l.pointer = ev.Button == desktop.MouseButtonPrimary, false, ev.Position
}

// MouseUp is too early to pick: Fyne drops focus after it, wherever the pick had put it.
func (l *list) MouseUp(*desktop.MouseEvent) {}

func (l *list) Tapped(*fyne.PointEvent) { l.release() }
func (l *list) DragEnd()                { l.release() }

func (l *list) release() {
	if !l.pressed {
		return
	}
	l.pressed = false
	Guard(l.onRelease)
	if !l.dragged && (bounds{size: l.Size()}).holds(l.pointer) {
		l.onPick(l.lineAt(l.pointer))
	}
}

// Dragged scrolls from the thumb at the right edge. Elsewhere an unsteady click is still a click.
func (l *list) Dragged(ev *fyne.DragEvent) {
	l.pointer = ev.Position
	if l.dragged || ev.Position.X > l.Size().Width-4*look.Gap() && l.rows() < len(l.lines) {
		l.dragged = true
		l.scrollTo(int(ev.Position.Y/l.Size().Height*float32(len(l.lines))) - l.rows()/2)
	}
}

func (l *list) Scrolled(ev *fyne.ScrollEvent) {
	if ev.Scrolled.DY > 0 {
		l.scrollTo(l.top - 2)
	} else if ev.Scrolled.DY < 0 {
		l.scrollTo(l.top + 2)
	}
}

type listRow struct {
	label, detail *Text
	tick, arrow   *icon
	divider       *canvas.Rectangle
}

func (l *list) CreateRenderer() fyne.WidgetRenderer {
	box, highlight, thumb := look.NewBox(), look.NewBox(), look.NewBox()
	var rows []listRow
	r := &look.Renderer{Owner: l}
	r.Draw = func(size fyne.Size) {
		shown, height := min(l.rows(), len(l.lines)), rowHeight()
		l.top = max(min(l.top, len(l.lines)-shown), 0)
		look.StyleBox(box, theme.ColorNameMenuBackground, theme.ColorNameInputBorder, look.Radius())
		box.Resize(size)
		look.StyleBox(thumb, theme.ColorNameScrollBar, "", 0)
		thumb.Hidden = shown == len(l.lines)
		length := max(size.Height*float32(shown)/float32(len(l.lines)), look.Em(1))
		look.Place(thumb, size.Width-1.5*look.Gap(), (size.Height-length)*float32(l.top)/float32(max(len(l.lines)-shown, 1)), look.Gap(), length)
		highlight.Hidden = true
		r.Parts = append(r.Parts[:0], box, highlight, thumb)
		for i := range shown {
			if i == len(rows) {
				rows = append(rows, listRow{NewText("").OneLine(), NewText("").OneLine(), newIcon(), newIcon(), look.NewBox()})
			}
			row, y := rows[i], look.Gap()+float32(i)*height
			current := l.top+i == l.cursor
			if current {
				look.StyleBox(highlight, theme.ColorNamePrimary, "", look.Radius())
				if l.lines[l.cursor].disabled {
					look.StyleRing(highlight, true)
				}
				look.Place(highlight, look.Gap(), y, size.Width-2*look.Gap(), height)
			}
			l.drawRow(row, l.lines[l.top+i], current, y)
			r.Parts = append(r.Parts, row.divider, row.tick.image, row.label, row.detail, row.arrow.image)
		}
	}
	return r
}

func (l *list) drawRow(row listRow, ln line, current bool, y float32) {
	tone, detailTone := TonePlain, ToneSecondary
	if ln.disabled {
		tone, detailTone = toneDisabled, toneDisabled
	} else if current {
		tone, detailTone = toneOnAccent, toneOnAccent
	}
	row.label.Set(ln.label, tone)
	row.detail.Set(ln.detail, detailTone)
	side, right := theme.IconInlineSize(), l.Size().Width-3*look.Gap()
	var tick, arrow fyne.Resource
	if ln.checked {
		tick = theme.ConfirmIcon()
	}
	if ln.submenu {
		arrow, right = theme.MenuExpandIcon(), right-side
	}
	row.tick.show(tick, tone, 2*look.Gap(), y+(rowHeight()-side)/2)
	row.arrow.show(arrow, tone, right+look.Gap(), y+(rowHeight()-side)/2)
	look.StyleBox(row.divider, theme.ColorNameSeparator, "", 0)
	row.divider.Hidden = !ln.divider || current
	look.Place(row.divider, look.Gap(), y, l.Size().Width-2*look.Gap(), theme.SeparatorThicknessSize())

	room := right - l.indent()
	detail := min(row.detail.PreferredWidth(), max(room-row.label.PreferredWidth()-look.Em(1), room/3))
	y += look.Ceil((rowHeight() - look.LineHeight()) / 2)
	look.Place(row.detail, right-detail, y, detail, look.LineHeight())
	look.Place(row.label, l.indent(), y, room-detail, look.LineHeight())
}
