package kit

import (
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
)

// Navigate moves the cursor as an arrow or page key does, for a search box above the table.
func (t *Table) Navigate(name fyne.KeyName) bool { return t.navigate(name, 0) }

func (t *Table) navigate(name fyne.KeyName, mod fyne.KeyModifier) bool {
	page := max(int(t.view.Size().Height/rowHeight())-1, 1)
	row, known := map[fyne.KeyName]int{
		fyne.KeyUp: t.cursor - 1, fyne.KeyDown: t.cursor + 1, fyne.KeyHome: 0, fyne.KeyEnd: t.Rows() - 1,
		fyne.KeyPageUp: t.cursor - page, fyne.KeyPageDown: t.cursor + page,
	}[name]
	if known {
		t.moveTo(row, mod)
		t.selectionChanged()
	}
	return known
}

func (t *Table) typedKey(ev *fyne.KeyEvent) {
	switch {
	case t.navigate(ev.Name, modifiers()&fyne.KeyModifierShift):
	case ev.Name == fyne.KeyLeft:
		t.scrollTo(t.view.Offset.X-look.Em(6), t.view.Offset.Y)
	case ev.Name == fyne.KeyRight:
		t.scrollTo(t.view.Offset.X+look.Em(6), t.view.Offset.Y)
	case isEnter(ev.Name) && t.OnActivated != nil && t.Rows() > 0:
		if t.cursor < 0 {
			t.navigate(fyne.KeyHome, 0)
		}
		notify(t.OnActivated, t.cursor)
	default:
		t.control.typedKey(ev)
	}
}

func (t *Table) typedRune(r rune) {
	switch {
	case t.Rows() == 0 || len(t.columns) == 0:
	case r != ' ':
		t.seek(r)
	case t.Ticked == nil:
		t.toggle(max(t.cursor, 0))
	case t.cursor >= 0 && t.selected[t.cursor]:
		t.tick(t.cursor, t.Selection()...)
	default:
		t.tick(max(t.cursor, 0), max(t.cursor, 0))
	}
}

// seek looks in the sorted column, or else the first.
func (t *Table) seek(letter rune) {
	column := min(max(t.sortColumn, 0), len(t.columns)-1)
	for step := range t.Rows() {
		row := (t.cursor + 1 + step) % t.Rows()
		if text, _ := t.cellAt(row, column); startsWith(text, letter) {
			t.moveTo(row, 0)
			t.selectionChanged()
			return
		}
	}
}

func (t *Table) toggle(row int) {
	was := t.selected[row]
	t.moveTo(row, fyne.KeyModifierShortcutDefault)
	t.selected[row] = !was || t.Single
	t.selectionChanged()
}

// tick gives rows the opposite of the lead row's tick.
func (t *Table) tick(lead int, rows ...int) {
	if t.OnTicked == nil {
		return
	}
	Guard(func() {
		ticked := !t.Ticked(lead)
		for _, row := range rows {
			t.OnTicked(row, ticked)
		}
	})
	t.Refresh()
}

func (t *Table) typedShortcut(s fyne.Shortcut) {
	switch key := keyOf(s); {
	case key == Ctrl(fyne.KeyA) && !t.Single:
		for row := range t.selected {
			t.selected[row] = true
		}
		windowOf(t).Announce(msg.T("kit.allSelected"))
		t.selectionChanged()
	case key == Ctrl(fyne.KeyC):
		t.copySelection()
	case windowOf(t).press(key):
	case key == Ctrl(fyne.KeySpace) && t.Rows() > 0:
		t.toggle(max(t.cursor, 0))
	case key.Mod&fyne.KeyModifierShortcutDefault != 0:
		t.navigate(key.Name, key.Mod)
	}
}

func (t *Table) copySelection() {
	var lines []string
	cells := make([]string, len(t.columns))
	for _, row := range t.Selection() {
		for column := range cells {
			text, _ := t.cellAt(row, column)
			cells[column] = printable(text)
		}
		lines = append(lines, strings.Join(cells, "\t"))
	}
	if len(lines) > 0 {
		fyne.CurrentApp().Clipboard().SetContent(strings.Join(lines, "\n"))
	}
}

// MouseDown implements desktop.Mouseable. The table times double clicks itself, because Fyne
// would hold back every single click to wait for a second.
func (t *Table) MouseDown(ev *desktop.MouseEvent) {
	t.takeFocus()
	t.double, t.resizing = false, -1
	x, y := ev.Position.X-t.view.Position().X+t.view.Offset.X, ev.Position.Y-t.view.Position().Y
	if y < 0 {
		t.pressHeader(x)
		return
	}
	row := int((y + t.view.Offset.Y) / rowHeight())
	switch {
	case row >= t.Rows() || ev.Button != desktop.MouseButtonPrimary:
	case x < t.tickWidth():
		t.tick(row, row)
	case ev.Modifier == fyne.KeyModifierShortcutDefault:
		t.toggle(row)
	default:
		t.double = ev.Modifier == 0 && row == t.clickRow && time.Since(t.clicked) < max(fyne.CurrentApp().Driver().DoubleTapDelay(), 400*time.Millisecond)
		t.clicked, t.clickRow = time.Now(), row
		t.moveTo(row, ev.Modifier)
		t.selectionChanged()
	}
}

func (t *Table) pressHeader(x float32) {
	edges := t.edges()
	for column := range t.columns {
		if right := edges[column+1]; x > right-look.Gap() && x < right+look.Gap() {
			t.resizing = column
			return
		} else if x >= edges[column] && x < right {
			t.sortBy(column)
			return
		}
	}
}

func (t *Table) sortBy(column int) {
	if t.OnSort != nil {
		t.SetSort(column, column == t.sortColumn && !t.descending)
		Guard(func() { t.OnSort(column, t.descending) })
	}
}

// MouseUp implements desktop.Mouseable.
func (t *Table) MouseUp(*desktop.MouseEvent) {}

// Tapped implements fyne.Tappable. Activation waits for it, as Fyne drops focus after MouseUp.
func (t *Table) Tapped(*fyne.PointEvent) {
	if t.double && t.cursor >= 0 {
		t.double, t.clicked = false, time.Time{}
		notify(t.OnActivated, t.cursor)
	}
}

// Dragged implements fyne.Draggable, to resize a column.
func (t *Table) Dragged(ev *fyne.DragEvent) {
	if t.resizing < 0 || t.resizing >= len(t.columns) {
		return
	}
	width := ev.Position.X + t.view.Offset.X - t.edges()[t.resizing]
	t.columns[t.resizing].WidthEm, t.columns[t.resizing].Stretch = max(width/look.Em(1), 3), false
	t.redraw()
}

// DragEnd implements fyne.Draggable.
func (t *Table) DragEnd() {
	t.resizing = -1
	t.Tapped(nil)
}
