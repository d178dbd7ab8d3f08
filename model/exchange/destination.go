package exchange

import (
	"cmp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

const producerPrefix = "prod:"

// destination is the place in a book for one entry: a field, or the items of one name.
// The unique identifier is a destination apart from the other identifiers.
type destination struct {
	*catalog.Field
	unique bool
	other  bool // made up here, for items that are no field
}

func otherDestination(schema *catalog.Schema, name string) destination {
	return destination{Field: &catalog.Field{
		Key: catalog.Key(name), Name: name, Kind: catalog.KindText, Repeats: true, Attrs: schema.OtherAttrs(),
	}, other: true}
}

func isProducerItem(name string) bool {
	return strings.HasPrefix(name, producerPrefix) && len(name) > len(producerPrefix) && catalog.IsToken(name)
}

// destinationFor finds an entry's place in a book, if the book's standard has one.
func (r *Record) destinationFor(s *book.State, e entry) (destination, bool) {
	if e.key == catalog.UID {
		return destination{Field: s.Schema.Field(catalog.Identifier), unique: true}, true
	}
	f := cmp.Or(s.Schema.Field(e.key), s.Schema.Named(e.name))
	if f == nil && r.profile != nil {
		f = r.profile.For(s.Book.Standard).Field(e.key)
	}
	if f == nil && isProducerItem(e.name) {
		return otherDestination(s.Schema, e.name), true
	}
	return destination{Field: f}, f != nil
}

// destinationsOf lists a book's fields and then its producer's items. The unique identifier is not among them.
func destinationsOf(s *book.State) []destination {
	destinations := make([]destination, 0, len(s.Schema.Fields))
	for _, f := range s.Schema.Fields {
		destinations = append(destinations, destination{Field: f})
	}
	for _, item := range s.Of(nil) {
		seen := func(at destination) bool { return at.other && strings.EqualFold(at.Name, item.Name) }
		if isProducerItem(item.Name) && !item.Blank() && !slices.ContainsFunc(destinations, seen) {
			destinations = append(destinations, otherDestination(s.Schema, item.Name))
		}
	}
	return destinations
}

func (at destination) key() catalog.Key {
	if at.unique {
		return catalog.UID
	}
	return at.Key
}

func (at destination) label() string {
	switch {
	case at.other:
		return at.Name
	case at.Key == catalog.Identifier && !at.unique:
		return msg.T("exchange.otherIdentifiers")
	}
	return at.Label()
}

// room returns how many values the destination holds, or -1 for any number.
func (at destination) room() int {
	switch {
	case at.Repeats && !at.unique:
		return -1
	case at.Key == catalog.Identifier && !at.unique:
		return 0
	}
	return 1
}

// items returns the destination's items, blank ones too.
func (at destination) items(s *book.State) []book.Item {
	if at.Key == catalog.Identifier {
		uid, _ := s.UID()
		return slices.DeleteFunc(s.Of(at.Field), func(item book.Item) bool { return (item.ID == uid.ID) != at.unique })
	}
	if s.Schema.Field(at.Key) == at.Field {
		return s.Of(at.Field)
	}
	return slices.DeleteFunc(s.Of(nil), func(item book.Item) bool { return !strings.EqualFold(item.Name, at.Name) })
}

func (at destination) filled(s *book.State) []book.Item {
	return slices.DeleteFunc(at.items(s), book.Item.Blank)
}

// shown returns an item's value as it is exported.
func (at destination) shown(item book.Item) string { return at.Show(at.Clean(item.Value)) }

// values returns the destination's values as they are stored, with the attributes that a user may give.
func (at destination) values(s *book.State) []value {
	var values []value
	for _, item := range at.filled(s) {
		values = append(values, value{text: at.Clean(item.Value), attrs: at.allowed(item.Attrs)})
	}
	return values
}

func (at destination) allowed(attrs []book.Attribute) []book.Attribute {
	return slices.DeleteFunc(slices.Clone(attrs), func(a book.Attribute) bool {
		return a.Value == "" || !slices.Contains(at.Attrs, a.Name)
	})
}

func attrOf(attrs []book.Attribute, name catalog.Attr) string {
	return book.Item{Attrs: attrs}.Attr(name)
}

// stateOf returns a draft's items for reading only.
func stateOf(d *draft.Draft) *book.State {
	uid, _ := d.UID()
	return &book.State{Book: d.Book(), Schema: d.Schema(), Edits: book.Edits{Items: d.All(), UniqueID: uid.Attr("id")}}
}

func uidOf(s *book.State) string {
	uid, _ := s.UID()
	return catalog.OneLine(uid.Value)
}

// attribute returns a list of one attribute, or none if the value is empty.
func attribute(name catalog.Attr, value string) []book.Attribute {
	if value == "" {
		return nil
	}
	return []book.Attribute{{Name: name, Value: value}}
}
