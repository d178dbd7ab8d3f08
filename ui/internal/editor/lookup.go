package editor

import (
	"context"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/ask"
)

// LookUp shows what a catalogue would be asked about this book, and previews the record that is found.
func (e *Editor) LookUp() {
	q := exchange.QueryOf(e.draft)
	sent := layout.Column()
	entry := func(label, value string) *kit.Entry {
		entry := kit.Named(label, kit.NewEntry())
		entry.SetTextSilently(value)
		sent.Add(layout.Labelled(7, kit.NewText(label), entry))
		return entry
	}
	schema := e.draft.Schema()
	isbn, title, creator := entry(msg.T("lookup.isbn"), q.ISBN), entry(schema.Field(catalog.Title).Label(), q.Title), entry(schema.Field(catalog.Creator).Label(), q.Creator)
	sent.Add(kit.NewSecondary(msg.T("lookup.order")).Small())
	ask.Catalogue(e.shell, sent, func(in exchange.Catalogue, closeQuery func()) {
		q.ISBN, q.Title, q.Creator = catalog.OneLine(isbn.Text), catalog.OneLine(title.Text), catalog.OneLine(creator.Text)
		e.search(in, q, closeQuery)
	})
}

func (e *Editor) search(in exchange.Catalogue, q exchange.Query, closeQuery func()) {
	window, title := e.shell.Window(), msg.T("lookup.title")
	ctx, cancel := context.WithCancel(context.Background())
	waiting := dialog.ShowProgress(window, title, cancel)
	waiting.Set(0, 1, msg.T("lookup.waiting", "server", in.Address()))
	kit.Go(func() (*exchange.Hits, error) { return in.Search(ctx, q) }, func(hits *exchange.Hits, err error) {
		defer cancel()
		switch waiting.Close(); {
		case ctx.Err() != nil || e.closed:
		case err != nil:
			dialog.Error(window, title, err)
		case hits.Records == nil:
			dialog.Info(window, title, msg.T("lookup.tryAgain", "doubt", hits.Doubt.String()))
		default:
			e.chooseHit(in, hits, closeQuery)
		}
	})
}

func (e *Editor) chooseHit(in exchange.Catalogue, hits *exchange.Hits, closeQuery func()) {
	take := func(record *exchange.Record) {
		closeQuery()
		e.previewImport(msg.T("exchange.labelled", "label", in.Label(), "text", record.Label()), record, hits.Notes)
	}
	if hits.Match != nil {
		take(hits.Match)
		return
	}
	text := []string{hits.Doubt.String()}
	for _, note := range hits.Notes[:min(len(hits.Notes), 3)] {
		text = append(text, note.String())
	}
	labels := make([]string, len(hits.Records))
	for i, r := range hits.Records {
		labels[i] = r.Label()
	}
	dialog.Pick(e.shell.Window(), msg.T("importing.pick"), strings.Join(text, "\n"), labels, func(i int) { take(hits.Records[i]) })
}
