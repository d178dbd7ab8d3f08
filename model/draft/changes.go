package draft

import (
	"fmt"
	"slices"
	"strings"

	"dtbmeta/internal/invisible"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
)

// Change is one unsaved change, in words. Old is "" for something added, and New for something removed.
type Change struct {
	// Field is nil for another item, and for a repair of the files.
	Field    *catalog.Field
	Label    string
	Old, New string
}

// String words the change in one line.
func (c Change) String() string {
	c.Old, c.New = invisible.Contrast(c.Old, c.New)
	switch {
	case c.Old == "":
		return msg.T("change.added", "field", c.Label, "new", c.New)
	case c.New == "":
		return msg.T("change.removed", "field", c.Label, "old", c.Old)
	}
	return msg.T("change.changed", "field", c.Label, "old", c.Old, "new", c.New)
}

// Dirty reports whether a save would write anything.
func (d *Draft) Dirty() bool { return isDirty(d.state) }

func isDirty(s *book.State) bool {
	opened := book.NewState(s.Book, s.Schema.Profile)
	return len(s.Repairs) > 0 || s.UniqueID != opened.UniqueID || !slices.EqualFunc(s.Saved(), opened.Items, book.Item.Equal)
}

// Changes lists the unsaved changes in the order of the form. The copies that follow an item are not listed apart.
func (d *Draft) Changes() []Change { return changesOf(d.state, d.currentView()) }

func changesOf(s *book.State, v *book.View) []Change {
	opened := book.NewState(s.Book, s.Schema.Profile)
	was, now := map[*catalog.Field][]book.Item{}, map[*catalog.Field][]book.Item{}
	var changes []Change
	remains, staysInField := map[book.ItemID]bool{}, map[book.ItemID]bool{}
	for _, item := range s.Saved() {
		f := s.FieldOf(item)
		old, existed := s.Book.Original(item.ID)
		if remains[item.ID] = true; existed && s.FieldOf(old) == f {
			now[f], staysInField[item.ID] = append(now[f], item), true
		}
		if !old.Equal(item) {
			changes = append(changes, itemChange(f, old, item))
		}
	}
	for _, old := range opened.Items {
		if f := s.FieldOf(old); !remains[old.ID] {
			changes = append(changes, itemChange(f, old, book.Item{}))
		} else if staysInField[old.ID] {
			was[f] = append(was[f], old)
		}
	}
	for f, items := range now {
		if !slices.EqualFunc(was[f], items, func(a, b book.Item) bool { return a.ID == b.ID }) {
			changes = append(changes, Change{f, msg.T("change.order", "field", labelOf(f, items[0])), joined(was[f]), joined(items)})
		}
	}
	if s.UniqueID != opened.UniqueID {
		old, _ := opened.UID()
		uid, _ := s.UID()
		changes = append(changes, Change{s.Schema.Field(catalog.Identifier), msg.T("change.unique"), old.Value, uid.Value})
	}
	place := func(c Change) uint { return uint(slices.Index(s.Schema.Fields, c.Field)) }
	slices.SortStableFunc(changes, func(a, b Change) int { return rank(place(a) > place(b)) - rank(place(a) < place(b)) })
	if v.Contents != nil {
		if disc := private.Of(v.Contents).Disc; disc != nil && s.DiscTitle(disc.Title) != disc.Title {
			changes = append(changes, Change{Label: disc.File, Old: disc.Title, New: s.DiscTitle(disc.Title)})
		}
	}
	return slices.Concat(changes, repairChanges(s, v), tagChanges(s, v.Contents))
}

func labelOf(f *catalog.Field, item book.Item) string {
	if f == nil {
		return item.Name
	}
	return f.Label()
}

func joined(items []book.Item) string {
	values := make([]string, len(items))
	for i, item := range items {
		values[i] = item.Value
	}
	return strings.Join(values, "; ")
}

// itemChange shows names and attributes only where they changed. An absent item has the ID 0.
func itemChange(f *catalog.Field, old, now book.Item) Change {
	both := old.ID != 0 && now.ID != 0
	show := func(item, other book.Item) string {
		text := item.Value
		if item.ID != 0 && item.Blank() {
			text = msg.T("change.empty")
		}
		if both && item.Name != other.Name {
			text = item.Name + " = " + text
		}
		for _, a := range item.Attrs {
			if !slices.Contains(other.Attrs, a) && now.ID != 0 {
				text += " [" + string(a.Name) + "=" + a.Value + "]"
			}
		}
		return text
	}
	named := now
	if now.ID == 0 {
		named = old
	}
	return Change{f, labelOf(f, named), show(old, now), show(now, old)}
}

// repairChanges gives one change for each kind of repair, with the values in the first file that has it.
func repairChanges(s *book.State, v *book.View) []Change {
	if len(s.Repairs) == 0 {
		return nil
	}
	originals := map[string]*book.Document{s.Book.Main.Name: s.Book.Main}
	if v.Contents != nil {
		for _, doc := range v.Contents.Documents {
			originals[doc.Name] = doc
		}
	}
	var changes []Change
	var files [][]*book.Document
	for _, r := range s.Repairs {
		doc := originals[r.File]
		if doc == nil {
			continue
		}
		c := describeRepair(s, doc, r)
		i := slices.IndexFunc(changes, func(other Change) bool { return other.Label == c.Label })
		if i < 0 {
			i, changes, files = len(changes), append(changes, c), append(files, nil)
		}
		if n := len(files[i]); n == 0 || files[i][n-1] != doc {
			files[i] = append(files[i], doc)
		}
	}
	for i := range changes {
		changes[i].Label = msg.N("change.inFiles", len(files[i]), "what", changes[i].Label, "first", s.Book.ShortName(files[i][0]))
	}
	return changes
}

func describeRepair(s *book.State, doc *book.Document, r book.Repair) Change {
	c := Change{Label: r.Name, New: r.Value}
	if item, ok := s.Item(r.Item); ok {
		c.New = item.Value
	}
	switch r.Kind {
	case book.AddTitle:
		c.Label = "<title>"
	case book.SetSpot, book.AlignSpot:
		if r.Spot < len(doc.Spots) {
			c.Label, c.Old = spotLabel(doc.Spots[r.Spot]), doc.Spots[r.Spot].Value
		}
	case book.MendStart:
		c.Label, c.Old = msg.T("change.start"), msg.T("change.stray")
	case book.MendAmpersands:
		c.Label, c.Old, c.New = msg.T("change.ampersands"), "&", "&amp;"
	case book.Declare:
		c.Label = msg.T("change.declared")
		if i := slices.IndexFunc(doc.Spots, func(l book.Spot) bool { return l.IsLabel() && !strings.EqualFold(l.Value, r.Value) }); i >= 0 {
			c.Old = doc.Spots[i].Value
		}
	case book.MarkLanguage:
		c.Label, c.Old = "xml:lang", doc.Language
	case book.ConvertToUTF8:
		c.Label, c.Old, c.New = msg.T("change.encoding"), doc.Encoding, "utf-8"
		if doc.MostlyUTF8 {
			c.Label, c.Old, c.New = msg.T("change.strays"), fmt.Sprintf("0x%02X", private.Of(doc).Doubt.Byte), private.Of(doc).Doubt.Letter
		}
	case book.AddMeta, book.AddCopy, book.AlignDisc, book.WriteTags, book.AlignAlbum:
	}
	return c
}

func spotLabel(spot book.Spot) string {
	switch spot.Kind {
	case book.TitleSpot:
		return "<title>"
	case book.SpokenTitle:
		return msg.T("change.spokenTitle")
	case book.SpokenAuthor:
		return msg.T("change.spokenAuthor")
	case book.UIDSpot:
		return catalog.UID
	default:
		return spot.Name
	}
}
