// Package sheet reads and writes tables as CSV and XLSX. It writes every cell as
// text, and on reading says which cells a spreadsheet program has turned into something else.
package sheet

import (
	"bytes"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
)

// The limits lie well above a library of 100,000 books.
const (
	maxColumns  = 16384 // as in XLSX
	maxCells    = 10_000_000
	maxUnpacked = 1 << 30
	// Real workbooks unpack to some 5 to 30 times their size. A small one is harmless at any ratio.
	maxRatio      = 100
	smallUnpacked = 16 << 20
)

// Kind says how far a cell's text can be trusted to be what was typed.
type Kind uint8

const (
	Text    Kind = iota // stored as text
	Untyped             // from CSV, where a number or date cannot be told from text
	Number              // stored as a number or truth value; the text is its plain decimal form
	Date                // stored as a date; the text is ISO 8601, as precise as the cell's format
	Time                // stored as a length of time; the text is h:mm:ss with any milliseconds
	Rounded             // a number with more digits than a spreadsheet keeps
	Failed              // an error such as #NAME?, or a formula with no stored result
)

// Cell is a cell that is not blank.
type Cell struct {
	Text   string
	Column int32 // from 0
	Kind   Kind
}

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
}

func (b *builder) add(row, column int, text string, kind Kind) error {
	if strings.TrimSpace(text) == "" && kind != Failed {
		return nil
	}
	if b.cells++; b.cells > maxCells || column >= maxColumns {
		return tooLarge(b.file)
	}
	if len(b.rows) == 0 || b.rows[len(b.rows)-1].Number != row {
		b.rows = append(b.rows, Row{Number: row})
	}
	last := &b.rows[len(b.rows)-1]
	last.Cells = append(last.Cells, Cell{text, int32(column), kind})
	return nil
}

func tooLarge(file string) error {
	return msg.Err("sheet.tooLarge", "file", file, "cells", strconv.Itoa(maxCells), "columns", strconv.Itoa(maxColumns))
}
