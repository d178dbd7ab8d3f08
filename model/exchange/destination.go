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

// slot is the place in a book for one entry: a field, or the items of one name.
// The unique identifier is a slot apart from the other identifiers.
type slot struct {
	*catalog.Field
	unique bool
	other  bool // made up here, for items that are no field
}

func otherSlot(schema *catalog.Schema, name string) slot {
	return slot{Field: &catalog.Field{
		Key: catalog.Key(name), Name: name, Kind: catalog.KindText, Repeats: true, Attrs: schema.OtherAttrs(),
	}, other: true}
}

func isProducerItem(name string) bool {
	return strings.HasPrefix(name, producerPrefix) && len(name) > len(producerPrefix) && catalog.IsToken(name)
}

// slotFor finds an entry's place in a book, if the book's standard has one.
func (r *Record) slotFor(s *book.State, e entry) (slot, bool) {
	if e.key == catalog.UID {
		return slot{Field: s.Schema.Field(catalog.Identifier), unique: true}, true
	}
	f := cmp.Or(s.Schema.Field(e.key), s.Schema.Named(e.name))
	if f == nil && r.profile != nil {
		f = r.profile.For(s.Book.Standard).Field(e.key)
	}
	if f == nil && isProducerItem(e.name) {
		return otherSlot(s.Schema, e.name), true
	}
	return slot{Field: f}, f != nil
}

// slotsOf lists a book's fields and then its producer's items. The unique identifier is not among them.
func slotsOf(s *book.State) []slot {
	slots := make([]slot, 0, len(s.Schema.Fields))
	for _, f := range s.Schema.Fields {
		slots = append(slots, slot{Field: f})
	}
	for _, item := range s.Of(nil) {
		seen := func(at slot) bool { return at.other && strings.EqualFold(at.Name, item.Name) }
		if isProducerItem(item.Name) && !item.Blank() && !slices.ContainsFunc(slots, seen) {
			slots = append(slots, otherSlot(s.Schema, item.Name))
		}
	}
	return slots
}

func (at slot) key() catalog.Key {
	if at.unique {
		return catalog.UID
	}
	return at.Key
}

func (at slot) label() string {
	switch {
	case at.other:
		return at.Name
	case at.Key == catalog.Identifier && !at.unique:
		return msg.T("exchange.otherIdentifiers")
	}
	return at.Label()
}

// room returns how many values the slot holds, or -1 for any number.
func (at slot) room() int {
	switch {
	case at.Repeats && !at.unique:
		return -1
	case at.Key == catalog.Identifier && !at.unique:
		return 0
	}
	return 1
}

// items returns the slot's items, blank ones too.
func (at slot) items(s *book.State) []book.Item {
	if at.Key == catalog.Identifier {
		uid, _ := s.UID()
		return slices.DeleteFunc(s.Of(at.Field), func(item book.Item) bool { return (item.ID == uid.ID) != at.unique })
	}
	if s.Schema.Field(at.Key) == at.Field {
		return s.Of(at.Field)
	}
	return slices.DeleteFunc(s.Of(nil), func(item book.Item) bool { return !strings.EqualFold(item.Name, at.Name) })
}

func (at slot) filled(s *book.State) []book.Item {
	return slices.DeleteFunc(at.items(s), book.Item.Blank)
}

// shown returns an item's value as it is exported.
func (at slot) shown(item book.Item) string { return at.Show(at.Clean(item.Value)) }

// values returns the slot's values as they are stored, with the attributes that a user may give.
func (at slot) values(s *book.State) []value {
	var values []value
	for _, item := range at.filled(s) {
		values = append(values, value{text: at.Clean(item.Value), attrs: at.allowed(item.Attrs)})
	}
	return values
}

func (at slot) allowed(attrs []book.Attribute) []book.Attribute {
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
