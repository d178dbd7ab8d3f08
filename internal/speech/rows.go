package speech

import (
	"image"
	"strings"
)

// Rows describes the rows of a Table or the items of a List, however many. A snapshot makes nodes
// for those in view and the cursor's; any other is made when a reader asks for it.
type Rows struct {
	Count int
	// Columns is empty for a List. If no column has a title there is no header.
	Columns []Column
	// Cursor is the row that has the cursor, or -1.
	Cursor int
	// Top is the y of row 0, which is above the bounds once they have scrolled, and Height is each row's.
	Top, Height int
	// HeaderHeight is how much of the bounds the header covers.
	HeaderHeight int
	// Row describes one row. It runs on the UI thread.
	Row func(row int) RowContent
	// Selection, if set, lists the selected rows in order. It runs on the UI thread. Without it the
	// cursor's row is the one selected.
	Selection func() []int
}

// Column is a column of a table, which lies between two values of x.
type Column struct {
	Title       string
	Left, Right int
}

// RowContent is what one row says.
type RowContent struct {
	// Cells has a text for each column. In a List they are the item's label and its details.
	Cells []string
	// States may hold Selected, Checkable, Checked and Disabled.
	States State
}

// HeaderRow is the row number of a table's header.
const HeaderRow = -1

// A row's ID and its cells' share the part bits, which leaves room for 4 million rows.
const (
	columnBits = 10
	maxColumns = 1<<columnBits - 1
	maxRows    = 1<<(partBits-columnBits) - 2
)

// RowID returns the ID of a row of n, which has Rows.
func (n *Node) RowID(row int) ID { return n.CellID(row, -1) }

// CellID returns the ID of a cell of n, which has Rows.
func (n *Node) CellID(row, column int) ID { return n.ID.Part((row+1)<<columnBits | (column + 1)) }

func (id ID) rowAndColumn() (row, column int) {
	return id.part()>>columnBits - 1, id.part()&maxColumns - 1
}

// Place returns the table or list that n was made from, and n's row and column there. The column
// of a whole row is -1. For any other node the table is nil.
func (n *Node) Place() (table *Node, row, column int) {
	for up := n.parent; up != nil && up.ID.control() == n.ID.control(); up = up.parent {
		if up.Rows != nil {
			row, column = n.ID.rowAndColumn()
			return up, row, column
		}
	}
	return nil, -1, -1
}

// HasHeader reports whether the table has a row of column headers.
func (r *Rows) HasHeader() bool {
	for _, c := range r.Columns {
		if c.Title != "" {
			return true
		}
	}
	return false
}

func (r *Rows) headers() int {
	if r.HasHeader() {
		return 1
	}
	return 0
}

func (r *Rows) has(row int) bool { return row >= -r.headers() && row < r.Count }

// InView returns the rows of n that can be seen, from first up to but not including end.
func (n *Node) InView() (first, end int) {
	r := n.Rows
	if r.Height <= 0 {
		return 0, 0
	}
	first = min(max((n.Bounds.Min.Y+r.HeaderHeight-r.Top)/r.Height, 0), r.Count)
	return first, min(max((n.Bounds.Max.Y-r.Top+r.Height-1)/r.Height, first), r.Count)
}

// makeRow makes the node of a row, with its cells. It must run on the UI thread.
func (n *Node) makeRow(row int) *Node {
	r := n.Rows
	made := &Node{ID: n.RowID(row), Role: Row, parent: n, index: row + r.headers(), behind: n.behind, since: n.since, Bounds: n.Bounds}
	var cells []string
	if row == HeaderRow {
		made.Bounds.Max.Y = n.Bounds.Min.Y + r.HeaderHeight
	} else {
		content := r.Row(row)
		first, end := n.InView()
		cells = content.Cells
		made.Name = r.nameOf(cells)
		made.States = content.States | Focusable | Offscreen.When(row < first || row >= end)
		made.States |= Selected.When(r.Selection == nil && row == r.Cursor)
		made.Bounds.Min.Y, made.Bounds.Max.Y = r.Top+row*r.Height, r.Top+(row+1)*r.Height
	}
	made.States |= n.States & (Disabled | Offscreen)
	if n.Role == List {
		made.Role = ListItem
		return made
	}
	for i, column := range r.Columns {
		cell := &Node{
			ID: n.CellID(row, i), Role: Cell, parent: made, index: i, behind: n.behind, since: n.since,
			Bounds: image.Rect(column.Left, made.Bounds.Min.Y, column.Right, made.Bounds.Max.Y),
		}
		cell.States = made.States&(Disabled|Offscreen) | Offscreen.When(column.Right <= n.Bounds.Min.X || column.Left >= n.Bounds.Max.X)
		if row == HeaderRow {
			cell.Role, cell.Name = ColumnHeader, column.Title
		} else if i < len(cells) {
			cell.Name = cells[i]
		}
		made.Children = append(made.Children, cell)
	}
	return made
}

// nameOf words a whole row, since the cursor moves by rows. Each value but the first, by which a
// row is known, follows its column's title.
func (r *Rows) nameOf(cells []string) string {
	var parts []string
	for i, text := range cells {
		switch {
		case text == "":
		case i > 0 && i < len(r.Columns) && r.Columns[i].Title != "":
			parts = append(parts, r.Columns[i].Title+": "+text)
		default:
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, "; ")
}

// Row returns the row that the ID of a row or a cell stands for.
func (id ID) Row() int {
	row, _ := id.rowAndColumn()
	return row
}
