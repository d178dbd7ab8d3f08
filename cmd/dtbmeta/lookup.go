package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
)

// lookup holds the flags that say what to ask and which hit to take.
type lookup struct {
	catalogue, isbn string
	record          int
	picked          bool
}

func (a *app) lookupCommand() *cobra.Command {
	var m merging
	var l lookup
	var c *cobra.Command
	c = a.verb("lookup", 1, 1, func(ctx context.Context, args []string) error {
		if l.catalogue, l.picked = cmp.Or(l.catalogue, a.settings.Catalogue), c.Flags().Changed("record"); l.catalogue == "" {
			return usageError(c, msg.Err("lookup.noCatalogue"))
		}
		in, err := exchange.FindCatalogue(l.catalogue)
		if err != nil {
			return err
		}
		j, err := a.newJob(ctx, args[0], m.reading, m.writing)
		if err != nil {
			return err
		}
		takes, err := m.choices(j.options.Profile)
		if err != nil {
			return err
		}
		var records library.Import
		switch {
		case !j.several() && (!j.all || l.picked || l.isbn != ""):
			records, err = a.lookUpOne(ctx, j, in, l)
		case l.picked || l.isbn != "":
			err = usageError(c, msg.Err("lookup.oneBookOnly"))
		default:
			records, err = a.lookUpMany(ctx, j, in)
		}
		if err != nil {
			return err
		}
		return a.write(ctx, takes.job(j, records))
	})
	c.Flags().StringVar(&l.catalogue, "catalogue", "", msg.T("flag.catalogue"))
	c.Flags().StringVar(&l.isbn, "isbn", "", msg.T("flag.isbn"))
	c.Flags().IntVar(&l.record, "record", 0, msg.T("flag.hit"))
	complete(c, "catalogue", completeCatalogue)
	a.addMergingFlags(c, &m)
	return c
}

func (a *app) lookUpOne(ctx context.Context, j job, in exchange.Catalogue, l lookup) (none library.Import, _ error) {
	o := j.options
	o.Recover = false // that is for the edit to do, and to tell of
	d, err := draft.Open(j.first[0], o)
	if err != nil {
		return none, err
	}
	q := exchange.QueryOf(d)
	q.ISBN = cmp.Or(l.isbn, q.ISBN)
	if err := q.Check(); err != nil {
		return none, err
	}
	a.log.Lines(msg.T("lookup.asking", "server", in.Address(), "query", q.String()))
	hits, err := in.Search(ctx, q)
	if err != nil {
		return none, err
	}
	a.out.Lines(changeLines(nil, hits.Notes)...)
	record, listed := hits.Match, recordList(&exchange.File{Records: hits.Records})
	switch at := slices.IndexFunc(hits.Records, func(r *exchange.Record) bool { return r.Number == l.record }); {
	case hits.Records == nil:
		return none, msg.Wrap(draft.ErrRefused, "exchange.labelled", "label", in.Address(), "text", hits.Doubt.String())
	case l.picked && at < 0:
		return none, errors.Join(msg.Err("lookup.noSuchHit", "number", strconv.Itoa(l.record)), listed)
	case l.picked:
		record = hits.Records[at]
	case record == nil:
		return none, errors.Join(msg.Wrap(draft.ErrRefused, "lookup.choose", "doubt", hits.Doubt.String()), listed)
	}
	a.out.Lines(record.Label())
	return library.ImportOf(record), nil
}

func (a *app) lookUpMany(ctx context.Context, j job, in exchange.Catalogue) (library.Import, error) {
	a.log.Lines(msg.T("lookup.askingAll", "server", in.Address()))
	bar := a.progress(msg.T("lookup.progress"))
	defer bar.close()
	sure, others, err := library.LookUp(ctx, j.books, in, j.options, bar.update)
	for _, other := range others {
		a.log.Lines(other.String())
		a.raise(faulty)
	}
	return sure, err
}
