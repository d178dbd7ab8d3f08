package exchange

import (
	"io"

	"dtbmeta/model/internal/sheet"
)

var xlsxFormat = format{
	name: XLSX, extensions: []string{"xlsx"}, binary: true,
	recognise: func(in *input) bool { return sheet.IsWorkbook(in.data) },
	read:      (*File).readWorkbook,
	write:     func(w io.Writer) Writer { return &sheetWriter{out: w, write: sheet.WriteXLSX} },
}

var odsFormat = format{name: "ods", extensions: []string{"ods"}, binary: true, recognise: xlsxFormat.recognise, read: xlsxFormat.read}

var csvFormat = format{
	name: CSV, extensions: []string{"csv", "tsv", "txt"},
	recognise: func(*input) bool { return true },
	read:      (*File).readCSV,
	write:     func(w io.Writer) Writer { return &sheetWriter{out: w, write: sheet.WriteCSV} },
}

func (f *File) readWorkbook(in *input) error {
	tables, err := sheet.ReadWorkbook(f.Path, in.data)
	if err != nil {
		return err
	}
	return f.readTables(tables, newHeaders(in.profile))
}

func (f *File) readCSV(in *input) error {
	headers := newHeaders(in.profile)
	table, err := sheet.ReadCSV(f.Path, in.text, headers.known)
	if err != nil {
		return err
	}
	return f.readTables([]sheet.Table{table}, headers)
}
