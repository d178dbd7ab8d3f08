package catalog

import (
	"slices"
	"strings"

	"dtbmeta/internal/loose"
	"dtbmeta/model/internal/family"
)

// Schema is the fields of one standard under one profile.
type Schema struct {
	Standard Standard
	Profile  *Profile
	// Fields are in the order of the form.
	Fields []*Field

	byKey     map[Key]*Field
	exact     map[string]*Field
	spellings map[string]*Field // by lower-case name, older ones included
	spoken    map[string]*Field // by every name that a user may type
}

func newSchema(standard Standard, profile *Profile, fields []*Field) *Schema {
	slices.SortStableFunc(fields, func(a, b *Field) int {
		return slices.Index(Sections(), a.Section) - slices.Index(Sections(), b.Section)
	})
	s := &Schema{
		Standard: standard, Profile: profile, Fields: fields,
		byKey: map[Key]*Field{}, exact: map[string]*Field{}, spellings: map[string]*Field{}, spoken: map[string]*Field{},
	}
	for _, f := range fields {
		s.byKey[f.Key], s.exact[f.Name] = f, f
		s.spellings[strings.ToLower(f.Name)] = f
		if family.Of(standard).OldNames && !f.Added {
			for _, older := range append([]string{strings.Replace(f.Name, ":", ".", 1)}, f.older...) {
				s.spellings[strings.ToLower(older)] = f
			}
		}
		for _, name := range slices.Concat([]string{string(f.Key), f.Name}, f.aliases, f.older) {
			s.spoken[foldName(name)] = f
		}
	}
	s.spoken[foldName(UID)] = s.byKey[Identifier]
	for _, f := range fields {
		for _, name := range []string{f.label.english, withoutPrefix(f.Name), withoutPrefix(string(f.Key))} {
			if s.spoken[foldName(name)] == nil {
				s.spoken[foldName(name)] = f
			}
		}
	}
	return s
}

// UID is the name by which users address a book's unique identifier.
const UID = "uid"

// foldName drops what people vary in a name: case, accents, spaces, hyphens, and a dot for a colon.
func foldName(name string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case ' ', '\u00A0', '\t', '-', '_', '\'':
			return -1
		case '.':
			return ':'
		}
		return r
	}, loose.Fold(name))
}

// withoutPrefix returns a name without its prefixes.
func withoutPrefix(name string) string {
	return name[strings.LastIndexAny(name, ":.")+1:]
}

// Field returns the field with a key, or nil if this standard has none.
func (s *Schema) Field(key Key) *Field { return s.byKey[key] }

// Match returns the field that an item in a file belongs to, whatever its case
// and in older spellings too, or nil. element says whether the item is an element or a meta.
func (s *Schema) Match(name string, element bool) *Field {
	if f := s.Named(name); f != nil && f.Element == element {
		return f
	}
	return nil
}

// Named is Match for names in a book's other files, which hold Dublin Core in metas.
func (s *Schema) Named(name string) *Field {
	if f := s.exact[name]; f != nil {
		return f
	}
	return s.spellings[strings.ToLower(strings.TrimSpace(name))]
}

// Lookup returns the field that a user means, or nil. It takes the name in
// either standard, the bare name, "uid" or the label, in any case.
func (s *Schema) Lookup(name string) *Field {
	folded := foldName(name)
	if f := s.spoken[folded]; f != nil {
		return f
	}
	for _, f := range s.Fields {
		if foldName(f.Label()) == folded {
			return f
		}
	}
	return nil
}

// Suggest returns the field that an unknown name was probably meant for, or nil.
// It is sure when only the prefix is wrong, and that prefix is not a producer's own.
func (s *Schema) Suggest(name string) (field *Field, sure bool) {
	word := foldName(withoutPrefix(name))
	for _, f := range s.Fields {
		if !f.Added && foldName(withoutPrefix(f.Name)) == word {
			return f, isStandardPrefix(name)
		}
	}
	best := 3
	if len(word) < 8 {
		best = 2
	}
	for _, f := range s.Fields {
		if slices.ContainsFunc(f.mistaken, func(m string) bool { return foldName(m) == word }) {
			return f, false
		}
		if d := distance(word, foldName(withoutPrefix(f.Name))); d < best && len(word) > 3 {
			field, best = f, d
		}
	}
	return field, false
}

func isStandardPrefix(name string) bool {
	prefix, _, found := strings.Cut(foldName(name), ":")
	return found && (prefix == "dc" || prefix == "dtb" || distance(prefix, "ncc") <= 1)
}

// Permits reports whether the standard allows an item that is not one of its fields.
func (s *Schema) Permits(name string, element bool) bool {
	family := family.Of(s.Standard)
	switch {
	case element:
		return false
	case family.OtherPrefix != "":
		return len(name) > len(family.OtherPrefix) && strings.HasPrefix(name, family.OtherPrefix)
	}
	return IsToken(name) && !strings.HasPrefix(strings.ToLower(name), family.Prefix)
}

// OtherAttrs lists the attributes that an item which is not a field may have.
func (s *Schema) OtherAttrs() []Attr { return commonAttrs(s.Standard, false) }

func distance(a, b string) int { return loose.Distance([]rune(a), []rune(b)) }
