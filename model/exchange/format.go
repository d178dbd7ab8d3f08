package exchange

import (
	"io"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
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
	MARC    Format = "marc"
)

// format is all that the program knows of one kind of file. Its label is the message "exchange.format." and its name.
type format struct {
	name Format
	// extensions have no dot. An export is given the first.
	extensions []string
	// binary formats are recognised by their bytes, and are not for a terminal.
	binary bool
	// streams is set if read can take a feed.
	streams   bool
	recognise func(*input) bool
	read      func(*File, *input) error
	write     func(io.Writer) Writer // nil if the format is only read
}

// formats feeds detection, the command's --to, the window's dialogs and the manual.
// Detection goes from the last to the first, since CSV takes any text, and Dublin Core any XML.
func formats() []format {
	return []format{xlsxFormat, odsFormat, csvFormat, dcFormat, ntlFormat, marcXMLFormat, binaryMARCFormat, mnemonicFormat, onixFormat}
}

// Formats lists every format that books are exported to.
func Formats() []Format {
	var names []Format
	for _, f := range formats() {
		if f.write != nil {
			names = append(names, f.name)
		}
	}
	return names
}

// Extensions lists the usual ends of the names of files that Open reads, without the dot, for a file dialog.
func Extensions() []string {
	var all []string
	for _, f := range formats() {
		for _, extension := range f.extensions {
			if !slices.Contains(all, extension) {
				all = append(all, extension)
			}
		}
	}
	return all
}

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

func (f Format) entry() format {
	for _, known := range formats() {
		if known.name == f {
			return known
		}
	}
	return format{extensions: []string{"xml"}}
}

// Label returns the format's name for people.
func (f Format) Label() string { return msg.T("exchange.format." + string(f)) }

// Extension returns the usual end of a file's name, with its dot.
func (f Format) Extension() string { return "." + f.entry().extensions[0] }

// Binary reports whether the format is not text, and so is not for a terminal.
func (f Format) Binary() bool { return f.entry().binary }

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
	if err != nil {
		return nil, err
	}
	return format.entry().write(w), nil
}
