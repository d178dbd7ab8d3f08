package draft

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Spoken is text that is also recorded as speech, and differs from its field.
type Spoken struct {
	Field *catalog.Field
	File  string
	// Now is the text, and Wanted the field's value.
	Now, Wanted string

	repair book.Repair
}

// Spoken lists the title headings, docTitles and docAuthors that differ from the title and the creators.
func (d *Draft) Spoken() []Spoken {
	var differing []Spoken
	title, creators := d.Value(catalog.Title), d.Values(catalog.Creator)
	for _, doc := range d.currentView().Documents {
		want := func(key catalog.Key, spot int, wanted string) {
			if now := doc.Spots[spot].Value; wanted != "" && wanted != now {
				repair := book.Repair{Kind: book.SetSpot, File: doc.Name, Spot: spot, Value: wanted}
				differing = append(differing, Spoken{d.Schema().Field(key), d.Book().ShortName(doc), now, wanted, repair})
			}
		}
		var authors []int
		for i, spot := range d.Book().OwnSpots(doc) {
			if spot.Kind == book.SpokenTitle && d.Book().SpeaksTitle(doc, i) {
				want(catalog.Title, i, title)
			} else if spot.Kind == book.SpokenAuthor {
				authors = append(authors, i)
			}
		}
		if len(authors) == 0 {
			continue
		}
		strangers, unspoken := unpaired(doc, authors, creators)
		switch {
		case len(strangers) == len(unspoken):
			for i, spot := range strangers {
				want(catalog.Creator, spot, unspoken[i])
			}
		case len(authors) == 1 && len(strangers) == 1:
			want(catalog.Creator, authors[0], msg.List(creators, len(creators)))
		}
	}
	return differing
}

// unpaired returns the spoken authors who are no creator, and the creators who are not spoken.
func unpaired(doc *book.Document, authors []int, creators []string) (strangers []int, unspoken []string) {
	named, spoken := map[string]bool{}, map[string]bool{}
	for _, creator := range creators {
		named[nameParts(creator)] = true
	}
	for _, spot := range authors {
		name := nameParts(doc.Spots[spot].Value)
		if spoken[name] = true; !named[name] {
			strangers = append(strangers, spot)
		}
	}
	return strangers, slices.DeleteFunc(slices.Clone(creators), func(creator string) bool { return spoken[nameParts(creator)] })
}

// nameParts is the same for "Austen, Jane", as a catalogue has her, and "Jane Austen", as a narrator says it.
func nameParts(name string) string {
	words := strings.Fields(strings.ReplaceAll(name, ",", " "))
	slices.Sort(words)
	return strings.Join(words, " ")
}

// AlignSpoken brings texts that Spoken returned in line, as one undo step. The audio will still say the old words.
func (d *Draft) AlignSpoken(texts []Spoken) {
	repairs := make([]book.Repair, len(texts))
	for i, text := range texts {
		repairs[i] = text.repair
	}
	d.change(Step{Label: msg.New("step.spoken")}, func() { d.state.Repair(repairs...) })
}
