package editor

import (
	"path/filepath"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
)

// ImportFile asks for a sheet or a record to import.
func (e *Editor) ImportFile() { ask.ImportFile(e.shell, e.ImportFrom) }

// ImportFrom previews the file's record for this book, and lets the user pick one if none matches.
func (e *Editor) ImportFrom(path string) {
	ask.ReadImport(e.shell, path, func(file *exchange.File) {
		if e.closed {
			return
		}
		source := filepath.Base(path)
		record, records := library.RecordFor(e.draft, file)
		if record != nil {
			e.previewImport(source, record, file.Notes)
			return
		}
		labels := make([]string, len(records))
		for i, r := range records {
			labels[i] = r.Label()
		}
		text := msg.T("importing.noMatch", "file", source)
		if unread := len(file.Records) - len(records); unread > 0 {
			text += "\n" + msg.N("importing.unreadable", unread)
		}
		dialog.Pick(e.shell.Window(), msg.T("importing.pick"), text, labels, func(i int) { e.previewImport(source, records[i], file.Notes) })
	})
}

// CopyFromBook previews another book's values in this one.
func (e *Editor) CopyFromBook() {
	ask.OtherBook(e.shell, func(name string, record *exchange.Record) { e.previewImport(name, record, nil) })
}
