package sheet

import (
	"cmp"
	"encoding/xml"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// content is what a cell or shared string holds.
type content struct {
	text              string
	stored, isFormula bool
}

// readContent reads to the end of the current element, joining runs of rich text and leaving out phonetic guides.
func readContent(d *xml.Decoder) (content, error) {
	var c content
	var text strings.Builder
	for depth, wanted := 1, false; depth > 0; {
		token, err := d.Token()
		if err != nil {
			return c, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			if t.Name.Local == "rPh" {
				if err := d.Skip(); err != nil {
					return c, err
				}
				continue
			}
			depth, wanted = depth+1, t.Name.Local == "t" || t.Name.Local == "v"
			c.stored, c.isFormula = c.stored || wanted, c.isFormula || t.Name.Local == "f"
		case xml.EndElement:
			depth, wanted = depth-1, false
		case xml.CharData:
			if wanted {
				text.Write(t)
			}
		}
	}
	c.text = unescape(text.String())
	return c, nil
}

var escaped = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

// unescape undoes the format's way of writing characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(m string) string {
		var units []uint16
		for ; m != ""; m = m[len("_x0000_"):] {
			n, _ := strconv.ParseUint(m[2:6], 16, 16)
			units = append(units, uint16(n))
		}
		return string(utf16.Decode(units))
	})
}

func (w *xlsx) readStrings(part string) error {
	return w.walk(part, func(d *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		if len(w.strings) == maxCells {
			return tooLarge(w.file)
		}
		c, err := readContent(d)
		w.strings = append(w.strings, c.text)
		return err
	})
}

func (w *xlsx) readStyles(part string) error {
	custom, inCells := map[string]numberFormat{}, false
	return w.walk(part, func(d *xml.Decoder, e xml.StartElement) error {
		switch id := attribute(e, "numFmtId"); e.Name.Local {
		case "numFmt":
			custom[id] = parseFormat(attribute(e, "formatCode"))
		case "dxfs": // its formats are for conditional formatting, and may reuse a number
			return d.Skip()
		case "cellXfs", "cellStyleXfs":
			inCells = e.Name.Local == "cellXfs"
		case "xf":
			format, ok := custom[id]
			if !ok {
				format = builtInFormat(id)
			}
			if inCells {
				w.formats = append(w.formats, format)
			}
		}
		if len(w.formats)+len(custom) > maxStyles {
			return tooLarge(w.file)
		}
		return nil
	})
}

func (w *xlsx) readCells(part string) error {
	row, column := 0, 0
	return w.walk(part, func(d *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "row":
			row, column = row+1, 0
			if n, err := strconv.Atoi(attribute(e, "r")); err == nil {
				row = n
			}
		case "c":
			column++
			if n, _, err := excelize.CellNameToCoordinates(attribute(e, "r")); err == nil {
				column = n
			}
			c, err := readContent(d)
			if err != nil {
				return err
			}
			cell, ok := w.value(c, attribute(e, "t"), attribute(e, "s"))
			if !ok {
				return io.ErrUnexpectedEOF
			}
			return w.add(row, column-1, cell)
		case "mergeCell":
			first, last, _ := strings.Cut(attribute(e, "ref"), ":")
			left, top, err := excelize.CellNameToCoordinates(first)
			if right, bottom, other := excelize.CellNameToCoordinates(last); err == nil && other == nil {
				return w.merge(area{top, left - 1, bottom, right - 1})
			}
		}
		return nil
	})
}

func (w *xlsx) value(c content, cellType, style string) (Cell, bool) {
	var format numberFormat
	if i, err := strconv.Atoi(cmp.Or(style, "0")); err == nil && i >= 0 && i < len(w.formats) {
		format = w.formats[i]
	}
	switch {
	case cellType == "e" || c.isFormula && (!c.stored || c.text == "" && cellType != "str"):
		return Cell{Text: c.text, Kind: Failed}, true
	case c.text == "":
		return Cell{}, true
	case cellType == "str" || cellType == "inlineStr":
		return w.display.show(Cell{Text: c.text}, 0, format), true
	case cellType == "s":
		i, err := strconv.Atoi(c.text)
		if err != nil || i < 0 || i >= len(w.strings) {
			return Cell{}, false
		}
		return w.display.show(Cell{Text: w.strings[i]}, 0, format), true
	case cellType == "b" && c.text == "0":
		return Cell{Text: "FALSE", Kind: Number}, true
	case cellType == "b":
		return Cell{Text: "TRUE", Kind: Number}, true
	case cellType == "d":
		return format.iso(c.text), true
	}
	cell, n := number(c.text)
	switch {
	case cell.Kind != Number:
		return cell, true
	case format.dateParts != dateParts{}:
		return format.serial(n, w.from1904), true
	}
	return w.display.show(cell, n, format), true
}
