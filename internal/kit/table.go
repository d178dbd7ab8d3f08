package kit

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// TableColumn describes a column of a Table. If no column has a title, there is no header.
type TableColumn struct {
	Title string
	// WidthEm is its width in text sizes, until the user drags the edge of its header.
	WidthEm float32
	// Stretch shares out among such columns the width that is left over.
	Stretch bool
	// Right sets its cells against the right edge, for numbers.
	Right bool
}

// Table shows any number of rows, and asks only for the cells in view. It is one Tab stop.
//
// Up, Down, Home, End and the page keys move the cursor and select its row; with Shift they select
// a range, and with Ctrl they leave the selection alone. Space toggles the row's tick, or without
// ticks its selection. Ctrl+A selects all, Ctrl+C copies the selection, Left and Right scroll, a
// letter goes to the next row that starts with it, and Enter or a double click activates.
//
// Rows are known by position: the owner sorts and filters its data, then calls SetRows.
type Table struct {
	control
	// Single allows only the cursor's row to be selected.
	Single bool
	// OnActivated runs on Enter and on a double click. If nil, Enter is left to a dialog.
	OnActivated func(row int)
	// OnSelected runs when the user has moved the cursor or changed the selection.
	OnSelected func()
	// OnSort, if set, runs on a click on a header, after the indicator has moved there.
	OnSort func(column int, descending bool)
	// Ticked, if set before the table is shown, adds a first column of tick boxes.
	Ticked func(row int) bool
	// OnTicked asks the owner to store a tick. Space asks it for every selected row.
	OnTicked func(row int, ticked bool)

	columns        []TableColumn
	cell           func(row, column int) (string, Tone)
	selected       []bool
	cursor, anchor int
	sortColumn     int
	descending     bool

	view       *container.Scroll
	sheet      *fyne.Container
	rows       []*tableRow
	version    int // rises when cells must be asked for again
	clicked    time.Time
	clickRow   int
	owesScroll bool // the next drawing must bring the cursor into view
	double     bool
	resizing   int // the column whose edge was pressed, or -1
}

// NewTable returns a Table with no rows.
func NewTable(columns []TableColumn, cell func(row, column int) (string, Tone)) *Table {
	t := &Table{columns: slices.Clone(columns), cell: cell, cursor: -1, sortColumn: -1, resizing: -1}
	t.sheet = &fyne.Container{Layout: tableSheet{t}}
	t.view = container.NewScroll(t.sheet)
	t.view.OnScrolled = func(fyne.Position) { t.redraw() }
	t.init(t, func() appearance { return appearance{} })
	return t
}

// SetRows sets the number of rows and draws them again. Cursor and selection keep their positions
// as far as those still exist; after a sort or a filter, follow with Select or SetSelection.
func (t *Table) SetRows(count int) {
	kept := min(count, len(t.selected))
	t.selected = append(t.selected[:kept], make([]bool, count-kept)...)
	t.cursor, t.anchor = min(t.cursor, count-1), max(min(t.anchor, count-1), 0)
	t.Refresh()
}

// Rows returns the number of rows.
func (t *Table) Rows() int { return len(t.selected) }

// SetColumns replaces the columns.
func (t *Table) SetColumns(columns []TableColumn) {
	t.columns = slices.Clone(columns)
	t.Refresh()
}

// SetSort puts the sort indicator on a column, or on none for -1.
func (t *Table) SetSort(column int, descending bool) {
	t.sortColumn, t.descending = column, descending
	t.redraw()
}

// Refresh asks again for the cells in view.
func (t *Table) Refresh() {
	t.version++
	t.redraw()
}

func (t *Table) redraw() { t.control.Refresh() }

// Cursor returns the row that has the cursor, or -1.
func (t *Table) Cursor() int { return t.cursor }

// Selection returns the selected rows in order.
func (t *Table) Selection() []int {
	var rows []int
	for row, selected := range t.selected {
		if selected {
			rows = append(rows, row)
		}
	}
	return rows
}

// SetSelection selects the given rows and no others. The cursor stays where it is.
func (t *Table) SetSelection(rows []int) {
	clear(t.selected)
	for _, row := range rows {
		if row >= 0 && row < t.Rows() {
			t.selected[row] = true
		}
	}
	t.redraw()
}

// Select puts the cursor on a row, selects only that and scrolls to it. A row that does not
// exist, such as -1, clears cursor and selection and scrolls to the top.
func (t *Table) Select(row int) {
	if row < 0 || row >= t.Rows() {
		row = -1
	}
	t.cursor, t.anchor = row, max(row, 0)
	t.SetSelection([]int{row})
	t.scrollToRow(max(row, 0))
}

// moveTo moves the cursor as a click or a key with these modifiers does.
func (t *Table) moveTo(row int, mod fyne.KeyModifier) {
	if t.Rows() == 0 {
		return
	}
	if t.Single {
		mod = 0
	}
	t.cursor = min(max(row, 0), t.Rows()-1)
	if mod&fyne.KeyModifierShift == 0 {
		t.anchor = t.cursor
	}
	if mod&fyne.KeyModifierShortcutDefault == 0 {
		clear(t.selected)
	}
	if mod != fyne.KeyModifierShortcutDefault {
		for i := min(t.anchor, t.cursor); i <= max(t.anchor, t.cursor); i++ {
			t.selected[i] = true
		}
	}
	t.scrollToRow(t.cursor)
}

func (t *Table) selectionChanged() {
	t.redraw()
	Guard(t.OnSelected)
}

func (t *Table) scrollToRow(row int) {
	top, room := float32(row)*rowHeight(), t.view.Size().Height
	if t.owesScroll = room <= 0; !t.owesScroll {
		t.scrollTo(t.view.Offset.X, min(max(t.view.Offset.Y, top+rowHeight()-room), top))
	}
}

func (t *Table) scrollTo(x, y float32) {
	most := t.sheet.Size().Subtract(t.view.Size())
	t.view.ScrollToOffset(fyne.NewPos(max(min(x, most.Width), 0), max(min(y, most.Height), 0)))
	t.redraw()
}

func (t *Table) cellAt(row, column int) (text string, tone Tone) {
	// Drawing cannot open a dialog, so a fault shows in the cell.
	if fault := catch(func() { text, tone = t.cell(row, column) }); fault != nil {
		return fault.Error(), ToneError
	}
	return text, tone
}
