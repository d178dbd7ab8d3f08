package sheet

import (
	"io"
	"iter"
	"strconv"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"dtbmeta/internal/msg"
)

const (
	worksheetName = "Books"
	textFormat    = 49 // the built-in number format "@"
)

// WriteXLSX writes a workbook whose first row is a header that stays in view.
// Whole columns are formatted as text, so what is typed into them later stays text too.
// It goes through rows twice.
func WriteXLSX(w io.Writer, rows iter.Seq[[]string]) error {
	widths, err := measure(rows)
	if err != nil {
		return err
	}
	f := excelize.NewFile()
	defer f.Close()
	if err := f.SetSheetName(f.GetSheetName(0), worksheetName); err != nil {
		return err
	}
	body, err := f.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return err
	}
	style, err := f.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	stream, err := startStream(f, widths, body)
	if err != nil {
		return err
	}
	number := 0
	for row := range rows {
		cells := make([]any, len(row))
		for i, text := range row {
			if text != "" {
				cells[i] = excelize.Cell{StyleID: style, Value: text}
			}
		}
		number++
		if err := stream.SetRow("A"+strconv.Itoa(number), cells); err != nil {
			return err
		}
		style = body
	}
	if err := stream.Flush(); err != nil {
		return err
	}
	return f.Write(w)
}

func startStream(f *excelize.File, widths []int, style int) (*excelize.StreamWriter, error) {
	stream, err := f.NewStreamWriter(worksheetName)
	if err != nil {
		return nil, err
	}
	for i, width := range widths {
		if err := stream.SetColStyle(i+1, i+1, style); err != nil {
			return nil, err
		}
		if err := stream.SetColWidth(i+1, i+1, float64(min(max(width+2, 10), 40))); err != nil {
			return nil, err
		}
	}
	return stream, stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

// measure finds each column's longest text, and refuses one that the format would cut short.
func measure(rows iter.Seq[[]string]) ([]int, error) {
	var widths []int
	number := 0
	for row := range rows {
		number++
		for i, text := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], len(text))
			if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				return nil, msg.Err("sheet.cellTooLong", "row", strconv.Itoa(number), "column", ColumnName(int32(i)), "first", row[0])
			}
		}
	}
	return widths, nil
}
