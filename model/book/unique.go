package book

import (
	"slices"
	"strconv"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

// Marked returns the identifiers that claim to be the unique one. A sound book has exactly one.
func (s *State) Marked() []Item {
	identifiers := s.Of(s.Schema.Field(catalog.Identifier))
	if !family.Of(s.Book.Standard).MarksUID {
		first := max(slices.IndexFunc(identifiers, func(item Item) bool { return !item.Blank() }), 0)
		return identifiers[first:min(first+1, len(identifiers))]
	}
	return slices.DeleteFunc(identifiers, func(item Item) bool { return s.UniqueID == "" || item.Attr(attrID) != s.UniqueID })
}

// UID returns the book's unique identifier: the first that is marked, or else the only one there is.
func (s *State) UID() (Item, bool) {
	if marked := s.Marked(); len(marked) > 0 {
		return marked[0], true
	}
	if all := s.Of(s.Schema.Field(catalog.Identifier)); len(all) == 1 {
		return all[0], true
	}
	return Item{}, false
}

// MakeUnique makes an identifier the one that a package names as unique.
func (s *State) MakeUnique(id ItemID) {
	item, ok := s.Item(id)
	if !ok || !family.Of(s.Book.Standard).MarksUID {
		return
	}
	if own := item.Attr(attrID); own != "" && own != s.UniqueID && !s.idTaken(own, id) {
		s.UniqueID = own
		return
	}
	for _, other := range s.Marked() {
		s.SetAttr(other.ID, attrID, "")
	}
	for n := 1; !catalog.IsToken(s.UniqueID) || s.idTaken(s.UniqueID, id); n++ {
		if s.UniqueID = "uid"; n > 1 {
			s.UniqueID += strconv.Itoa(n)
		}
	}
	s.SetAttr(id, attrID, s.UniqueID)
}

func (s *State) idTaken(xmlID string, except ItemID) bool {
	return s.Book.parsed.opf.ids[xmlID] ||
		slices.ContainsFunc(s.Items, func(item Item) bool { return item.ID != except && item.Attr(attrID) == xmlID })
}

// originalUID returns the unique identifier as the file has it.
func (s *State) originalUID() string {
	uid, _ := (&State{Book: s.Book, Schema: s.Schema, Edits: Edits{Items: s.Book.Items, UniqueID: s.Book.parsed.opf.uniqueID}}).UID()
	return uid.Value
}

// UIDChanged reports whether the book has another unique identifier than its file has, white space aside.
func (s *State) UIDChanged() bool {
	uid, _ := s.UID()
	return !uid.Blank() && catalog.OneLine(uid.Value) != catalog.OneLine(s.originalUID())
}
