package book

import (
	"path"
	"slices"
	"strings"

	"dtbmeta/model/catalog"
)

// View is a book's markup files as its repairs leave them, with the copies of
// its items in them. It stays true while only the items are edited.
type View struct {
	// Contents is nil until the book has been measured.
	Contents *Contents
	// Documents starts with the NCC or package, and goes on as the Contents' do.
	Documents []*Document
	Copies    []Copy

	schema  *catalog.Schema
	repairs []Repair
}

// Copy is one value of a field, repeated in any number of places outside the items.
type Copy struct {
	Field *catalog.Field
	Value string
	// Unique is set for copies of the unique identifier.
	Unique bool
	// Binding is set where the copy should agree with the item, and unset where it may rightly differ.
	Binding bool
	// Title is set for title elements.
	Title  bool
	Places []Place

	source   ItemID // the item that the copy equalled, or has been aligned with
	aligned  bool
	required bool
}

// Place is a spot in a document.
type Place struct {
	Document *Document
	Spot     int
}

// View returns the view of the state's repairs. It returns earlier, which may be nil, if that is still true.
func (s *State) View(c *Contents, earlier *View) *View {
	if v := earlier; v != nil && v.Contents == c && v.schema == s.Schema && len(v.repairs) == len(s.Repairs) &&
		(len(s.Repairs) == 0 || &v.repairs[0] == &s.Repairs[0]) {
		return v
	}
	documents := []*Document{s.Book.Main}
	if c != nil {
		documents = append(documents, c.Documents...)
	}
	v := &View{Contents: c, Documents: repaired(documents, s.Repairs), schema: s.Schema, repairs: s.Repairs}
	v.Copies = s.findCopies(v.Documents)
	return v
}

func (s *State) findCopies(documents []*Document) []Copy {
	type origin struct {
		field *catalog.Field
		value string
	}
	type identity struct {
		origin
		source                                    ItemID
		unique, binding, title, aligned, required bool
	}
	sources := make(map[origin]ItemID, len(s.Book.Items))
	for _, item := range slices.Backward(s.Book.Items) {
		sources[origin{s.FieldOf(item), catalog.OneLine(item.Value)}] = item.ID
	}
	var copies []Copy
	groups := map[identity]int{}
	for _, d := range documents {
		for i, spot := range d.Spots {
			c := s.copyAt(d, spot)
			if c.Field == nil {
				continue
			}
			id := identity{origin{c.Field, spot.Value}, spot.source, c.Unique, c.Binding, c.Title, spot.aligned, c.required}
			group, ok := groups[id]
			if !ok {
				c.Value, c.aligned, c.source = spot.Value, spot.aligned, spot.source
				if !c.aligned {
					c.source = sources[origin{c.Field, catalog.OneLine(c.Value)}]
				}
				group, copies = len(copies), append(copies, c)
				groups[id] = group
			}
			copies[group].Places = append(copies[group].Places, Place{d, i})
		}
	}
	return copies
}

// copyAt says what a spot is a copy of. The Field is nil if it is none.
func (s *State) copyAt(d *Document, spot Spot) Copy {
	packaged := s.Book.Standard.Packaged()
	uid := func() Copy { return Copy{Field: s.Schema.Field(catalog.Identifier), Unique: true, Binding: true} }
	switch {
	case spot.Kind == TitleSpot:
		// A content document's title may be that of its chapter.
		binding := d.Role != Content || strings.TrimSpace(spot.Value) == ""
		return Copy{Field: s.Schema.Field(catalog.Title), Title: true, Binding: binding, required: true}
	case spot.Kind == UIDSpot && s.isOurs(d, spot):
		return uid()
	case spot.Kind != MetaSpot || d.Role == NCC || d.Role == Package:
		return Copy{}
	case packaged && strings.EqualFold(spot.Name, "dtb:uid"):
		return uid()
	}
	f := s.Schema.Named(spot.Name)
	switch {
	case f == nil || f.Key == catalog.Charset || f.Key == catalog.Generator:
		return Copy{} // these two describe the file that they stand in
	case f.Section == catalog.Technical:
		inSMIL := f.Key == catalog.Format && (d.Role == SMIL || d.Role == MasterSMIL)
		return Copy{Field: f, Binding: inSMIL, required: inSMIL}
	case f.Key == catalog.Identifier && !packaged:
		return uid()
	}
	// A DTBook is a publication too, with an identifier and a date of its own.
	own := d.Role == DTBook && (f.Key == catalog.Identifier || f.Key == catalog.Date)
	return Copy{Field: f, Binding: !own, required: f.Key == catalog.Title && d.Role != Content}
}

// isOurs tells this book from the others that a distInfo may list.
func (s *State) isOurs(d *Document, book Spot) bool {
	if !slices.ContainsFunc(d.Spots, func(other Spot) bool { return other.Kind == UIDSpot && other.whole != book.whole }) {
		return true
	}
	return strings.EqualFold(path.Join(path.Dir(slashed(d.Name)), book.Name), slashed(s.Book.Main.Name))
}

// Resolve returns the value that a copy will have once the state is saved, and
// whether it is kept: a copy that is not required goes when its item does.
func (s *State) Resolve(c Copy) (value string, kept bool) {
	if c.Unique {
		uid, _ := s.UID()
		was := s.originalUID()
		tidied := uid.Value != was && catalog.OneLine(c.Value) == catalog.OneLine(was)
		if !uid.Blank() && (c.aligned || tidied || s.UIDChanged()) {
			return s.uidAsCopied(uid), true
		}
		return c.Value, c.Value != "" || !c.aligned
	}
	if c.source == 0 {
		return c.Value, true
	}
	item, exists := s.Item(c.source)
	original, _ := s.Book.Original(c.source)
	switch {
	case !exists || !s.Kept(item):
		return c.Value, c.required && (c.Value != "" || !c.aligned)
	case s.FieldOf(item) == c.Field && (c.aligned || item.Value != original.Value):
		return c.Field.Clean(item.Value), true
	}
	return c.Value, true
}

// uidAsCopied is trimmed for a package, as validators trim the package's value and not the copies.
func (s *State) uidAsCopied(uid Item) string {
	if s.Book.Standard.Packaged() {
		return strings.TrimSpace(uid.Value)
	}
	return uid.Value
}
