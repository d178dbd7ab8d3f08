package library

import (
	"context"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
)

// LookUp asks a catalogue about each book in turn, and returns the import of the sure matches with a word on every other book.
// It writes nothing, passes over a book that cannot be read, and stops at the server's first fault.
func LookUp(ctx context.Context, books Books, in exchange.Catalogue, o draft.Options, progress func(Progress)) (sure Import, others []msg.Text, err error) {
	var locations []book.Location
	var queries []exchange.Query
	for r := range Run(ctx, books, opening(o, exchange.QueryOf)) {
		if r.Err == nil {
			locations, queries = append(locations, r.Location), append(queries, r.Value)
		}
	}
	sure.records = map[place]*exchange.Record{}
	// The volumes of a set ask the same.
	known := map[exchange.Query]*exchange.Hits{}
	for i, q := range queries {
		progress(Progress{Done: i, Total: len(queries)})
		if why := q.Check(); why != nil {
			others = append(others, msg.New("exchange.labelled", "label", locations[i].Path(), "text", why.Error()))
			continue
		}
		if known[q] == nil {
			hits, err := in.Search(ctx, q)
			if err != nil {
				return Import{}, nil, err
			}
			hits.Records, known[q] = nil, hits
		}
		if hits := known[q]; hits.Sure {
			sure.Books, sure.records[placeOf(locations[i])] = append(sure.Books, locations[i]), hits.Match
		} else {
			others = append(others, msg.New("exchange.labelled", "label", locations[i].Path(), "text", hits.Doubt.String()))
		}
	}
	return sure, others, ctx.Err()
}
