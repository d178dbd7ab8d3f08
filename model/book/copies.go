package book

import (
	"slices"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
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
	type identity struct {
		fieldValue
		source                                    ItemID
		unique, binding, title, aligned, required bool
	}
	sources := make(map[fieldValue]ItemID, len(s.Book.Items))
	for _, item := range slices.Backward(s.Book.Items) {
		sources[fieldValue{s.FieldOf(item), catalog.OneLine(item.Value)}] = item.ID
	}
	var copies []Copy
	groups := map[identity]int{}
	for _, d := range documents {
		for i, spot := range s.Book.OwnSpots(d) {
			c := s.copyAt(d, spot)
			if c.Field == nil {
				continue
			}
			id := identity{fieldValue{c.Field, spot.Value}, spot.source, c.Unique, c.Binding, c.Title, spot.aligned, c.required}
			group, ok := groups[id]
			if !ok {
				c.Value, c.aligned, c.source = spot.Value, spot.aligned, spot.source
				if !c.aligned {
					c.source = sources[fieldValue{c.Field, catalog.OneLine(c.Value)}]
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
	family := family.Of(s.Book.Standard)
	uid := func() Copy { return Copy{Field: s.Schema.Field(catalog.Identifier), Unique: true, Binding: true} }
	switch {
	case spot.Kind == TitleSpot && d.Role != OtherXML:
		// A content document's title may be that of its chapter.
		binding := d.Role != Content || strings.TrimSpace(spot.Value) == ""
		return Copy{Field: s.Schema.Field(catalog.Title), Title: true, Binding: binding, required: true}
	case spot.Kind == UIDSpot:
		return uid()
	case spot.Kind != MetaSpot || d.Role == NCC || d.Role == Package:
		return Copy{}
	case strings.EqualFold(spot.Name, family.UIDMeta):
		return uid()
	}
	f := s.Schema.Named(spot.Name)
	switch {
	case f == nil || f.Key == catalog.Charset || f.Key == catalog.Generator:
		return Copy{} // these two describe the file that they stand in
	case f.Section == catalog.Technical:
		inSMIL := f.Key == catalog.Format && (d.Role == SMIL || d.Role == MasterSMIL)
		return Copy{Field: f, Binding: inSMIL, required: inSMIL}
	case f.Name == family.UIDMeta: // under an old name
		return uid()
	}
	// A DTBook is a publication too, with an identifier and a date of its own.
	own := d.Role == DTBook && (f.Key == catalog.Identifier || f.Key == catalog.Date)
	return Copy{Field: f, Binding: !own, required: f.Key == catalog.Title && d.Role != Content}
}
