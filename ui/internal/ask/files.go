// Package ask has the dialogs that more than one screen opens.
package ask

import (
	"io"
	"path/filepath"
	"strings"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// BookExtensions are those of the files by which a book is opened.
var BookExtensions = []string{"html", "htm", "opf", "zip"}

// WhichBook asks for one of the books that share a folder.
func WhichBook(shell screen.Shell, found []book.Location, chosen func(book.Location)) {
	names := make([]string, len(found))
	for i, l := range found {
		names[i] = l.Entry
	}
	dialog.Pick(shell.Window(), msg.T("open.which"), msg.T("open.whichText", "folder", found[0].Root), names, func(i int) { chosen(found[i]) })
}

// outputFile suggests the name of what is open.
func outputFile(shell screen.Shell, title, subject string, extensions []string, chosen func(path string)) {
	name, _ := screen.SplitPath(subject)
	name = strings.TrimSuffix(name, ".zip") + "." + extensions[0]
	shell.ChooseFile(dialog.FileRequest{Kind: dialog.SaveFile, Title: title, Name: name, Extensions: extensions}, chosen)
}

// ExportFile asks where to write an export of subject, the path of a book or a library.
func ExportFile(shell screen.Shell, subject string, format exchange.Format, chosen func(path string)) {
	outputFile(shell, msg.T("menu.export"), subject, []string{strings.TrimPrefix(format.Extension(), ".")}, chosen)
}

// ReportFile asks where to write a report on subject.
func ReportFile(shell screen.Shell, subject string, chosen func(path string)) {
	outputFile(shell, msg.T("exporting.report"), subject, []string{"html", "csv"}, chosen)
}

// ReportWriter chooses a report's format by its file's name.
func ReportWriter(r *library.Report, path string) func(io.Writer) error {
	if strings.EqualFold(filepath.Ext(path), ".csv") {
		return r.WriteCSV
	}
	return r.WriteHTML
}
