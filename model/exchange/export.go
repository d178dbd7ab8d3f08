package exchange

import (
	"io"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/marc"
	"dtbmeta/model/internal/sheet"
)

// Format is a format that books are exported to. Its text is the name that the command takes.
type Format string

// The formats.
const (
	XLSX    Format = "xlsx"
	CSV     Format = "csv"
	DC      Format = "dc"
	NTL     Format = "ntl"
	MARCXML Format = "marcxml"
)

// Formats lists every format.
func Formats() []Format { return []Format{XLSX, CSV, DC, NTL, MARCXML} }

// ParseFormat returns the format with a name, in any case.
func ParseFormat(name string) (Format, error) { return parseWord(name, Formats()) }

func parseWord[T ~string](word string, words []T) (T, error) {
	if found := T(strings.ToLower(word)); slices.Contains(words, found) {
		return found, nil
	}
	names := make([]string, len(words))
	for i, w := range words {
		names[i] = string(w)
	}
	return "", msg.Err("exchange.notOneOf", "value", word, "values", msg.List(names, len(names)))
}

// Label returns the format's name for people.
func (f Format) Label() string { return msg.T("exchange.format." + string(f)) }

// Extension returns the usual end of a file's name, with its dot.
func (f Format) Extension() string {
	if f == XLSX || f == CSV {
		return "." + string(f)
	}
	return ".xml"
}

// Writer exports books one at a time and keeps none of them. Records are written
// as they come; a sheet's text is held until Close, when its columns are known.
type Writer interface {
	// Add exports a book as its draft has it, unsaved edits included.
	Add(d *draft.Draft) error
	// Close finishes the export. It does not close the underlying writer.
	Close() error
}

// NewWriter starts an export.
func NewWriter(w io.Writer, format Format) (Writer, error) {
	format, err := ParseFormat(string(format))
	switch format {
	case XLSX:
		return &sheetWriter{out: w, write: sheet.WriteXLSX}, nil
	case CSV:
		return &sheetWriter{out: w, write: sheet.WriteCSV}, nil
	case DC:
		return &dcWriter{out: w}, nil
	case NTL:
		return newNTLWriter(w), nil
	case MARCXML:
		return marcWriter{marc.NewWriter(w)}, nil
	}
	return nil, err
}
