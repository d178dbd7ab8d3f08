package library

import (
	"fmt"
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// rowsNaming makes a library without files, with a book for each list of narrators.
func rowsNaming(t testing.TB, books ...[]string) *Collection {
	t.Helper()
	c, schema := new(Collection), catalog.StandardProfile().For(catalog.Daisy202)
	for _, names := range books {
		r := &Row{schema: schema}
		for _, name := range names {
			for i, f := range schema.Fields {
				if f.Key == catalog.Narrator {
					r.cells = append(r.cells, cell{start: uint32(len(r.text)), end: uint32(len(r.text + name)), field: int16(i)})
				}
			}
			r.text += name
		}
		c.rows = append(c.rows, r)
	}
	return c
}

func TestSuggestionsComeFromTheLibrary(t *testing.T) {
	names := rowsNaming(t, []string{"Ängel, Ann", "Brandt, Angela"}, []string{"Brandt, Angela", "Brandt, Angela"}, []string{"Lang, Bo", "村上春樹"}).Names()
	same(t, "no spaces", names.Suggest(catalog.Narrator, "春樹"), Spelling{"村上春樹", 1})
	same(t, "ang", names.Suggest(catalog.Narrator, "ANG"), Spelling{"Ängel, Ann", 1}, Spelling{"Brandt, Angela", 2})
	same(t, "other order", names.Suggest(catalog.Narrator, "angela, bra"), Spelling{"Brandt, Angela", 2})
	same(t, "nothing typed", names.Suggest(catalog.Narrator, "")[:1], Spelling{"Brandt, Angela", 2})
	same(t, "another field", names.Suggest(catalog.Publisher, "ang"))
	same(t, "no library", (*Names)(nil).Suggest(catalog.Narrator, "ang"))
}

func TestVariantsAreGroupedWithTheirCounts(t *testing.T) {
	const right, slip, farther = "Marlowe, Harriet", "Marlowe, Hariet", "Marlowe, Haryet"
	groups := rowsNaming(t,
		[]string{right}, []string{right}, []string{right}, []string{slip}, []string{slip}, []string{farther}, []string{"Harriet Marlowe"},
		[]string{"Lindqvist, Johan", "Lindqvist, Johann"}, []string{"Cole, Bo"},
	).Variants()
	if len(groups) != 1 {
		t.Fatalf("got %v", groups)
	}
	same(t, "group", groups[0].Spellings, Spelling{right, 3}, Spelling{slip, 2}, Spelling{"Harriet Marlowe", 1}, Spelling{farther, 1})
	same(t, "the commonest", groups[0].Choose(right).From, slip, "Harriet Marlowe")
	same(t, "a typed form", groups[0].Choose(" Marlowe, H. ").From, right, slip, "Harriet Marlowe")
	same(t, "a blank form", groups[0].Choose(" ").From)
}

func applyAll(t *testing.T, edit Edit, books Books) (outcomes []string) {
	t.Helper()
	bulk := Bulk{Edit: edit}
	var proposals []*Proposal
	for p := range bulk.Preview(t.Context(), books) {
		proposals, outcomes = append(proposals, p), append(outcomes, fmt.Sprint(filepath.Base(p.Location.Root), " ", p.Outcome, " ", p.LeftOut()))
	}
	for result := range bulk.Apply(t.Context(), proposals) {
		must(t, result.Err)
	}
	return outcomes
}

func TestRespellingChangesWholeValuesAndNothingElse(t *testing.T) {
	const right, wrong = "Pen & Quill Press", "Pen &amp; Quil Press"
	s := shelf{
		"a":     booktest.Daisy202(t).Set("dc:publisher", "Pen &amp; Quill Press"),
		"b":     booktest.Daisy202(t).Set("dc:publisher", wrong).Set("ncc:narrator", wrong),
		"c.zip": booktest.Z2005(t).Set("dc:Publisher", "pen &amp; quill press"),
		"d":     booktest.Daisy202(t).Set("dc:publisher", "Friends of the "+wrong),
		"e":     booktest.Z2005(t).Set("dc:Publisher", wrong+"</dc:Publisher><dc:Publisher>Pen &amp; Quill Press"),
	}
	root := s.write(t)
	c := collect(t, root)
	groups := c.Variants()
	if len(groups) != 1 || groups[0].Field.Key != catalog.Publisher {
		t.Fatalf("got %v", groups)
	}
	edit, indexes := c.Respell([]Respelling{groups[0].Choose(right)})
	same(t, "outcomes", applyAll(t, edit, c.Books(indexes)), "b 1 []", "c.zip 1 []",
		"e 2 [The book has both “Pen & Quil Press” and “Pen & Quill Press”, so the first is left as it is.]")
	s["b"].Set("dc:publisher", "Pen &amp; Quill Press")
	s["c.zip"].Set("dc:Publisher", "Pen &amp; Quill Press")
	s.expect(root)
	if left := collect(t, root).Variants(); len(left) > 0 {
		t.Errorf("still %v", left)
	}
}

func TestABookGetsTheFieldsThatItsStandardHas(t *testing.T) {
	s := shelf{"a": booktest.Daisy202(t), "b": booktest.Z2005(t)}
	root := s.write(t)
	set := func(name, value string) draft.Assignment {
		return draft.Assignment{Name: name, Values: []string{value}}
	}
	got := applyAll(t, AssignWherePossible(set("publisher", "New"), set("generator", "Tool 2"), set("subject", "One"), set("subject", "Two")), Find(root))
	same(t, "outcomes", got, "a 1 []", "b 1 [“Generator” is left out, because ANSI/NISO Z39.86-2005 has no such field.]")
	c := collect(t, root)
	same(t, "first", []string{c.Row(0).Value(catalog.Publisher), c.Row(0).Value(catalog.Generator)}, "New", "Tool 2")
	same(t, "second", append(c.Row(1).Values(subject), c.Row(1).Value(catalog.Publisher)), "One", "Two", "New")
	same(t, "nothing possible", applyAll(t, AssignWherePossible(set("generator", "Tool 2")), Find(root)), "a 0 []", "b 2 []")
}

func BenchmarkAmong100000Names(b *testing.B) {
	books := make([][]string, 100_000)
	for i := range books {
		books[i] = []string{fmt.Sprintf("Narrator %x, Someone", i*7919)}
	}
	c := rowsNaming(b, books...)
	names := c.Names()
	b.Run("Suggest", func(b *testing.B) {
		for b.Loop() {
			names.Suggest(catalog.Narrator, "some ffe")
		}
	})
	b.Run("Variants", func(b *testing.B) {
		for b.Loop() {
			c.Variants()
		}
	})
}
