package ui

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/output"
	"dtbmeta/model/library"
)

var reportExtensions = []string{"html", "csv"}

// writerOf chooses a report's format by its file's name.
func writerOf(r *library.Report, path string) func(io.Writer) error {
	if strings.EqualFold(filepath.Ext(path), ".csv") {
		return r.WriteCSV
	}
	return r.WriteHTML
}

func (e *editor) report() {
	e.app.chooseOutput(msg.T("exporting.report"), e.location().Path(), reportExtensions, func(path string) {
		d, shelf := e.draft.Copy(), e.app.library
		var rows *library.Collection
		if shelf != nil {
			rows = shelf.rows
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
			return writerOf(r, path)(w)
		})
	})
}

func (v *libraryView) report() {
	title := msg.T("exporting.report")
	v.withScope(title, func(indexes []int) {
		v.app.chooseOutput(title, v.path, reportExtensions, func(path string) {
			rows, options := v.rows, v.options()
			task(v.app, msg.T("shelf.checking"), func(ctx context.Context, report func(library.Progress)) ([]string, error) {
				r := library.Check(ctx, rows.Books(indexes), options, report)
				defer r.Close()
				if ctx.Err() != nil {
					return nil, nil
				}
				r.Among(rows)
				return nil, output.Write(ctx, path, writerOf(r, path))
			}, func(problems []string, stopped bool) { v.wrote(path, problems, stopped) })
		})
	})
}
