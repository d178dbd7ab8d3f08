package atspi

import "dtbmeta/internal/speech"

func (o object) selected() []speech.ID { return o.app.bridge.Selected(o.Node, speech.OtherThread) }

func (o object) selectedChild(n int32) speech.ID {
	if selected := o.selected(); n >= 0 && int(n) < len(selected) {
		return selected[n]
	}
	return 0
}

func (o object) isSelected(id speech.ID) bool {
	n := o.app.bridge.Node(id, speech.OtherThread)
	return n != nil && n.Is(speech.Selected)
}

func (o object) addToSelection(id speech.ID) bool {
	switch {
	case o.Rows == nil:
		return o.actOn(id, speech.Click)
	case o.Is(speech.MultiSelect):
		return o.actOn(id, speech.AddToSelection)
	}
	return o.actOn(id, speech.Select)
}

var selectionFace = &face{
	name:       "Selection",
	offered:    func(o object) bool { return o.Rows != nil || o.Role == speech.TabList || o.Role == speech.Choice },
	properties: members{"NSelectedChildren": func(o object) int32 { return int32(len(o.selected())) }},
	methods: members{
		"GetSelectedChild":      func(o object, n int32) reference { return o.toPart(o.selectedChild(n)) },
		"IsChildSelected":       func(o object, i int32) bool { return o.isSelected(o.ChildID(int(i))) },
		"SelectChild":           func(o object, i int32) bool { return o.addToSelection(o.ChildID(int(i))) },
		"DeselectChild":         func(o object, i int32) bool { return o.actOn(o.ChildID(int(i)), speech.RemoveFromSelection) },
		"DeselectSelectedChild": func(o object, n int32) bool { return o.actOn(o.selectedChild(n), speech.RemoveFromSelection) },
		"SelectAll":             func(object) bool { return false },
		"ClearSelection":        func(object) bool { return false },
	},
}

// cell returns the ID of a cell of a table, of a whole row for column -1, or 0.
func (o object) cell(row, column int32) speech.ID {
	if o.Role == speech.List && column == 0 {
		column = -1
	}
	if row < 0 || int(row) >= o.Rows.Count || column < -1 || int(column) >= len(o.Rows.Columns) {
		return 0
	}
	return o.CellID(int(row), int(column))
}

func (o object) header(column int32) reference {
	if !o.Rows.HasHeader() || column < 0 || int(column) >= len(o.Rows.Columns) {
		return o.to(nil)
	}
	return o.toPart(o.CellID(speech.HeaderRow, int(column)))
}

func (o object) columns() int32 { return int32(max(len(o.Rows.Columns), 1)) }

// rowAt takes an index for that of a child, which is a row. Cells tell their own place.
func (o object) rowAt(index int32) int32 { return max(index-int32(o.ChildCount()-o.Rows.Count), -1) }

var tableFace = &face{
	name:    "Table",
	offered: func(o object) bool { return o.Rows != nil },
	properties: members{
		"NRows":            func(o object) int32 { return int32(o.Rows.Count) },
		"NColumns":         object.columns,
		"Caption":          func(o object) reference { return o.to(nil) },
		"Summary":          func(o object) reference { return o.to(nil) },
		"NSelectedRows":    func(o object) int32 { return int32(len(o.selected())) },
		"NSelectedColumns": func(object) int32 { return 0 },
	},
	methods: members{
		"GetAccessibleAt":  func(o object, row, column int32) reference { return o.toPart(o.cell(row, column)) },
		"GetIndexAt":       func(o object, row, _ int32) int32 { return row + int32(o.ChildCount()-o.Rows.Count) },
		"GetRowAtIndex":    object.rowAt,
		"GetColumnAtIndex": func(object, int32) int32 { return 0 },
		"GetRowColumnExtentsAtIndex": func(o object, index int32) (found bool, row, column, rows, columns int32, selected bool) {
			id := o.cell(o.rowAt(index), -1)
			return id != 0, o.rowAt(index), 0, 1, o.columns(), o.isSelected(id)
		},
		"GetRowExtentAt":    func(object, int32, int32) int32 { return 1 },
		"GetColumnExtentAt": func(object, int32, int32) int32 { return 1 },
		"GetRowHeader":      func(o object, _ int32) reference { return o.to(nil) },
		"GetColumnHeader":   object.header,
		"GetRowDescription": func(object, int32) string { return "" },
		"GetColumnDescription": func(o object, column int32) string {
			if column < 0 || int(column) >= len(o.Rows.Columns) {
				return ""
			}
			return clean(o.Rows.Columns[column].Title)
		},
		"GetSelectedRows": func(o object) (rows []int32) {
			for _, id := range o.selected() {
				rows = append(rows, int32(id.Row()))
			}
			return rows
		},
		"GetSelectedColumns": func(object) []int32 { return nil },
		"IsRowSelected":      func(o object, row int32) bool { return o.isSelected(o.cell(row, -1)) },
		"IsSelected":         func(o object, row, _ int32) bool { return o.isSelected(o.cell(row, -1)) },
		"IsColumnSelected":   func(object, int32) bool { return false },
		"AddRowSelection":    func(o object, row int32) bool { return o.addToSelection(o.cell(row, -1)) },
		"RemoveRowSelection": func(o object, row int32) bool { return o.actOn(o.cell(row, -1), speech.RemoveFromSelection) },
	},
}

type position struct{ Row, Column int32 }

func (o object) position() position {
	_, row, column := o.Place()
	return position{int32(row), int32(column)}
}

func (o object) table() object {
	table, _, _ := o.Place()
	return object{o.app, o.kind, table}
}

var tableCellFace = &face{
	name:    "TableCell",
	offered: func(o object) bool { return o.Role == speech.Cell && o.table().Node != nil },
	properties: members{
		"RowSpan":    func(object) int32 { return 1 },
		"ColumnSpan": func(object) int32 { return 1 },
		"Position":   object.position,
		"Table":      func(o object) reference { return o.to(o.table().Node) },
	},
	methods: members{
		"GetRowColumnSpan": func(o object) (row, column, rows, columns int32) {
			return o.position().Row, o.position().Column, 1, 1
		},
		"GetRowHeaderCells": func(object) []reference { return nil },
		"GetColumnHeaderCells": func(o object) []reference {
			if !o.table().Rows.HasHeader() {
				return nil
			}
			return []reference{o.table().header(o.position().Column)}
		},
	},
}
