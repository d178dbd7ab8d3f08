package editor

import (
	"context"
	"errors"
	"io"
	"path/filepath"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
)

// writeOutput writes a file of one book in the background.
func (e *Editor) writeOutput(path string, write func(io.Writer) error) {
	kit.Do(func() error { return library.WriteFile(context.Background(), path, write) }, func(err error) {
		if err != nil {
			dialog.Error(e.shell.Window(), msg.T("exporting.failed"), err)
			return
		}
		e.say(msg.T("exporting.done", "file", filepath.Base(path)))
	})
}

// Export writes the book's metadata, with its edits, to a file.
func (e *Editor) Export(format exchange.Format) {
	ask.ExportFile(e.shell, e.Location().Path(), format, func(path string) {
		d := e.draft.Copy()
		e.writeOutput(path, func(w io.Writer) error {
			writer, err := exchange.NewWriter(w, format)
			if err != nil {
				return err
			}
			return errors.Join(writer.Add(d), writer.Close())
		})
	})
}

// Report writes the book's findings to a file.
func (e *Editor) Report() {
	ask.ReportFile(e.shell, e.Location().Path(), func(path string) {
		d := e.draft.Copy()
		var rows *library.Collection
		if e.library != nil {
			rows = e.library.Rows()
		}
		e.writeOutput(path, func(w io.Writer) error {
			if d.Contents() == nil {
				contents, err := d.Book().Measure(context.Background(), nil)
				if err != nil {
					return err
				}
				d.Attach(contents)
			}
			r := library.ReportOn(d)
			defer r.Close()
			if rows != nil {
				r.Among(rows)
			}
			return ask.ReportWriter(r, path)(w)
		})
	})
}
