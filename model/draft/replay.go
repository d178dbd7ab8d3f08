package draft

import (
	"context"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

// Reopen reads the book afresh with the given options, and makes the save's edits
// in it again, item by item. It is for a book that someone else has changed, and
// for a change of encoding. Repairs of the files are not carried over, nor are stamps.
func (s *Save) Reopen(ctx context.Context, o Options) (*Draft, error) {
	d, err := Load(ctx, s.draft.Book().Location, o)
	if err != nil {
		return nil, err
	}
	d.replay(s.draft.opened().Edits, s.edits, nil)
	return d, nil
}

// opened returns the book as its files have it.
func (d *Draft) opened() *book.State { return book.NewState(d.Book(), d.Schema().Profile) }

// group is a field, or a name that belongs to none.
type group struct {
	field *catalog.Field
	name  string
}

// grouped sorts items into groups, which it lists in order too.
func (d *Draft) grouped(items []book.Item) (order []group, members map[group][]book.Item) {
	members = map[group][]book.Item{}
	for _, item := range items {
		g := group{nil, item.Name}
		if f := d.FieldOf(item); f != nil {
			g = group{f, f.Name}
		}
		if members[g] == nil {
			order = append(order, g)
		}
		members[g] = append(members[g], item)
	}
	return order, members
}

// replay makes the difference between two sets of edits, which come from another
// reading of a book, as one undo step. It passes over the fields that a non-nil carries rejects.
func (d *Draft) replay(before, after book.Edits, carries func(*catalog.Field) bool) {
	redeclared := redeclares(before) || redeclares(after)
	uidIn := func(e book.Edits) (book.Item, bool) {
		s := &book.State{Book: d.Book(), Schema: d.Schema(), Edits: e}
		uid, _ := s.UID()
		return uid, len(s.Marked()) == 1
	}
	oldUID, wasMarked := uidIn(before)
	uid, marked := uidIn(after)
	uidChosen := marked && (uid.ID != oldUID.ID || !wasMarked)

	groups, _ := d.grouped(slices.Concat(before.Items, after.Items))
	_, was := d.grouped(before.Items)
	_, now := d.grouped(after.Items)
	_, current := d.grouped(d.state.Items)
	d.change(Step{Label: msg.New("step.several")}, func() {
		for _, g := range groups {
			key := keyOf(g.field)
			edited := !slices.EqualFunc(was[g], now[g], book.Item.Equal) || key == catalog.Identifier && uidChosen
			if !edited || key == catalog.Charset && redeclared || carries != nil && !carries(g.field) {
				continue
			}
			if id, ok := d.merge(g.field, was[g], now[g], current[g])[uid.ID]; ok && uidChosen {
				d.state.MakeUnique(id)
			}
		}
	})
}

// redeclares reports whether edits have a repair that sets ncc:charset, which without the repair would be untrue.
func redeclares(e book.Edits) bool {
	return slices.ContainsFunc(e.Repairs, func(r book.Repair) bool { return r.Kind == book.Declare || r.Kind == book.ConvertToUTF8 })
}

// merge makes in a group's current items the edits that led from was to now, and
// leaves whatever was not edited as it is found. It returns the IDs that now's items have here.
func (d *Draft) merge(f *catalog.Field, was, now, current []book.Item) map[book.ItemID]book.ItemID {
	partners, extra := pair(f, was, current)
	originals, places := map[book.ItemID]book.Item{}, map[book.ItemID]int{}
	for i, item := range was {
		originals[item.ID], places[item.ID] = item, i
	}
	ids, added := map[book.ItemID]book.ItemID{}, byValue(f, extra)
	var order []book.ItemID
	var came []int // where each of those stood before; one that is new stood after the last
	for _, item := range now {
		original, existed := originals[item.ID]
		partner, paired := partners[item.ID]
		if item.Blank() && (!existed || !original.Blank()) || !paired && (item.Blank() || original.Equal(item)) {
			continue
		}
		delete(partners, item.ID)
		if came = append(came, places[item.ID]); !paired {
			original, came[len(came)-1] = book.Item{}, len(was)
			if partner, paired = added.take(f.Clean(item.Value)); !paired && f != nil && !f.Repeats && len(extra) > 0 && len(order) == 0 {
				partner, _ = added.take(f.Clean(extra[0].Value))
			} else if !paired {
				partner.ID = d.state.Add(item.Name, item.Value)
			}
		}
		d.carry(partner.ID, original, item)
		ids[item.ID], order = partner.ID, append(order, partner.ID)
	}
	for _, item := range was {
		if partner, removed := partners[item.ID]; removed {
			d.remove(partner.ID)
		}
	}
	if !slices.IsSorted(came) {
		d.order(order)
	}
	return ids
}

// pair finds the current item for each earlier one: by its value, and else in order. The extra ones are new.
func pair(f *catalog.Field, was, current []book.Item) (partners map[book.ItemID]book.Item, extra []book.Item) {
	partners = map[book.ItemID]book.Item{}
	index, taken := byValue(f, current), map[book.ItemID]bool{}
	for _, item := range was {
		if partner, ok := index.take(f.Clean(item.Value)); ok {
			partners[item.ID], taken[partner.ID] = partner, true
		}
	}
	extra = slices.DeleteFunc(slices.Clone(current), func(item book.Item) bool { return taken[item.ID] })
	for _, item := range was {
		if _, ok := partners[item.ID]; !ok && len(extra) > 0 {
			partners[item.ID], extra = extra[0], extra[1:]
		}
	}
	return partners, extra
}

// carry gives an item whatever differs between two others. The id attribute is MakeUnique's to set.
func (d *Draft) carry(id book.ItemID, old, edited book.Item) {
	if edited.Value != old.Value {
		d.state.Set(id, edited.Value)
	}
	for _, a := range slices.Concat(old.Attrs, edited.Attrs) {
		if value := edited.Attr(a.Name); value != old.Attr(a.Name) && (a.Name != "id" || !family.Of(d.Book().Standard).MarksUID) {
			d.state.SetAttr(id, a.Name, value)
		}
	}
	if edited.Name != old.Name && old.ID != 0 {
		d.state.Rename(id, edited.Name)
	}
}
