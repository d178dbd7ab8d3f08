package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
)

// workbook is the zip of an XLSX or ODS file.
type workbook struct {
	builder
	parts map[string]*zip.File
	// spare is how much more the file may come to, where a count stands for many cells.
	spare int64
}

func partName(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// ReadWorkbook returns the visible worksheets of an XLSX or ODS file, and names other kinds of workbook.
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
		w.parts[partName(part.Name)] = part
		// archive/zip fails a member that outgrows its stated size.
		if size += min(part.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return nil, msg.Err("sheet.unpacksTooLarge", "file", file)
		}
	}
	if w.spare = max(smallUnpacked, maxRatio*int64(len(data))); int64(size) > w.spare {
		return nil, msg.Err("sheet.overpacked", "file", file)
	}
	var tables []Table
	switch main := w.mainPart(); {
	case w.parts["content.xml"] != nil || w.parts["encrypted-package"] != nil:
		tables, err = w.readODS()
	case w.parts["xl/workbook.bin"] != nil || w.parts["index/document.iwa"] != nil:
		return nil, msg.Err("sheet.otherWorkbook", "file", file)
	case w.parts[main] == nil:
		return nil, msg.Err("sheet.otherZip", "file", file)
	default:
		tables, err = (&xlsx{workbook: &w}).read(main)
	}
	for i := range tables {
		tables[i].Rows = slices.DeleteFunc(tables[i].Rows, func(r Row) bool { return len(r.Cells) == 0 })
	}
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
