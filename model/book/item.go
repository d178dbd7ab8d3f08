package book

import (
	"slices"
	"sort"
	"strings"

	"dtbmeta/model/catalog"
)

// ItemID identifies an item for as long as its book is open. No item has the ID 0.
type ItemID int

// Item is one piece of metadata in the NCC or package: a meta, or a Dublin Core element.
type Item struct {
	ID ItemID `json:"id"`
	// Name is spelt as in the file.
	Name    string `json:"name"`
	Value   string `json:"value"`
	Element bool   `json:"element,omitempty"`
	// Attrs are the item's other attributes, in file order. Items share them: do not change them in place.
	Attrs []Attribute `json:"attrs,omitempty"`
	// Line is 0 for an item that is not yet in the file.
	Line int `json:"line,omitempty"`
}

// Attribute is an attribute of an item. Its name is in lower case.
type Attribute struct {
	Name  catalog.Attr `json:"name"`
	Value string       `json:"value"`
}

// attrID is the attribute by which a package names its unique identifier.
const attrID catalog.Attr = "id"

// Attr returns the value of an attribute, or "".
func (i Item) Attr(name catalog.Attr) string {
	for _, a := range i.Attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return ""
}

// Blank reports whether the item has no value but white space.
func (i Item) Blank() bool { return strings.TrimSpace(i.Value) == "" }

// Equal reports whether two items would be written alike.
func (i Item) Equal(other Item) bool {
	return i.Name == other.Name && i.Value == other.Value && i.Element == other.Element && slices.Equal(i.Attrs, other.Attrs)
}

// itemsOf gives each item the ID of its spot's index plus one.
func itemsOf(d *Document) []Item {
	items := make([]Item, 0, len(d.Spots))
	for i, s := range d.Spots {
		if s.Kind == MetaSpot || s.Kind == ElementSpot {
			items = append(items, Item{ItemID(i + 1), s.Name, s.Value, s.Kind == ElementSpot, s.attrs, s.Line})
		}
	}
	return items
}

// Original returns an item as the file has it, unless it is new.
func (b *Book) Original(id ItemID) (Item, bool) {
	i, ok := b.position(id)
	if !ok {
		return Item{}, false
	}
	return b.Items[i], true
}

func (b *Book) position(id ItemID) (int, bool) {
	i := sort.Search(len(b.Items), func(i int) bool { return b.Items[i].ID >= id })
	return i, i < len(b.Items) && b.Items[i].ID == id
}
