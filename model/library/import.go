package library

import (
	"context"
	"errors"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
)

// Import is records on their way into books. Its Edit brings them in.
type Import struct {
	// Mode is empty for each record's DefaultMode.
	Mode exchange.Mode
	// Takes, unless it is nil, says which fields may change.
	Takes func(catalog.Key) bool
	// Books are those that have a record, and Unmatched the records that have no book.
	Books     []book.Location
	Unmatched []exchange.Unmatched

	records map[place]*exchange.Record
	// every, if not nil, is the record for every book.
	every *exchange.Record
}

// ImportOf returns the import of one record, such as a template, into any book.
func ImportOf(record *exchange.Record) Import { return Import{every: record} }

// Match finds each book's record in a file. It passes over a book that cannot be read, and writes nothing.
func Match(ctx context.Context, books Books, file *exchange.File, o draft.Options, progress func(Progress)) Import {
	var locations []book.Location
	var targets []exchange.Target
	for r := range Run(ctx, books, opening(o, exchange.TargetOf)) {
		if progress(r.Progress); r.Err == nil {
			locations, targets = append(locations, r.Location), append(targets, r.Value)
		}
	}
	records, unmatched := file.Match(targets)
	i := Import{Unmatched: unmatched, records: map[place]*exchange.Record{}}
	for n, record := range records {
		if record != nil {
			i.Books, i.records[placeOf(locations[n])] = append(i.Books, locations[n]), record
		}
	}
	return i
}

// RecordFor is Match for one open book. If the file has no record for it, the user may pick among the readable ones.
func RecordFor(d *draft.Draft, file *exchange.File) (record *exchange.Record, choices []*exchange.Record) {
	if matched, _ := file.Match([]exchange.Target{exchange.TargetOf(d)}); matched[0] != nil {
		return matched[0], nil
	}
	return nil, slices.DeleteFunc(slices.Clone(file.Records), func(r *exchange.Record) bool { return !r.Fault.IsZero() })
}

// opening reads only the NCC or package, which is all that matching and comparing need.
func opening[T any](o draft.Options, work func(*draft.Draft) T) func(context.Context, book.Location) (T, error) {
	o.Recover = false
	return func(_ context.Context, l book.Location) (result T, err error) {
		d, err := draft.Open(l, o)
		if err != nil {
			return result, err
		}
		return work(d), nil
	}
}

// Record returns the record for a book, or nil.
func (i Import) Record(l book.Location) *exchange.Record {
	if i.every != nil {
		return i.every
	}
	return i.records[placeOf(l)]
}

// ImportedField is a field in which some books differ from their records.
type ImportedField struct {
	Key   catalog.Key
	Label string
	Books int
}

// Fields finds the fields that the import could change in some books.
func (i Import) Fields(ctx context.Context, books Books, o draft.Options, progress func(Progress)) []ImportedField {
	var fields []ImportedField
	for r := range Run(ctx, books, opening(o, func(d *draft.Draft) []exchange.Change {
		if record := i.Record(d.Book().Location); record != nil {
			return exchange.NewPreview(d, record, exchange.Replace).Changes
		}
		return nil
	})) {
		progress(r.Progress)
		for _, change := range r.Value {
			at := slices.IndexFunc(fields, func(f ImportedField) bool { return f.Key == change.Key })
			if at < 0 {
				at, fields = len(fields), append(fields, ImportedField{Key: change.Key, Label: change.Label})
			}
			fields[at].Books++
		}
	}
	return fields
}

// Edit brings in the book's record, if it has one. Its notes show current beside
// incoming for the fields that stay, as the changes do for the rest.
func (i Import) Edit(d *draft.Draft) (notes []msg.Text, err error) {
	record := i.Record(d.Book().Location)
	if record == nil {
		return nil, nil
	}
	p := exchange.NewPreview(d, record, i.Mode)
	for _, fault := range p.Faults {
		err = errors.Join(err, msg.Wrap(draft.ErrRefused, "import.fault", "fault", fault.String()))
	}
	if err != nil {
		return nil, err
	}
	for n, c := range p.Changes {
		if i.Takes != nil && !i.Takes(c.Key) {
			p.Changes[n].Ticked = false
			continue
		}
		if !c.Ticked {
			notes = append(notes, msg.New("import.kept", "field", c.Label, "current", valueList(c.Current), "incoming", valueList(c.Incoming)))
		}
		if !c.Note.IsZero() {
			notes = append(notes, msg.New("cli.pair", "name", c.Label, "value", c.Note.String()))
		}
	}
	return append(notes, p.Notes...), p.Apply(d)
}

func valueList(values []string) string {
	if len(values) == 0 {
		return msg.T("change.empty")
	}
	return catalog.OneLine(strings.Join(values, "; "))
}
