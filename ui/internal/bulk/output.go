package bulk

import (
	"context"
	"errors"
	"io"
	"path/filepath"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/screen"
)

// Export writes the metadata of some books to one file.
func (j Jobs) Export(format exchange.Format) {
	title := msg.T("menu.export")
	j.withScope(title, func(indexes []int) {
		ask.ExportFile(j.shell, j.shelf.Path(), format, func(path string) {
			books, options := j.shelf.Rows().Books(indexes), j.options()
			read := func(_ context.Context, l book.Location) (*draft.Draft, error) { return draft.Open(l, options) }
			screen.Task(j.shell, title, func(ctx context.Context, report func(library.Progress)) (problems []string, _ error) {
				err := library.WriteFile(ctx, path, func(w io.Writer) error {
					writer, err := exchange.NewWriter(w, format)
					if err != nil {
						return err
					}
					for result := range library.Run(ctx, books, read) {
						if report(result.Progress); result.Err != nil {
							problems = append(problems, result.Err.Error())
						} else if err := writer.Add(result.Value); err != nil {
							return err
						}
					}
					return errors.Join(ctx.Err(), writer.Close())
				})
				return problems, unlessStopped(ctx, err)
			}, func(problems []string, stopped bool) { j.wrote(path, problems, stopped) })
		})
	})
}

// Report writes the findings of some books to one file.
func (j Jobs) Report() {
	title := msg.T("exporting.report")
	j.withScope(title, func(indexes []int) {
		ask.ReportFile(j.shell, j.shelf.Path(), func(path string) {
			rows, options := j.shelf.Rows(), j.options()
			screen.Task(j.shell, msg.T("shelf.checking"), func(ctx context.Context, report func(library.Progress)) ([]string, error) {
				r := library.Check(ctx, rows.Books(indexes), options, report)
				defer r.Close()
				if ctx.Err() != nil {
					return nil, nil
				}
				r.Among(rows)
				return nil, library.WriteFile(ctx, path, ask.ReportWriter(r, path))
			}, func(problems []string, stopped bool) { j.wrote(path, problems, stopped) })
		})
	})
}

// unlessStopped drops the error by which a cancelled job keeps its half-written file from replacing a whole one.
func unlessStopped(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return nil
	}
	return err
}

func (j Jobs) wrote(path string, problems []string, stopped bool) {
	if stopped {
		return
	}
	said := msg.T("exporting.done", "file", filepath.Base(path))
	j.shelf.Say(said)
	if len(problems) > 0 {
		screen.ShowProblems(j.shell, said, msg.N("exporting.leftOut", len(problems)), problems)
	}
}
