package ui

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
)

func isImportable(path string) bool {
	return slices.Contains(exchange.Extensions(), strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
}

func (a *app) chooseImport(chosen func(path string)) {
	a.choose(kit.FileRequest{Kind: kit.OpenFile, Title: msg.T("importing.choose"), Extensions: exchange.Extensions()}, chosen)
}

func (a *app) readImport(path string, read func(*exchange.File)) {
	profile := a.profile
	kit.Go(func() (*exchange.File, error) { return exchange.Open(path, profile) }, func(file *exchange.File, err error) {
		if err != nil {
			a.window.Error(msg.T("importing.failed"), err)
			return
		}
		read(file)
	})
}

func (e *editor) importFile() { e.app.chooseImport(e.importFrom) }

// importFrom previews the file's record for this book, and lets the user pick one if none matches.
func (e *editor) importFrom(path string) {
	e.app.readImport(path, func(file *exchange.File) {
		if e.closed {
			return
		}
		source := filepath.Base(path)
		if matched, _ := file.Match([]exchange.Target{exchange.TargetOf(e.draft)}); matched[0] != nil {
			e.previewImport(source, matched[0], file.Notes)
			return
		}
		records := slices.DeleteFunc(slices.Clone(file.Records), func(r *exchange.Record) bool { return !r.Fault.IsZero() })
		labels := make([]string, len(records))
		for i, r := range records {
			labels[i] = r.Label()
		}
		text := msg.T("importing.noMatch", "file", source)
		if unread := len(file.Records) - len(records); unread > 0 {
			text += "\n" + msg.N("importing.unreadable", unread)
		}
		e.app.pick(msg.T("importing.pick"), text, labels, func(i int) { e.previewImport(source, records[i], file.Notes) })
	})
}

// chooseModel asks for another book, and gives what may travel from it.
func (a *app) chooseModel(chosen func(name string, record *exchange.Record)) {
	options := draft.Options{Profile: a.profile}
	from := func(l book.Location) {
		kit.Go(func() (*draft.Draft, error) { return draft.Load(context.Background(), l, options) }, func(d *draft.Draft, err error) {
			if err != nil {
				a.window.Error(msg.T("open.failed"), err)
				return
			}
			name, _ := splitPath(l.Path())
			chosen(name, exchange.FromBook(d))
		})
	}
	a.choose(kit.FileRequest{Kind: kit.OpenFile, Title: msg.T("importing.chooseBook"), Extensions: bookExtensions}, func(path string) {
		kit.Go(func() ([]book.Location, error) { return book.Find(path) }, func(found []book.Location, err error) {
			switch {
			case err != nil:
				a.window.Error(msg.T("open.failed"), err)
			case len(found) == 0:
				a.window.Error(msg.T("open.failed"), msg.Err("book.notBook", "path", path))
			case len(found) == 1:
				from(found[0])
			default:
				a.askWhich(found, from)
			}
		})
	})
}

func (e *editor) copyFromBook() {
	e.app.chooseModel(func(name string, record *exchange.Record) { e.previewImport(name, record, nil) })
}
