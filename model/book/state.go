package book

import (
	"slices"

	"dtbmeta/model/catalog"
)

// Edits is how a book's metadata should be, in a form that can be kept as JSON.
type Edits struct {
	// Items are the items of the NCC or package, in the order in which they are to stand.
	Items []Item `json:"items"`
	// UniqueID is the id by which a package names its unique identifier.
	UniqueID string `json:"uniqueId,omitempty"`
	// Repairs are changes to anything else.
	Repairs []Repair `json:"repairs,omitempty"`
}

// Clone returns edits that can be changed without changing these.
func (e Edits) Clone() Edits {
	e.Items, e.Repairs = slices.Clone(e.Items), slices.Clip(e.Repairs)
	return e
}

// Equal reports whether two sets of edits, one of which came from the other, are the same.
func (e Edits) Equal(other Edits) bool {
	return e.UniqueID == other.UniqueID && len(e.Repairs) == len(other.Repairs) &&
		slices.EqualFunc(e.Items, other.Items, func(a, b Item) bool { return a.ID == b.ID && a.Equal(b) })
}

// State is a book with edits laid over it. Its methods make no judgement of values.
type State struct {
	Book   *Book
	Schema *catalog.Schema
	Edits
	// SharesUID, if it is set, reports whether another book of the same run has an identifier.
	SharesUID func(uid string) bool
}

// NewState returns a book as its files have it, under a profile.
func NewState(b *Book, profile *catalog.Profile) *State {
	return &State{Book: b, Schema: profile.For(b.Standard), Edits: Edits{Items: slices.Clone(b.Items), UniqueID: b.parsed.opf.uniqueID}}
}

// FieldOf returns the field that an item belongs to, or nil.
func (s *State) FieldOf(item Item) *catalog.Field { return s.Schema.Match(item.Name, item.Element) }

// Of returns the items of a field in order, blank ones too. For nil it returns those that belong to no field.
func (s *State) Of(f *catalog.Field) []Item {
	var items []Item
	for _, item := range s.Items {
		if s.FieldOf(item) == f {
			items = append(items, item)
		}
	}
	return items
}

// Values returns the values of a field that are not blank, tidied.
func (s *State) Values(key catalog.Key) []string {
	f := s.Schema.Field(key)
	if f == nil {
		return nil
	}
	var values []string
	for _, item := range s.Items {
		if !item.Blank() && s.FieldOf(item) == f {
			values = append(values, f.Clean(item.Value))
		}
	}
	return values
}

// Value returns the first of Values, or "".
func (s *State) Value(key catalog.Key) string {
	if values := s.Values(key); len(values) > 0 {
		return values[0]
	}
	return ""
}

// Item returns the item with an ID.
func (s *State) Item(id ItemID) (Item, bool) {
	if i := s.index(id); i >= 0 {
		return s.Items[i], true
	}
	return Item{}, false
}

// index looks outwards from the item's place in the file, which edits seldom move it far from.
func (s *State) index(id ItemID) int {
	start, _ := s.Book.position(id)
	start = min(start, len(s.Items))
	for down, up := start-1, start; down >= 0 || up < len(s.Items); down, up = down-1, up+1 {
		if up < len(s.Items) && s.Items[up].ID == id {
			return up
		}
		if down >= 0 && s.Items[down].ID == id {
			return down
		}
	}
	return -1
}

// Kept reports whether a save writes an item. One that was emptied, or added and left empty, is not written.
func (s *State) Kept(item Item) bool {
	if !item.Blank() {
		return true
	}
	original, ok := s.Book.Original(item.ID)
	return ok && original.Blank()
}

// Saved returns the items that a save writes.
func (s *State) Saved() []Item {
	return slices.DeleteFunc(slices.Clone(s.Items), func(item Item) bool { return !s.Kept(item) })
}

// Set gives an item a value.
func (s *State) Set(id ItemID, value string) {
	if i := s.index(id); i >= 0 {
		s.Items[i].Value = value
	}
}

// SetAttr gives an item an attribute. An empty value removes it.
func (s *State) SetAttr(id ItemID, name catalog.Attr, value string) {
	i := s.index(id)
	if i < 0 {
		return
	}
	attrs := slices.Clone(s.Items[i].Attrs)
	switch at := slices.IndexFunc(attrs, func(a Attribute) bool { return a.Name == name }); {
	case at >= 0 && value == "":
		attrs = slices.Delete(attrs, at, at+1)
	case at >= 0:
		attrs[at].Value = value
	case value != "":
		attrs = append(attrs, Attribute{name, value})
	}
	// The file's order is kept, so that removing and retyping an attribute is no change.
	original, _ := s.Book.Original(id)
	rank := func(a Attribute) int {
		if at := slices.IndexFunc(original.Attrs, func(o Attribute) bool { return o.Name == a.Name }); at >= 0 {
			return at
		}
		return len(original.Attrs)
	}
	slices.SortStableFunc(attrs, func(a, b Attribute) int { return rank(a) - rank(b) })
	s.Items[i].Attrs = attrs
}

// Remove takes an item out.
func (s *State) Remove(id ItemID) {
	if i := s.index(id); i >= 0 {
		s.Items = slices.Delete(s.Items, i, i+1)
	}
}

// Swap makes two items change places.
func (s *State) Swap(a, b ItemID) {
	if i, j := s.index(a), s.index(b); i >= 0 && j >= 0 && s.Items[i].Element == s.Items[j].Element {
		s.Items[i], s.Items[j] = s.Items[j], s.Items[i]
	}
}

// Rename gives an item another name. Where that makes an element a meta or the
// reverse, a new item takes its place, with those attributes that it may have.
func (s *State) Rename(id ItemID, name string) ItemID {
	i := s.index(id)
	if i < 0 {
		return 0
	}
	item, f := s.Items[i], s.Schema.Named(name)
	if element := f != nil && f.Element; element == item.Element {
		s.Items[i].Name = name
		return id
	}
	s.Remove(id)
	id = s.Add(name, item.Value)
	for _, a := range item.Attrs {
		if a.Name == catalog.AttrLang || f != nil && slices.Contains(f.Attrs, a.Name) {
			s.SetAttr(id, a.Name, a.Value)
		}
	}
	return id
}
