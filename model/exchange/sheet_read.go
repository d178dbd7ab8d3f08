package exchange

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sheet"
)

// headerDepth is how many filled rows are searched for the header.
const headerDepth = 50

// layout is where a table keeps its headers.
type layout struct {
	table  sheet.Table
	row    int // the index of the header row
	across int // the headers in that row
	down   int // the headers in the first column
	width  int
}

func layoutOf(table sheet.Table, h headers) layout {
	l := layout{table: table}
	for i, row := range table.Rows[:min(len(table.Rows), headerDepth)] {
		count := 0
		for _, c := range row.Cells {
			if h.known(c.Text) {
				count++
			}
		}
		// A lone word such as "Title" above a wider header is a title.
		if count > l.across {
			l.row, l.across = i, count
		}
		if h.known(row.Cells[0].Text) {
			l.down++
		}
		l.width = max(l.width, len(row.Cells))
	}
	return l
}

func isPairHeader(row sheet.Row) bool {
	return len(row.Cells) >= 2 && strings.EqualFold(strings.TrimSpace(row.Cells[1].Text), "value")
}

// inPairs reports whether the table is names and values for one book.
func (l layout) inPairs() bool {
	rows := l.table.Rows
	return l.width >= 2 && l.width <= 3 && l.down > 0 &&
		(l.down > l.across || slices.ContainsFunc(rows[:l.row], isPairHeader) || l.across == 1 && l.row == len(rows)-1)
}

func (f *File) readTables(tables []sheet.Table, h headers) error {
	var best layout
	for _, table := range tables {
		if l := layoutOf(table, h); max(l.across, l.down) > max(best.across, best.down) {
			best = l
		}
	}
	for _, table := range tables {
		if table.Name != best.table.Name && len(table.Rows) > 0 {
			f.Notes = append(f.Notes, msg.New("exchange.otherWorksheet", "name", table.Name, "read", best.table.Name))
		}
	}
	switch {
	case best.inPairs():
		return f.readPairs(best.table.Rows, h)
	// One known word in two columns may as well be a name beside its value.
	case best.across == 0 || best.across == 1 && best.down == 1 && best.width == 2:
		return msg.Err("exchange.noHeader", "file", f.Path)
	}
	return f.readRows(best.table.Rows[best.row], best.table.Rows[best.row+1:], h)
}

// positions gives a header that occurs twice the next free position.
type positions map[header]bool

func (p positions) take(h header) header {
	for p[h] {
		h.position++
	}
	p[h] = true
	return h
}

func (f *File) readRows(top sheet.Row, rows []sheet.Row, h headers) error {
	columns, taken, noted := map[int32]header{}, positions{}, map[int32]bool{}
	last := top.Cells[len(top.Cells)-1].Column
	for _, c := range top.Cells {
		switch found, ok := h.parse(c.Text); {
		case found.version > sheetVersion:
			return msg.Err("exchange.newer", "file", f.Path)
		case found.version > 0 && c.Column == last:
			last--
		case found.version > 0:
		case ok:
			columns[c.Column] = taken.take(found)
		default:
			f.Notes, noted[c.Column] = append(f.Notes, unknownColumn(c, h)), true
		}
	}
	for _, row := range rows {
		r := &Record{Number: row.Number}
		for _, c := range row.Cells {
			switch found, ok := columns[c.Column]; {
			case ok:
				r.putCell(found, row.Number, c)
			case c.Column > last && c.Kind == sheet.Untyped:
				// A separator inside an unquoted value has pushed the cells after it under the wrong headers.
				r.faults = []msg.Text{msg.New("exchange.rowTooLong", "row", strconv.Itoa(row.Number), "column", sheet.ColumnName(c.Column))}
			case !noted[c.Column]:
				f.Notes, noted[c.Column] = append(f.Notes, msg.New("exchange.headlessColumn", "column", sheet.ColumnName(c.Column))), true
			}
		}
		f.addRow(r, taken)
	}
	return nil
}

func unknownColumn(c sheet.Cell, h headers) msg.Text {
	if meant := h.meant(c.Text); meant != "" {
		return msg.New("exchange.misnamedColumn", "column", sheet.ColumnName(c.Column), "name", brief(c.Text), "meant", meant)
	}
	return msg.New("exchange.unknownColumn", "column", sheet.ColumnName(c.Column), "name", brief(c.Text))
}

func (f *File) readPairs(rows []sheet.Row, h headers) error {
	r, taken := &Record{Number: rows[0].Number}, positions{}
	for _, row := range rows {
		name := row.Cells[0]
		found, ok := h.parse(name.Text)
		switch {
		case found.version > sheetVersion:
			return msg.Err("exchange.newer", "file", f.Path)
		case found.version > 0 || !ok && (isPairHeader(row) || len(row.Cells) == 1 && len(taken) == 0):
		case !ok:
			f.Notes = append(f.Notes, msg.New("exchange.unknownName", "row", strconv.Itoa(row.Number), "name", brief(name.Text)))
		default:
			found = taken.take(found)
			for _, c := range row.Cells[1:] {
				switch {
				case c.Column == name.Column+1:
					r.putCell(found, row.Number, c)
				case c.Kind == sheet.Untyped && !slices.ContainsFunc(rows[:min(len(rows), headerDepth)], func(top sheet.Row) bool { return isPairHeader(top) && len(top.Cells) > 2 }):
					r.faults = append(r.faults, msg.New("exchange.rowTooLong", "row", strconv.Itoa(row.Number), "column", sheet.ColumnName(c.Column)))
				default:
					r.unplaced = append(r.unplaced, msg.New("exchange.unplaced", "name", sheet.ColumnName(c.Column)+strconv.Itoa(row.Number), "value", brief(c.Text)))
				}
			}
		}
	}
	f.addRow(r, taken)
	return nil
}

func (r *Record) putCell(h header, row int, c sheet.Cell) {
	if h.key == keyPath {
		r.path = cmp.Or(r.path, strings.TrimSpace(c.Text))
		return
	}
	r.put(h.key, h.name, value{text: c.Text, stored: c.Stored, position: h.position, row: row, column: c.Column, kind: c.Kind})
}

func (f *File) addRow(r *Record, taken positions) {
	if r.path == "" && r.entries == nil {
		return
	}
	for i := range r.entries {
		slices.SortStableFunc(r.entries[i].values, func(a, b value) int { return a.position - b.position })
	}
	// In a sheet with no uid column, the first identifier stands for it.
	if i := slices.IndexFunc(r.entries, func(e entry) bool { return e.key == catalog.Identifier }); i >= 0 && !taken[header{key: catalog.UID}] {
		values := r.entries[i].values
		r.entries[i].values = nil
		for _, v := range values {
			if v.position == 0 {
				r.put(catalog.UID, "", v)
			} else {
				v.position--
				r.put(catalog.Identifier, "", v)
			}
		}
	}
	r.uid = catalog.OneLine(first(r.texts(catalog.UID)))
	r.summary = cmp.Or(brief(r.uid), catalog.OneLine(r.path), brief(first(r.texts(catalog.Title))))
	f.Records = append(f.Records, r)
}
