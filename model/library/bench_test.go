package library

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/loose"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// hundredThousand has rows like that of a real book, each with its own title, creator and identifier.
func hundredThousand(b *testing.B) *Collection {
	var model *Row
	for row := range Scan(b.Context(), Find(booktest.Daisy202(b).Folder()), draft.Options{}) {
		model = row
	}
	random := rand.New(rand.NewPCG(1, 2))
	syllables := strings.Fields("ba be co da dé fi go hu ja ke li lö ma ne no pa ri sa ti tu va wen yor zan ström berg son the")
	words := func(n int) string {
		var text strings.Builder
		for range n {
			for i := range 2 + random.IntN(3) {
				syllable := syllables[random.IntN(len(syllables))]
				if i == 0 {
					syllable = " " + strings.ToUpper(syllable[:1]) + syllable[1:]
				}
				text.WriteString(syllable)
			}
		}
		return text.String()[1:]
	}
	narrators := make([]string, 10_000)
	for i := range narrators {
		narrators[i] = words(2)
	}
	c := new(Collection)
	for i := range 100_000 {
		row := *model
		row.Location.Root = fmt.Sprintf("/srv/library/talking books/%03d/%06d", random.IntN(1000), i)
		row.cells, row.Tally.Errors = slices.Clone(model.cells), random.IntN(3)
		own := map[catalog.Key]string{
			catalog.Title: words(4), catalog.Creator: words(2),
			catalog.Narrator: narrators[i%len(narrators)], catalog.Identifier: draft.NewIdentifier(),
		}
		for n, cell := range row.cells {
			if value := own[row.schema.Fields[cell.field].Key]; value != "" {
				row.cells[n].start, row.text = uint32(len(row.text)), row.text+value
				row.cells[n].end = uint32(len(row.text))
			}
		}
		row.folded = loose.Fold(row.text)
		c.Put(&row)
	}
	return c
}

func Benchmark100000Rows(b *testing.B) {
	c := hundredThousand(b)
	for _, q := range []struct {
		name string
		Query
	}{
		{"first sort by title", Query{Sort: FieldColumn(catalog.Title)}},
		{"first sort by identifier", Query{Sort: UIDColumn}},
		{"first sort by path", Query{Sort: PathColumn}},
		{"first sort by publisher", Query{Sort: FieldColumn(catalog.Publisher)}},
		{"first sort by status", Query{Sort: StatusColumn, Descending: true}},
		{"search", Query{Search: "strom bede"}},
		{"filter", Query{Worst: []check.Severity{check.Error}, Standards: []catalog.Standard{catalog.Daisy202}}},
	} {
		b.Run(q.name, func(b *testing.B) {
			for b.Loop() {
				c.sorted = ordering{}
				c.Select(q.Query)
			}
		})
	}
	b.Run("summary", func(b *testing.B) {
		for b.Loop() {
			c.Summary()
		}
	})
	b.Run("compare", func(b *testing.B) {
		for b.Loop() {
			c.Compare()
		}
	})
}
