package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"dtbmeta/internal/msg"
)

// workbook reads XLSX as a stream. excelize tells a cell's type only after
// loading the whole worksheet, blank cells included, which no limit could bound.
type workbook struct {
	builder
	parts    map[string]*zip.File
	strings  []string
	formats  []numberFormat // by style
	from1904 bool
}

// ReadWorkbook returns the visible worksheets of an XLSX file, and names other kinds of workbook.
func ReadWorkbook(file string, data []byte) ([]Table, error) {
	if isCompound(data) {
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
			return nil, msg.Err("sheet.encrypted", "file", file)
		}
		return nil, msg.Err("sheet.xls", "file", file)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, msg.Wrap(err, "sheet.damaged", "file", file)
	}
	w := workbook{builder: builder{file: file}, parts: map[string]*zip.File{}}
	var size uint64
	for _, part := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
		// archive/zip fails a member that outgrows its stated size.
		if size += min(part.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return nil, msg.Err("sheet.unpacksTooLarge", "file", file)
		}
	}
	switch {
	case w.parts["content.xml"] != nil:
		return nil, msg.Err("sheet.ods", "file", file)
	case w.parts["xl/workbook.bin"] != nil || w.parts["index/document.iwa"] != nil:
		return nil, msg.Err("sheet.otherWorkbook", "file", file)
	case w.parts["xl/workbook.xml"] == nil:
		return nil, msg.Err("sheet.otherZip", "file", file)
	case size > max(smallUnpacked, maxRatio*uint64(len(data))):
		return nil, msg.Err("sheet.overpacked", "file", file)
	}
	tables, err := w.read()
	var worded *msg.Error
	if err != nil && !errors.As(err, &worded) {
		err = msg.Wrap(err, "sheet.damaged", "file", file)
	}
	return tables, err
}

// walk calls visit at the start of each element of a part. A part is read at most once.
func (w *workbook) walk(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	part := w.parts[name]
	if part == nil {
		return io.ErrUnexpectedEOF
	}
	delete(w.parts, name)
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	for d := xml.NewDecoder(r); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if start, ok := token.(xml.StartElement); ok {
			err = visit(d, start)
		}
		if err != nil {
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *workbook) read() ([]Table, error) {
	worksheets := map[string]string{}
	err := w.walk("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
		target, absolute := strings.CutPrefix(strings.ToLower(attribute(e, "Target")), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		switch kind := path.Base(attribute(e, "Type")); {
		case kind == "worksheet":
			worksheets[attribute(e, "Id")] = target
		case kind == "sharedStrings" && w.parts[target] != nil:
			return w.readStrings(target)
		case kind == "styles" && w.parts[target] != nil:
			return w.readStyles(target)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var tables []Table
	err = w.walk("xl/workbook.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local == "workbookPr" {
			w.from1904 = w.from1904 || attribute(e, "date1904") == "1" || attribute(e, "date1904") == "true"
		}
		part, state := worksheets[attribute(e, "id")], attribute(e, "state")
		if e.Name.Local != "sheet" || part == "" || state != "" && state != "visible" {
			return nil
		}
		w.rows = nil
		err := w.readCells(part)
		tables = append(tables, Table{attribute(e, "name"), w.rows})
		return err
	})
	return tables, err
}
