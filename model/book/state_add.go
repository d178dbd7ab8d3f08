package book

import (
	"slices"
	"strings"

	"dtbmeta/model/catalog"
)

// Add adds an item beside its kin.
func (s *State) Add(name, value string) ItemID {
	f := s.Schema.Named(name)
	item := Item{Name: name, Value: value, Element: f != nil && f.Element}
	at := s.placeFor(item, f)
	// An item that replaces a removed one takes over its place and its copies.
	if removed, ok := s.removedFrom(f); ok {
		item.ID, item.Name, item.Line = removed.ID, removed.Name, removed.Line
		if len(s.Of(f)) == 0 {
			at = 1 + lastIndex(s.Items, func(other Item) bool { return other.ID < item.ID })
		}
	} else {
		item.ID = ItemID(len(s.Book.Main.Spots) + 1)
		for _, other := range s.Items {
			item.ID = max(item.ID, other.ID+1)
		}
	}
	s.Items = slices.Insert(s.Items, at, item)
	if f != nil && f.Key == catalog.Identifier && len(s.Of(f)) == 1 {
		s.MakeUnique(item.ID)
	}
	return item.ID
}

func (s *State) removedFrom(f *catalog.Field) (Item, bool) {
	present := make([]bool, len(s.Book.Main.Spots)+1)
	for _, item := range s.Items {
		if int(item.ID) < len(present) {
			present[item.ID] = true
		}
	}
	for _, item := range s.Book.Items {
		if f != nil && !present[item.ID] && s.FieldOf(item) == f {
			return item, true
		}
	}
	return Item{}, false
}

// placeFor returns the index after the item's closest kin: its own field's last
// item, else the last with its prefix, else the last of its kind.
func (s *State) placeFor(item Item, f *catalog.Field) int {
	prefix := func(name string) string { return strings.ToLower(name[:strings.IndexAny(name, ":.")+1]) }
	for _, kin := range []func(Item) bool{
		func(other Item) bool { return other.Name == item.Name || f != nil && s.FieldOf(other) == f },
		func(other Item) bool { return prefix(other.Name) == prefix(item.Name) },
		func(Item) bool { return true },
	} {
		if i := lastIndex(s.Items, func(other Item) bool { return other.Element == item.Element && kin(other) }); i >= 0 {
			return i + 1
		}
	}
	if item.Element {
		return 0
	}
	return len(s.Items)
}

func lastIndex(items []Item, matches func(Item) bool) int {
	for i, item := range slices.Backward(items) {
		if matches(item) {
			return i
		}
	}
	return -1
}
