package shelf

import (
	"slices"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

func (v *Shelf) openRow(row int) {
	chosen := v.rows.Row(v.listed[row])
	if chosen.Err != nil && chosen.Location.Entry == "" {
		dialog.Error(v.shell.Window(), msg.T("open.failed"), chosen.Err)
		return
	}
	v.walk = v.listed
	v.shell.OpenListed(chosen.Location)
}

// PlaceOf returns a book's place, from 1, in the list that is being walked, or 0.
func (v *Shelf) PlaceOf(l book.Location) (place, of int) {
	if v.walk == nil && !v.scanning {
		v.walk = v.listed
	}
	index, ok := v.rows.Index(l)
	if !ok {
		return 0, len(v.walk)
	}
	return slices.Index(v.walk, index) + 1, len(v.walk)
}

// Neighbour returns the next readable book of the walk, or for -1 the previous one.
func (v *Shelf) Neighbour(from book.Location, by int) (book.Location, bool) {
	place, of := v.PlaceOf(from)
	for i := place - 1 + by; place > 0 && i >= 0 && i < of; i += by {
		if row := v.rows.Row(v.walk[i]); row.Err == nil {
			return row.Location, true
		}
	}
	return book.Location{}, false
}

// Point puts the table's cursor on a book, for when the user comes back to it.
func (v *Shelf) Point(l book.Location) {
	if index, ok := v.rows.Index(l); ok && slices.Contains(v.listed, index) {
		v.table.Select(slices.Index(v.listed, index))
	}
}

// OpenBook opens the book under the cursor.
func (v *Shelf) OpenBook() { v.openRow(max(v.table.Cursor(), 0)) }
