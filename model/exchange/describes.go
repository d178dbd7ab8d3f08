package exchange

import (
	"slices"

	"dtbmeta/model/catalog"
)

// Describes returns what a record says that its book can be known by, and that book's title.
func (r *Record) Describes() (Target, string) {
	isbns := validISBNs(slices.Concat(r.isbns, r.texts(catalog.Source), r.texts(catalog.Identifier)))
	return Target{Path: r.path, UID: r.uid, ISBNs: isbns}, catalog.OneLine(first(r.texts(catalog.Title)))
}
