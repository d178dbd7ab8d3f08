package sheet

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"
	"time"

	"dtbmeta/internal/msg"
)

// ods reads an OpenDocument spreadsheet as a stream. Each cell holds both its value and the text that it shows.
type ods struct {
	*workbook
	dates   map[string]dateParts // by the name of a date style
	styles  map[string]odsStyle
	defined string // the style that is being read

	tables      []Table
	columns     []string // each column's style
	rowStyle    string
	row, height int // from 1; a row may stand for many that are alike
	column      int
	pending     []Cell // of the row
	merges      []area
}

type odsStyle struct {
	parent, data string
	hidden       bool
}

// cellCost is roughly the markup that one repeated cell saves. It counts towards the unpacked size.
const cellCost = 100

func (w *workbook) readODS() ([]Table, error) {
	o := ods{workbook: w, dates: map[string]dateParts{}, styles: map[string]odsStyle{}}
	for _, part := range []string{"meta-inf/manifest.xml", "styles.xml", "content.xml"} {
		if w.parts[part] == nil {
			continue
		}
		if err := w.walk(part, o.visit); err != nil {
			return nil, err
		}
	}
	if o.tables == nil {
		return nil, msg.Err("sheet.otherZip", "file", w.file)
	}
	return o.tables, o.endTable()
}

func (o *ods) visit(d *xml.Decoder, e xml.StartElement) error {
	switch e.Name.Local {
	case "encryption-data":
		return msg.Err("sheet.encrypted", "file", o.file)
	case "master-styles", "tracked-changes", "shapes", "dde-links", "presentation", "text":
		return d.Skip()
	case "table":
		if o.styles[attribute(e, "style-name")].hidden {
			return d.Skip()
		}
		err := o.endTable()
		o.tables = append(o.tables, Table{Name: attribute(e, "name")})
		return err
	case "table-column":
		for range min(count(e, "number-columns-repeated"), maxColumns-len(o.columns)) {
			o.columns = append(o.columns, attribute(e, "default-cell-style-name"))
		}
		o.spare -= int64(min(count(e, "number-columns-repeated"), maxColumns))
	case "table-row":
		err := o.endRow()
		o.height, o.rowStyle = count(e, "number-rows-repeated"), attribute(e, "default-cell-style-name")
		return err
	case "covered-table-cell":
		o.column += count(e, "number-columns-repeated")
		return d.Skip()
	case "table-cell":
		return o.readCell(d, e)
	default:
		o.readStyle(e)
	}
	if len(o.styles)+len(o.dates) > maxStyles || o.spare < 0 {
		return tooLarge(o.file)
	}
	return nil
}

func (o *ods) readStyle(e xml.StartElement) {
	switch name := e.Name.Local; name {
	case "style":
		o.defined = attribute(e, "name")
		o.styles[o.defined] = odsStyle{parent: attribute(e, "parent-style-name"), data: attribute(e, "data-style-name")}
	case "table-properties":
		o.styles[o.defined] = odsStyle{hidden: attribute(e, "display") == "false"}
	case "date-style", "time-style":
		o.defined = attribute(e, "name")
	case "year", "month", "day", "hours", "minutes":
		p := o.dates[o.defined]
		o.dates[o.defined] = dateParts{p.year || name == "year", p.month || name == "month", p.day || name == "day", p.clock || name == "hours" || name == "minutes"}
	}
}

// count reads how often something is repeated or spanned.
func count(e xml.StartElement, name string) int {
	n, _ := strconv.Atoi(attribute(e, name))
	return min(max(n, 1), 1<<24)
}

func (o *ods) endTable() error {
	err := o.endRow()
	for i := 0; err == nil && i < len(o.merges); i++ {
		err = o.merge(o.merges[i])
	}
	if len(o.tables) > 0 {
		o.tables[len(o.tables)-1].Rows = o.rows
	}
	o.rows, o.columns, o.merges, o.row = nil, nil, nil, 1
	return err
}

func (o *ods) endRow() error {
	for i := 0; i < o.height && len(o.pending) > 0; i++ {
		for _, c := range o.pending {
			if o.spare -= cellCost; o.spare < 0 {
				return msg.Err("sheet.overpacked", "file", o.file)
			}
			if err := o.add(o.row+i, int(c.Column), c); err != nil {
				return err
			}
		}
	}
	o.row, o.height, o.column, o.pending = o.row+o.height, 0, 0, o.pending[:0]
	return nil
}

func (o *ods) readCell(d *xml.Decoder, e xml.StartElement) error {
	shown, err := readParagraphs(d)
	c, first := o.value(e, shown), o.column
	if o.column += count(e, "number-columns-repeated"); err != nil || c.blank() {
		return err
	}
	if o.column > maxColumns {
		return tooLarge(o.file)
	}
	for column := first; column < o.column; column++ {
		c.Column = int32(column)
		o.pending = append(o.pending, c)
	}
	if rows := count(e, "number-rows-spanned"); rows > 1 {
		o.merges = append(o.merges, area{o.row, first, o.row + rows - 1, first})
	}
	return nil
}

var (
	// unfit is a number that is cut to fit its column.
	unfit       = regexp.MustCompile(`^#+$|\dE[+-]\d+$`)
	isoDuration = strings.NewReplacer("PT", "", "H", "h", "M", "m", "S", "s")
)

func (o *ods) value(e xml.StartElement, shown string) Cell {
	kind := attribute(e, "value-type")
	for _, a := range e.Attr {
		// LibreOffice marks an error in an attribute of its own, of the same local name.
		if a.Name.Local == "value-type" && a.Value == "error" || a.Name.Local == "formula" && kind == "" && shown == "" {
			return Cell{Text: shown, Kind: Failed}
		}
	}
	switch kind {
	case "float", "percentage", "currency":
		c, _ := number(attribute(e, "value"))
		if c.Kind != Number || shown == "" || unfit.MatchString(shown) {
			return c
		}
		return c.shownAs(shown)
	case "boolean":
		return Cell{Text: strings.ToUpper(attribute(e, "boolean-value")), Kind: Number}
	case "date":
		return o.partsShown(e).iso(attribute(e, "date-value"))
	case "time":
		length, err := time.ParseDuration(isoDuration.Replace(attribute(e, "time-value")))
		if err != nil {
			return Cell{Text: shown, Kind: Unshown}
		}
		return duration(length.Hours() / 24)
	}
	return Cell{Text: cmp.Or(shown, attribute(e, "string-value"))}
}

func (o *ods) partsShown(cell xml.StartElement) dateParts {
	name := cmp.Or(attribute(cell, "style-name"), o.rowStyle)
	if name == "" && o.column < len(o.columns) {
		name = o.columns[o.column]
	}
	for depth := 0; depth < 20 && o.styles[name].data == ""; depth++ {
		name = o.styles[name].parent
	}
	return o.dates[o.styles[name].data]
}

// readParagraphs reads to the end of a cell, leaving out comments, drawings and phonetic guides.
func readParagraphs(d *xml.Decoder) (string, error) {
	var text strings.Builder
	for depth, paragraphs := 1, 0; depth > 0; {
		token, err := d.Token()
		if err != nil {
			return "", err
		}
		switch t := token.(type) {
		case xml.StartElement:
			switch name := t.Name.Local; {
			case depth == 1 && name != "p" && name != "h", name == "ruby-text", name == "annotation":
				if err := d.Skip(); err != nil {
					return "", err
				}
				continue
			case depth == 1:
				if paragraphs++; paragraphs > 1 {
					text.WriteByte('\n')
				}
			case name == "line-break":
				text.WriteByte('\n')
			case name == "s" || name == "tab": // a book keeps one space of several
				text.WriteByte(' ')
			}
			depth++
		case xml.EndElement:
			depth--
		case xml.CharData:
			if depth > 1 {
				text.Write(t)
			}
		}
	}
	return text.String(), nil
}
