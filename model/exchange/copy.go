package exchange

import (
	"cmp"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Offer is a field of a book that can go into a template.
type Offer struct {
	Key    catalog.Key
	Label  string
	Values []string
}

// Portable lists a book's filled fields, and its producer's items, that may go to another book.
func Portable(d *draft.Draft) []Offer {
	s := stateOf(d)
	var offers []Offer
	for _, at := range destinationsOf(s) {
		if values := shownValues(s, at); len(values) > 0 && at.travels() {
			offers = append(offers, Offer{at.Key, at.label(), textsOf(values)})
		}
	}
	return offers
}

// FromBook returns a book's Portable fields as a record, to preview against a book of any standard.
func FromBook(d *draft.Draft) *Record {
	s := stateOf(d)
	r := &Record{Number: 1, origin: fromCopy, wholeBook: true, summary: cmp.Or(brief(s.Value(catalog.Title)), s.Book.Location.Path())}
	for _, at := range destinationsOf(s) {
		e := entry{key: at.Key, values: at.values(s)}
		if isProducerItem(at.Name) {
			e.name = at.Name
		}
		if len(e.values) > 0 && at.travels() {
			r.entries = append(r.entries, e)
		}
	}
	return r
}

// travels reports whether a destination's values can be true of another book.
func (at destination) travels() bool {
	if !at.other {
		return at.Key != catalog.Identifier && at.DC != string(catalog.Identifier) && at.Section != catalog.Technical && at.Stamp == ""
	}
	// A producer's item may be a field of a profile that is not in use, or hold what the other standard has a field for.
	ntl, err := catalog.LoadProfile("ntl")
	if err != nil {
		return false
	}
	for _, standard := range []catalog.Standard{catalog.Daisy202, catalog.Z2005} {
		schema := ntl.For(standard)
		if f := cmp.Or(schema.Named(at.Name), schema.Lookup(strings.TrimPrefix(at.Name, producerPrefix))); f != nil {
			return destination{Field: f}.travels()
		}
	}
	return true
}
