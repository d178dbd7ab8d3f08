package draft

import (
	"slices"
	"strconv"
	"time"

	"dtbmeta/model/catalog"
)

// stamp writes what a save that changes something records of itself. It leaves what the user has edited.
func (d *Draft) stamp(o SaveOptions) {
	opened := d.opened()
	today := o.Now.Format(time.DateOnly)
	set := func(f *catalog.Field, value string) {
		if f != nil && value != "" && slices.Equal(opened.Values(f.Key), d.Values(f.Key)) {
			d.Replace(f, []string{value})
		}
	}
	for _, f := range d.Schema().Fields {
		switch empty := f.Stamp != "" && d.Value(f.Key) == ""; {
		case f.Stamp == catalog.ModifiedBy, f.Stamp == catalog.CreatedBy && empty:
			set(f, o.User)
		case f.Stamp == catalog.ModifiedOn, f.Stamp == catalog.CreatedOn && empty:
			set(f, today)
		}
	}
	if !o.RaiseRevision {
		return
	}
	// A revision that is not a number is the user's to mend: counting on from it would lose it.
	stated := d.Value(catalog.Revision)
	if n, err := strconv.Atoi(stated); err == nil && n >= 0 || stated == "" {
		set(d.Schema().Field(catalog.Revision), strconv.Itoa(n+1))
	}
	set(d.Schema().Field(catalog.RevisionDate), today)
}
