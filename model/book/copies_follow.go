package book

import (
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

// Resolver says what becomes of copies. It stays true until the state is edited.
type Resolver struct {
	state *State
	uid   Item
	// was is the unique identifier as the file has it, and wasTidy the same without stray white space.
	was, wasTidy string
	uidChanged   bool
	values       map[fieldValue]bool
}

type fieldValue struct {
	field *catalog.Field
	value string
}

// Resolver works out once what Resolve needs for every copy.
func (s *State) Resolver() *Resolver {
	r := &Resolver{state: s, was: s.originalUID(), uidChanged: s.UIDChanged()}
	r.uid, _ = s.UID()
	r.wasTidy = catalog.OneLine(r.was)
	return r
}

// Resolve returns the value that a copy will have once the state is saved, and
// whether it is kept: a copy that is not required goes when its value does.
func (r *Resolver) Resolve(c Copy) (value string, kept bool) {
	if c.Unique {
		return r.resolveUID(c)
	}
	if c.source == 0 {
		return c.Value, true
	}
	s := r.state
	item, exists := s.Item(c.source)
	original, _ := s.Book.Original(c.source)
	switch {
	case !exists || !s.Kept(item):
		return c.Value, c.required && (c.Value != "" || !c.aligned) || r.Has(c.Field, c.Value)
	case s.FieldOf(item) == c.Field && (c.aligned || item.Value != original.Value):
		return c.Field.Clean(item.Value), true
	}
	return c.Value, true
}

func (r *Resolver) resolveUID(c Copy) (value string, kept bool) {
	tidied := r.uid.Value != r.was && catalog.OneLine(c.Value) == r.wasTidy
	switch follows := c.aligned || tidied || r.uidChanged; {
	case !follows || r.uid.Blank():
		return c.Value, c.Value != "" || !c.aligned
	case family.Of(r.state.Book.Standard).StrictCopies:
		// Validators trim the package's value and not the copies.
		return strings.TrimSpace(r.uid.Value), true
	}
	return r.uid.Value, true
}

// Has reports whether one of a field's items has a value, white space and the case of a language aside.
func (r *Resolver) Has(f *catalog.Field, value string) bool {
	key := func(f *catalog.Field, value string) fieldValue {
		if f.Kind == catalog.KindLanguage {
			value = strings.ToLower(value)
		}
		return fieldValue{f, catalog.OneLine(value)}
	}
	if r.values == nil {
		r.values = make(map[fieldValue]bool, len(r.state.Items))
		for _, item := range r.state.Items {
			if own := r.state.FieldOf(item); own != nil && !item.Blank() {
				r.values[key(own, item.Value)] = true
			}
		}
	}
	return r.values[key(f, value)]
}
