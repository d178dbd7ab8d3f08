package ui

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/output"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
)

func (a *app) exportItems() []kit.Command {
	if a.editor == nil && a.library == nil {
		return nil
	}
	var items []kit.Command
	for _, format := range exchange.Formats() {
		items = append(items, a.onEither("", msg.T("exporting.format", "format", format.Label()), noKey,
			func(e *editor) { e.export(format) }, func(v *libraryView) { v.export(format) }))
	}
	return items
}

// chooseOutput suggests the name of what is open.
func (a *app) chooseOutput(title, subject string, extensions []string, chosen func(path string)) {
	name, _ := splitPath(subject)
	name = strings.TrimSuffix(name, ".zip") + "." + extensions[0]
	a.choose(kit.FileRequest{Kind: kit.SaveFile, Title: title, Name: name, Extensions: extensions}, chosen)
}

func extensionOf(format exchange.Format) []string {
	return []string{strings.TrimPrefix(format.Extension(), ".")}
}

// writeOutput writes a file of one book in the background.
func (e *editor) writeOutput(path string, write func(io.Writer) error) {
	background(func() error { return output.Write(context.Background(), path, write) }, func(err error) {
		if err != nil {
			e.app.window.Error(msg.T("exporting.failed"), err)
			return
		}
		e.say(msg.T("exporting.done", "file", filepath.Base(path)))
	})
}

func (e *editor) export(format exchange.Format) {
	e.app.chooseOutput(msg.T("menu.export"), e.location().Path(), extensionOf(format), func(path string) {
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

func (v *libraryView) export(format exchange.Format) {
	title := msg.T("menu.export")
	v.withScope(title, func(indexes []int) {
		v.app.chooseOutput(title, v.path, extensionOf(format), func(path string) {
			books, read := v.rows.Books(indexes), opening(v.options(), func(d *draft.Draft) *draft.Draft { return d })
			task(v.app, title, func(ctx context.Context, report func(library.Progress)) (problems []string, _ error) {
				err := output.Write(ctx, path, func(w io.Writer) error {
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
			}, func(problems []string, stopped bool) { v.wrote(path, problems, stopped) })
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

func (v *libraryView) wrote(path string, problems []string, stopped bool) {
	if stopped {
		return
	}
	v.say(msg.T("exporting.done", "file", filepath.Base(path)))
	if len(problems) > 0 {
		v.app.showProblems(v.said, msg.N("exporting.leftOut", len(problems)), problems)
	}
}
