package main

import (
	"context"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// read hands each book to take, in order, and writes nothing. take gets an error only for a book among several.
func (a *app) read(ctx context.Context, s selection, o draft.Options, take func(book.Location, *draft.Draft, error) error) error {
	bar := a.progress(msg.T("progress.reading"))
	defer bar.close()
	for r := range library.Load(ctx, s.books, o, func(d *draft.Draft) (*draft.Draft, error) { return d, nil }) {
		switch {
		case r.Err != nil && !s.several():
			return r.Err
		case r.Err != nil:
			a.raise(s.failure(r.Location))
		case r.Value.Contents().Interrupted:
			a.log.Lines(msg.T("cli.pair", "name", pathOf(r.Location), "value", msg.T("check.interrupted")))
		}
		if err := take(r.Location, r.Value, r.Err); err != nil {
			return err
		}
		bar.update(r.Progress)
	}
	return ctx.Err()
}
