// Package sheet reads tables as CSV, XLSX and ODS, and writes CSV and XLSX. It writes every
// cell as text, and on reading says which cells a spreadsheet program has turned into something else.
package sheet

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
)

// The limits lie well above a library of 100,000 books.
const (
	maxColumns  = 16384 // as in XLSX
	maxCells    = 10_000_000
	maxStyles   = 1 << 20
	maxUnpacked = 1 << 30
	// Real workbooks unpack to some 5 to 30 times their size. A small one is harmless at any ratio.
	maxRatio      = 100
	smallUnpacked = 16 << 20
)

// Kind says how far a cell's text can be trusted to be what was typed.
type Kind uint8

const (
	Text       Kind = iota // stored as text
	Untyped                // from CSV, where a number or date cannot be told from text
	Number                 // stored as a number or truth value; the text is as its format shows it
	Date                   // stored as a date; the text is ISO 8601, as precise as the cell's format
	Time                   // stored as a length of time; the text is h:mm:ss with any milliseconds
	Year                   // a year of our time in a cell that is formatted as a date, and so shows a day in 1905
	YearOrDate             // the same, where that day is as likely as the year
	Yearless               // a date that is shown without its year
	Unshown                // what the cell shows cannot be worked out
	Rounded                // a number with more digits than a spreadsheet keeps
	Failed                 // an error such as #NAME?, or a formula with no stored result
)

// Cell is a cell that is not blank.
type Cell struct {
	Text string
	// Stored is the cell's other reading, if it has one: the value without its format,
	// the day that a year is shown as, or CSV text with its protective apostrophe.
	Stored string
	Column int32 // from 0
	Kind   Kind
}

func (c Cell) blank() bool { return strings.TrimSpace(c.Text) == "" && c.Kind != Failed }

// Row is a row that is not blank.
type Row struct {
	Number int // from 1, as a spreadsheet program shows it
	Cells  []Cell
}

// Table is a CSV file or one worksheet.
type Table struct {
	Name string
	Rows []Row
}

// ColumnName returns a column's letters: A for 0, AA for 26.
func ColumnName(column int32) string {
	name := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		name = string('A'+(n-1)%26) + name
	}
	return name
}

// IsWorkbook reports whether data is in one of the containers that spreadsheet programs use.
func IsWorkbook(data []byte) bool {
	return isZip(data) || isCompound(data)
}

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func isCompound(data []byte) bool { return bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) }

// builder collects rows within the limits.
type builder struct {
	file  string
	rows  []Row
	cells int
	size  int64 // of their text, which cells may share
}

func (b *builder) add(row, column int, c Cell) error {
	if c.blank() {
		return nil
	}
	b.cells, b.size = b.cells+1, b.size+int64(len(c.Text))
	if b.cells > maxCells || column >= maxColumns || b.size > maxUnpacked {
		return tooLarge(b.file)
	}
	c.Column = int32(column)
	if len(b.rows) == 0 || b.rows[len(b.rows)-1].Number != row {
		b.rows = append(b.rows, Row{Number: row})
	}
	last := &b.rows[len(b.rows)-1]
	last.Cells = append(last.Cells, c)
	return nil
}

// area is cells that are merged into one, by the first and last row and column.
type area struct{ top, left, bottom, right int }

// merge gives each filled row of an area the value that shows there, and drops what the merge has hidden.
func (b *builder) merge(a area) error {
	var shown []Cell
	i, _ := slices.BinarySearchFunc(b.rows, a.top, func(r Row, top int) int { return cmp.Compare(r.Number, top) })
	for ; i < len(b.rows) && b.rows[i].Number <= a.bottom; i++ {
		row := &b.rows[i]
		at := func(column int) int {
			at, _ := slices.BinarySearchFunc(row.Cells, column, func(c Cell, column int) int { return cmp.Compare(int(c.Column), column) })
			return at
		}
		from := at(a.left)
		if row.Number == a.top && from < len(row.Cells) && int(row.Cells[from].Column) == a.left {
			shown = []Cell{row.Cells[from]}
		}
		if b.cells++; b.cells > maxCells {
			return tooLarge(b.file)
		}
		row.Cells = slices.Replace(row.Cells, from, max(from, at(a.right+1)), shown...)
	}
	return nil
}

func tooLarge(file string) error {
	return msg.Err("sheet.tooLarge", "file", file, "cells", strconv.Itoa(maxCells), "columns", strconv.Itoa(maxColumns))
}
