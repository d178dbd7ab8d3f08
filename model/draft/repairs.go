package draft

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// NotUTF8 lists the files that ConvertToUTF8 would change. It needs the Contents.
func (d *Draft) NotUTF8() []string {
	var names []string
	for _, doc := range d.notUTF8() {
		names = append(names, d.Book().ShortName(doc))
	}
	return names
}

func (d *Draft) notUTF8() []*book.Document {
	return slices.DeleteFunc(slices.Clone(d.currentView().Documents), func(doc *book.Document) bool {
		return doc.Encoding == "utf-8" && !slices.ContainsFunc(d.state.Labels(doc), doc.Misnames)
	})
}

// ConvertToUTF8 has every markup file written in UTF-8 and declared so, as one undo step. It needs the Contents.
func (d *Draft) ConvertToUTF8() error {
	var repairs []book.Repair
	for _, doc := range d.notUTF8() {
		if doc.Lossy && doc.Encoding != "utf-8" {
			return msg.Err("convert.lossy", "file", d.Book().ShortName(doc), "encoding", doc.Encoding)
		}
		repairs = append(repairs, book.Repair{Kind: book.ConvertToUTF8, File: doc.Name})
	}
	d.change(Step{Label: msg.New("step.convert")}, func() { d.state.Repair(repairs...) })
	return nil
}

// Spoken is text that is also recorded as speech, and differs from its field.
type Spoken struct {
	Field *catalog.Field
	File  string
	// Now is the text, and Wanted the field's value.
	Now, Wanted string

	repair book.Repair
}

// Spoken lists the first headings, docTitles and docAuthors that differ from the title and the creators.
func (d *Draft) Spoken() []Spoken {
	var differing []Spoken
	creators := d.Values(catalog.Creator)
	for _, doc := range d.currentView().Documents {
		authors := 0
		for _, spot := range doc.Spots {
			if spot.Kind == book.SpokenAuthor {
				authors++
			}
		}
		nth := 0
		for i, spot := range doc.Spots {
			key, wanted := catalog.Creator, ""
			switch {
			case spot.Kind == book.SpokenTitle:
				key, wanted = catalog.Title, d.Value(catalog.Title)
			case spot.Kind != book.SpokenAuthor:
				continue
			case slices.Contains(creators, spot.Value):
				nth++
			case authors == len(creators):
				wanted = creators[nth]
				nth++
			case authors == 1:
				wanted = msg.List(creators, len(creators))
			}
			if wanted != "" && wanted != spot.Value {
				repair := book.Repair{Kind: book.SetSpot, File: doc.Name, Spot: i, Value: wanted}
				differing = append(differing, Spoken{d.Schema().Field(key), d.Book().ShortName(doc), spot.Value, wanted, repair})
			}
		}
	}
	return differing
}

// AlignSpoken brings texts that Spoken returned in line, as one undo step. The audio will still say the old words.
func (d *Draft) AlignSpoken(texts []Spoken) {
	repairs := make([]book.Repair, len(texts))
	for i, text := range texts {
		repairs[i] = text.repair
	}
	d.change(Step{Label: msg.New("step.spoken")}, func() { d.state.Repair(repairs...) })
}
