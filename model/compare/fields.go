package compare

import (
	"slices"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/internal/family"
)

// Field is a field, or the items of one name, whose values differ.
type Field struct {
	// Key is catalog.UID for the unique identifier, and the item's name for one that is no field.
	Key             catalog.Key
	Label           string
	Expected, Found []string

	// record brings the expected values with their attributes.
	record *exchange.Record
}

// TakeOver gives a draft of the delivered book the expected values, as one undo step.
// The error wraps draft.ErrRefused where an import or an assignment would be refused.
func (f Field) TakeOver(d *draft.Draft) error {
	p := exchange.NewPreview(d, f.record, exchange.Replace)
	for i, c := range p.Changes {
		p.Changes[i].Ticked = strings.EqualFold(string(c.Key), string(f.Key))
		// A value that the book cannot hold is left out of a preview. That is for the assignment to refuse.
		if len(c.Incoming) < len(f.Expected) {
			p.Changes[i].Ticked = false
		}
	}
	if p.Ticked() > 0 || len(p.Faults) > 0 {
		return p.Apply(d)
	}
	values := f.Expected
	if uid, ok := d.UID(); ok && f.Key == catalog.Identifier {
		values = append([]string{uid.Value}, values...)
	}
	_, err := d.Assign(false, draft.Assignment{Action: draft.Set, Name: string(f.Key), Values: values})
	return err
}

// compareRecord asks that the book has each value that the record states. It may have more.
func (p *Pair) compareRecord(d *draft.Draft) {
	preview := exchange.NewPreview(d, p.Record, exchange.Replace)
	p.Faults = preview.Faults
	for _, note := range preview.Notes {
		// What a catalogue has and no book can hold is an import's concern.
		if !strings.HasPrefix(note.ID(), "exchange.unplaced") {
			p.Notes = append(p.Notes, note)
		}
	}
	for _, c := range preview.Changes {
		f := d.Schema().Field(c.Key)
		lacking := func(stated string) bool {
			return !slices.ContainsFunc(c.Current, func(value string) bool { return satisfies(f, value, stated) })
		}
		if removal := len(c.Result) < len(c.Current) && len(c.Incoming) == 0; removal || slices.ContainsFunc(c.Incoming, lacking) {
			p.Fields = append(p.Fields, Field{c.Key, c.Label, c.Incoming, c.Current, p.Record})
		}
	}
}

// satisfies is same, but lets a record be vaguer than the book: 2021 for a day in it, en for en-GB.
func satisfies(f *catalog.Field, value, stated string) bool {
	vaguer := f != nil && (f.Kind == catalog.KindDate || f.Kind == catalog.KindLanguage) && strings.HasPrefix(f.Plain(value), f.Plain(stated)+"-")
	return vaguer || same(f, value, stated)
}

// differingFields compares the fields that both books' standards have, and the items that are no field.
func differingFields(earlier, d *draft.Draft) []Field {
	var fields []Field
	var record *exchange.Record
	consider := func(f *catalog.Field, key catalog.Key, label string, expected, found []string) {
		if !sameValues(f, expected, found) {
			if record == nil {
				record = exchange.FromBook(earlier)
			}
			fields = append(fields, Field{key, label, expected, found, record})
		}
	}
	across := family.Of(earlier.Book().Standard) != family.Of(d.Book().Standard)
	for _, f := range d.Schema().Fields {
		switch {
		case earlier.Schema().Field(f.Key) == nil, across && f.Key == catalog.Format:
		case f.Key == catalog.Identifier:
			wasUID, wasOthers := identifiers(earlier)
			uid, others := identifiers(d)
			consider(nil, catalog.UID, f.Label(), wasUID, uid)
			// An NCC has room for no other.
			if !across {
				consider(f, f.Key, msg.T("exchange.otherIdentifiers"), wasOthers, others)
			}
		default:
			consider(f, f.Key, f.Label(), earlier.Values(f.Key), d.Values(f.Key))
		}
	}
	var names []string
	for _, item := range slices.Concat(d.Items(nil), earlier.Items(nil)) {
		name := strings.ToLower(item.Name)
		if !slices.Contains(names, name) && (!across || strings.HasPrefix(name, "prod:")) {
			names = append(names, name)
			consider(nil, catalog.Key(item.Name), item.Name, otherValues(earlier, name), otherValues(d, name))
		}
	}
	return fields
}

func identifiers(d *draft.Draft) (unique, others []string) {
	uid, _ := d.UID()
	for _, item := range d.Items(d.Schema().Field(catalog.Identifier)) {
		switch value := strings.Clone(catalog.OneLine(item.Value)); {
		case value == "":
		case item.ID == uid.ID:
			unique = append(unique, value)
		default:
			others = append(others, value)
		}
	}
	return unique, others
}

func otherValues(d *draft.Draft, name string) []string {
	var values []string
	for _, item := range d.Items(nil) {
		if strings.EqualFold(item.Name, name) && !item.Blank() {
			values = append(values, catalog.OneLine(item.Value))
		}
	}
	return values
}

// sameValues reports whether two lists hold the same values, in any order.
func sameValues(f *catalog.Field, a, b []string) bool {
	if len(a) == 1 && len(b) == 1 {
		return same(f, a[0], b[0])
	}
	sorted := func(values []string) []string {
		all := make([]string, len(values))
		for i, value := range values {
			all[i] = f.Plain(value)
		}
		slices.Sort(all)
		return all
	}
	return slices.Equal(sorted(a), sorted(b))
}

// same reports whether two values differ in spelling at most. The field is nil for an item that is none.
func same(f *catalog.Field, a, b string) bool {
	a, b = f.Plain(a), f.Plain(b)
	if f == nil || f.Kind != catalog.KindClock {
		return a == b
	}
	first, firstOK := catalog.ParseClock(a)
	second, secondOK := catalog.ParseClock(b)
	// DAISY 2.02 states whole seconds.
	slack := time.Millisecond
	if first%time.Second == 0 || second%time.Second == 0 {
		slack = time.Second
	}
	return a == b || firstOK && secondOK && (first-second).Abs() < slack
}
