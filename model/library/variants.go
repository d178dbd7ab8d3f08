package library

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/spelling"
)

// Variants are spellings in one field that are probably of one name.
type Variants struct {
	Field *catalog.Field
	// Spellings has two or more, the commonest first.
	Spellings []Spelling
}

// Variants returns the groups of spellings among the library's publishers, narrators, creators and
// subjects, by field and then the commonest first. It can take seconds.
func (c *Collection) Variants() (groups []Variants) {
	rows, _ := c.snapshot()
	for _, key := range nameFields {
		if at := slices.IndexFunc(rows, func(r *Row) bool { return r.Value(key) != "" }); at >= 0 {
			groups = append(groups, variantsOf(rows, rows[at].schema.Field(key))...)
		}
	}
	return groups
}

func namesPeople(key catalog.Key) bool { return key == catalog.Narrator || key == catalog.Creator }

func variantsOf(rows []*Row, f *catalog.Field) []Variants {
	spellings := spellingsOf(rows, f.Key)
	compared, places := make([]spelling.Spelling, len(spellings)), make(map[string]int, len(spellings))
	// joined leads from each spelling towards the commonest of its group.
	joined := make([]int, len(spellings))
	for i, s := range spellings {
		compared[i], places[s.Text], joined[i] = spelling.Spelling(s), i, i
	}
	head := func(i int) int {
		for joined[i] != i {
			i = joined[i]
		}
		return i
	}
	rivals := spelling.Rivals(compared, namesPeople(f.Key))
	for _, r := range rows {
		names := r.namesOf(f.Key)
		for _, name := range names {
			// A book that names both means two people.
			if rival := rivals[places[name]]; rival != nil && !slices.Contains(names, rival.Text) {
				a, b := head(places[name]), head(places[rival.Text])
				joined[max(a, b)] = min(a, b)
			}
		}
	}
	groups := make([]Variants, len(spellings))
	for i, s := range spellings {
		groups[head(i)] = Variants{f, append(groups[head(i)].Spellings, s)}
	}
	return slices.DeleteFunc(groups, func(g Variants) bool { return len(g.Spellings) < 2 })
}

// Respelling puts one spelling in place of others, in one field.
type Respelling struct {
	Field catalog.Key
	From  []string
	To    string
}

// Choose returns the respelling that makes a text the group's right form. It leaves out spellings
// that are in the group only by way of a third, since those may well be another name. A text that
// is none of the group's stands in for the commonest.
func (v Variants) Choose(right string) Respelling {
	r := Respelling{Field: v.Field.Key, To: v.Field.Clean(right)}
	like := v.Spellings[0].Text
	if slices.ContainsFunc(v.Spellings, func(s Spelling) bool { return s.Text == r.To }) {
		like = r.To
	}
	for _, s := range v.Spellings {
		near := spelling.Rivals([]spelling.Spelling{{Text: s.Text}, {Text: like}}, namesPeople(r.Field))
		if s.Text != r.To && r.To != "" && (near[0] != nil || near[1] != nil) {
			r.From = append(r.From, s.Text)
		}
	}
	return r
}

// spelt is a value of a field.
type spelt struct {
	field catalog.Key
	text  string
}

// Respell returns the edit that makes respellings, and the indexes of the books that it bears on.
// Only whole values change, and they keep their place and attributes.
func (c *Collection) Respell(respellings []Respelling) (edit Edit, indexes []int) {
	right := map[spelt]string{}
	for _, r := range respellings {
		for _, from := range r.From {
			if r.To != "" && from != r.To {
				right[spelt{r.Field, from}] = r.To
			}
		}
	}
	rows, _ := c.snapshot()
	for i, r := range rows {
		if slices.ContainsFunc(r.cells, func(c cell) bool {
			return c.field >= 0 && right[spelt{r.schema.Fields[c.field].Key, r.value(c)}] != ""
		}) {
			indexes = append(indexes, i)
		}
	}
	return func(d *draft.Draft) ([]msg.Text, error) { return respell(d, right) }, indexes
}

func respell(d *draft.Draft, right map[spelt]string) (notes []msg.Text, err error) {
	changed, items := false, slices.Clone(d.All())
	outcome := func(item book.Item) (f *catalog.Field, old, now string) {
		if f = d.FieldOf(item); f == nil {
			return nil, "", ""
		}
		old = f.Clean(item.Value)
		if now = right[spelt{f.Key, old}]; now == "" {
			now = old
		}
		return f, old, now
	}
	for _, item := range items {
		f, old, now := outcome(item)
		if now == old {
			continue
		}
		// A book that names both means two people, who must not become one.
		twin := slices.IndexFunc(items, func(other book.Item) bool {
			otherField, otherOld, otherNow := outcome(other)
			return otherField == f && otherOld != old && otherNow == now
		})
		if twin >= 0 {
			notes = append(notes, msg.New(namesBoth, "value", old, "other", f.Clean(items[twin].Value)))
			continue
		}
		d.Type(f, item.ID, now)
		if f.Clean(item.Attr(catalog.AttrFileAs)) == old {
			d.TypeAttr(item.ID, catalog.AttrFileAs, now)
		}
		changed = true
	}
	d.EndEdit()
	if !changed && len(notes) > 0 {
		return notes, msg.Wrap(ErrSkipped, "names.bookLeft")
	}
	return notes, nil
}
