package sheet

import (
	"encoding/xml"
	"io"
	"regexp"
	"strconv"
	"strings"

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

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape undoes the format's way of writing characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(m string) string {
		n, _ := strconv.ParseUint(m[2:6], 16, 16)
		return string(rune(n))
	})
}

func (w *workbook) readStrings(part string) error {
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

func (w *workbook) readStyles(part string) error {
	custom, inCells := map[string]numberFormat{}, false
	return w.walk(part, func(_ *xml.Decoder, e xml.StartElement) error {
		switch id := attribute(e, "numFmtId"); e.Name.Local {
		case "numFmt":
			custom[id] = parseFormat(attribute(e, "formatCode"))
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
		if len(w.formats)+len(custom) > maxCells {
			return tooLarge(w.file)
		}
		return nil
	})
}

func (w *workbook) readCells(part string) error {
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
			text, kind, ok := w.value(c, attribute(e, "t"), attribute(e, "s"))
			if !ok {
				return io.ErrUnexpectedEOF
			}
			return w.add(row, column-1, text, kind)
		}
		return nil
	})
}

func (w *workbook) value(c content, cellType, style string) (text string, kind Kind, ok bool) {
	switch {
	case cellType == "e" || c.isFormula && (!c.stored || c.text == "" && cellType != "str"):
		return c.text, Failed, true
	case c.text == "" || cellType == "str" || cellType == "inlineStr":
		return c.text, Text, true
	case cellType == "s":
		i, err := strconv.Atoi(c.text)
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", Failed, false
		}
		return w.strings[i], Text, true
	case cellType == "b" && c.text == "0":
		return "FALSE", Number, true
	case cellType == "b":
		return "TRUE", Number, true
	case cellType == "d":
		day, _, _ := strings.Cut(c.text, "T")
		return day, Date, true
	}
	var format numberFormat
	if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(w.formats) {
		format = w.formats[i]
	}
	text, kind = format.render(c.text, w.from1904)
	return text, kind, true
}
