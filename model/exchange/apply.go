package exchange

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Apply makes the ticked changes as one undo step. The draft may be a fresh one
// of the same book. It changes nothing, and returns an error that wraps
// draft.ErrRefused, if there are Faults or a ticked field is no longer as previewed.
func (p *Preview) Apply(d *draft.Draft) error {
	if len(p.Faults) > 0 {
		return msg.Wrap(draft.ErrRefused, "exchange.refused", "path", d.Book().Location.Path(), "cause", p.Faults[0].String())
	}
	var ticked []Change
	for _, c := range p.Changes {
		// The profile may have been loaded again since.
		if f := d.Schema().Named(c.destination.Name); f != nil {
			c.destination.Field = f
		}
		if !c.Ticked {
			continue
		}
		if !slices.Equal(textsOf(c.destination.values(stateOf(d))), c.before) {
			return msg.Wrap(draft.ErrRefused, "exchange.stale", "name", c.Label, "path", d.Book().Location.Path())
		}
		ticked = append(ticked, c)
	}
	return d.Group(msg.New("exchange.step"), func() error {
		// The unique identifier goes first, since a book's only identifier counts as that.
		for _, unique := range []bool{true, false} {
			for _, c := range ticked {
				if c.destination.unique == unique {
					c.edit(d, p.record.origin == fromSheet)
				}
			}
		}
		return nil
	})
}

// edit makes the change. A cell corrects a value, whose attributes still hold; a record's value is another value.
func (c Change) edit(d *draft.Draft, corrects bool) {
	current := c.destination.filled(stateOf(d))
	blanks := slices.DeleteFunc(c.destination.items(stateOf(d)), func(item book.Item) bool { return !item.Blank() })
	var ids []book.ItemID
	for _, v := range c.result {
		var id book.ItemID
		switch {
		case v.from >= 0:
			if id = current[v.from].ID; !v.kept && !corrects {
				c.dropStaleAttrs(d, id, v.text)
			}
		case len(blanks) > 0:
			id, blanks = blanks[0].ID, blanks[1:]
		default:
			if id = d.Add(c.destination.Name, v.text); c.destination.unique {
				d.MakeUnique(id)
			}
		}
		if !v.kept {
			d.Type(c.destination.Field, id, v.text)
		}
		for _, a := range v.attrs {
			d.TypeAttr(id, a.Name, a.Value)
		}
		ids = append(ids, id)
	}
	for _, item := range current {
		if !slices.Contains(ids, item.ID) {
			d.Remove(item.ID)
		}
	}
	c.order(d, ids)
}

func (c Change) order(d *draft.Draft, ids []book.ItemID) {
	for i, id := range ids {
		now := c.destination.filled(stateOf(d))
		if i >= len(now) || now[i].ID == id {
			continue
		}
		kin := d.Items(d.FieldOf(now[i]))
		place := func(id book.ItemID) int {
			return slices.IndexFunc(kin, func(item book.Item) bool { return item.ID == id })
		}
		d.Move(id, place(now[i].ID)-place(id))
	}
}

// dropStaleAttrs removes what was said of an item's old value and need not be true of its new one.
// The scheme of a date or a language names its syntax, and stays.
func (c Change) dropStaleAttrs(d *draft.Draft, id book.ItemID, text string) {
	stale := []catalog.Attr{catalog.AttrRole, catalog.AttrFileAs, catalog.AttrLang}
	_, isISBN := catalog.ISBN13(text)
	if key := c.destination.key(); key == keySubject || key == catalog.Identifier || key == catalog.Source && !isISBN {
		stale = append(stale, catalog.AttrScheme)
	}
	for _, name := range stale {
		d.TypeAttr(id, name, "")
	}
}
