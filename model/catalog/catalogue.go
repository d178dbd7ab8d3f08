package catalog

import (
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"dtbmeta/assets"
	"dtbmeta/model/internal/family"
)

// fieldEntry is a field as assets/catalogue.toml describes it.
type fieldEntry struct {
	Key                   Key
	Label, Help, Example  string
	Section               Section
	Kind                  Kind
	DC, Condition         string
	Older, Mistaken       []string
	Daisy2, Daisy3, Z2002 *fieldUse
}

// fieldUse is what one standard makes of a field.
type fieldUse struct {
	Name, Obligation string
	Repeats          bool
	AnyCase          bool `toml:"any_case"`
	Attrs            []Attr
	Values           []string
}

var fieldEntries = sync.OnceValue(func() []fieldEntry {
	var file struct{ Field []fieldEntry }
	if _, err := toml.Decode(assets.Catalogue, &file); err != nil {
		panic("the embedded catalogue is broken: " + err.Error())
	}
	return file.Field
})

func parseObligation(word string) (Obligation, bool) {
	for o := Optional; o <= Mandatory; o++ {
		if strings.EqualFold(word, o.String()) {
			return o, true
		}
	}
	return Optional, false
}

// standardFields returns fresh copies of the fields that a standard has.
func standardFields(standard Standard) []*Field {
	var fields []*Field
	for _, e := range fieldEntries() {
		if f := e.fieldIn(standard); f != nil {
			fields = append(fields, f)
		}
	}
	return fields
}

func (e fieldEntry) fieldIn(standard Standard) *Field {
	u := e.Daisy3
	if standard == Daisy202 {
		u = e.Daisy2
	} else if standard == Z2002 && e.Z2002 != nil {
		u = e.Z2002
	}
	if u == nil {
		return nil
	}
	obligation, allowed := parseObligation(u.Obligation)
	if !allowed {
		return nil
	}
	id := "field." + string(e.Key)
	f := &Field{
		Key: e.Key, Name: u.Name, Element: family.Of(standard).DCElements && strings.HasPrefix(u.Name, "dc:"),
		Section: e.Section, Kind: e.Kind, Obligation: obligation, Repeats: u.Repeats, Example: e.Example,
		Values: u.Values, DC: e.DC, anyCase: u.AnyCase, condition: e.Condition, older: e.Older, mistaken: e.Mistaken,
		label: wording{id + ".label", e.Label}, help: wording{id + ".help", e.Help},
	}
	for _, other := range []*fieldUse{e.Daisy2, e.Daisy3} {
		if other != nil {
			f.aliases = append(f.aliases, other.Name)
		}
	}
	f.Attrs = slices.Concat(u.Attrs, commonAttrs(standard, f.Element))
	if standard == NIMAS && !f.Element {
		f.Obligation = Optional
	}
	return f
}

func commonAttrs(standard Standard, element bool) []Attr {
	switch {
	case element:
		return []Attr{AttrLang}
	case family.Of(standard).MetaLanguage:
		return []Attr{AttrScheme, AttrLang}
	}
	return []Attr{AttrScheme}
}
