package draft

import (
	"slices"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// difference is an edit in a form that holds for a later reading of the book, in which
// items and spots have other numbers. Repairs of a file as a whole are no part of it.
type difference struct {
	from, to book.Edits
	texts    []spotText
}

// spotText is the value for the nth spot of a kind and name in a file.
type spotText struct {
	file, name string
	kind       book.SpotKind
	nth        int
	value      string
}

// succeed takes over from the draft whose edits were saved: its history, its profile, and what was edited in it since.
func (d *Draft) succeed(earlier *Draft, saved book.Edits) {
	d.SetProfile(earlier.Schema().Profile)
	d.undo, d.redo = earlier.detached(earlier.undo), earlier.detached(earlier.redo)
	if since := earlier.between(saved, earlier.state.Edits); since != nil {
		d.state.Edits = d.with(since)
	}
}

// detached returns the undo or redo steps as differences, less those that would change nothing.
func (d *Draft) detached(steps []Step) []Step {
	var kept []Step
	from := d.state.Edits
	for _, step := range slices.Backward(steps) {
		if step.difference == nil {
			step.difference, from = d.between(from, step.edits), step.edits
		}
		if step.difference != nil {
			kept = append(kept, Step{Label: step.Label, Field: step.Field, difference: step.difference})
		}
	}
	slices.Reverse(kept)
	return kept
}

// between returns what leads from one set of the draft's edits to another, or nil for nothing.
func (d *Draft) between(from, to book.Edits) *difference {
	texts := d.textsBetween(from, to)
	items := func(e book.Edits) []book.Item {
		s := book.State{Book: d.Book(), Schema: d.Schema(), Edits: e}
		return slices.DeleteFunc(s.Saved(), func(item book.Item) bool {
			return keyOf(d.FieldOf(item)) == catalog.Charset && (redeclares(from) || redeclares(to))
		})
	}
	if len(texts) == 0 && from.UniqueID == to.UniqueID && slices.EqualFunc(items(from), items(to), book.Item.Equal) {
		return nil
	}
	return &difference{from.Clone(), to.Clone(), texts}
}

func (d *Draft) textsBetween(from, to book.Edits) []spotText {
	if slices.Equal(from.Repairs, to.Repairs) {
		return nil
	}
	was, now := repairedTexts(from), repairedTexts(to)
	documents := []*book.Document{d.Book().Main}
	if d.contents != nil {
		documents = append(documents, d.contents.Documents...)
	}
	var texts []spotText
	for _, doc := range documents {
		valueIn := func(repaired map[spotAt]string, i int) string {
			if value, ok := repaired[spotAt{doc.Name, i}]; ok {
				return value
			}
			return doc.Spots[i].Value
		}
		for i, spot := range doc.Spots {
			if value := valueIn(now, i); value != valueIn(was, i) {
				text := spotText{file: doc.Name, name: spot.Name, kind: spot.Kind, value: value}
				text.nth = slices.Index(text.candidatesIn(doc), i)
				texts = append(texts, text)
			}
		}
	}
	return texts
}

type spotAt struct {
	file string
	spot int
}

func repairedTexts(e book.Edits) map[spotAt]string {
	texts := map[spotAt]string{}
	for _, r := range e.Repairs {
		at := slices.IndexFunc(e.Items, func(item book.Item) bool { return item.ID == r.Item })
		if r.Kind == book.SetSpot {
			texts[spotAt{r.File, r.Spot}] = r.Value
		} else if r.Kind == book.AlignSpot && at >= 0 {
			texts[spotAt{r.File, r.Spot}] = catalog.OneLine(e.Items[at].Value)
		}
	}
	return texts
}

func (t spotText) candidatesIn(doc *book.Document) []int {
	var spots []int
	for i, spot := range doc.Spots {
		if spot.Kind == t.kind && spot.Name == t.name {
			spots = append(spots, i)
		}
	}
	return spots
}

// with returns the draft's edits with a difference made in them.
func (d *Draft) with(diff *difference) book.Edits {
	other := d.Copy()
	other.replay(diff.from, diff.to, nil)
	documents := map[string]*book.Document{}
	for _, doc := range d.currentView().Documents {
		documents[doc.Name] = doc
	}
	var repairs []book.Repair
	for _, text := range diff.texts {
		if doc := documents[text.file]; doc != nil {
			if spots := text.candidatesIn(doc); text.nth < len(spots) {
				repairs = append(repairs, book.Repair{Kind: book.SetSpot, File: doc.Name, Spot: spots[text.nth], Value: text.value})
			}
		}
	}
	other.state.Repair(repairs...)
	return other.state.Edits
}
