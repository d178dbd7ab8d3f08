package sheet

import (
	"encoding/xml"
	"net/url"
	"path"
	"strings"

	"dtbmeta/internal/msg"
)

// xlsx reads a workbook as a stream. excelize tells a cell's type only after
// loading the whole worksheet, blank cells included, which no limit could bound.
type xlsx struct {
	*workbook
	strings  []string
	formats  []numberFormat // by style
	from1904 bool
	display  display
}

// relations calls visit with each part that a part refers to. The package itself is the part with no name.
func (w *workbook) relations(from string, visit func(id, kind, part string) error) error {
	folder, name := path.Split(from)
	return w.walk(folder+"_rels/"+name+".rels", func(_ *xml.Decoder, e xml.StartElement) error {
		target := partName(attribute(e, "Target"))
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		target = strings.TrimPrefix(path.Clean(target), "/")
		if plain, err := url.PathUnescape(target); err == nil && w.parts[target] == nil {
			target = strings.ToLower(plain)
		}
		return visit(attribute(e, "Id"), path.Base(attribute(e, "Type")), target)
	})
}

// mainPart returns the name of the part that lists the worksheets.
func (w *workbook) mainPart() string {
	main := "xl/workbook.xml"
	// Some writers leave the list out, and rely on the usual name.
	_ = w.relations("", func(_, kind, part string) error {
		if kind == "officeDocument" {
			main = part
		}
		return nil
	})
	return main
}

func (w *xlsx) read(main string) ([]Table, error) {
	worksheets := map[string]string{}
	err := w.relations(main, func(id, kind, part string) error {
		switch {
		case kind == "worksheet":
			worksheets[id] = part
		case kind == "sharedStrings" && w.parts[part] != nil:
			return w.readStrings(part)
		case kind == "styles" && w.parts[part] != nil:
			return w.readStyles(part)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(worksheets) == 0 {
		return nil, msg.Err("sheet.otherZip", "file", w.file)
	}
	var tables []Table
	err = w.walk(main, func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local == "workbookPr" {
			w.from1904 = w.from1904 || attribute(e, "date1904") == "1" || attribute(e, "date1904") == "true"
		}
		part, state := worksheets[attribute(e, "id")], attribute(e, "state")
		if e.Name.Local != "sheet" || part == "" || state != "" && state != "visible" {
			return nil
		}
		err := w.readCells(part)
		tables, w.rows = append(tables, Table{attribute(e, "name"), w.rows}), nil
		return err
	})
	return tables, err
}
