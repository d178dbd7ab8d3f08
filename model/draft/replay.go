package draft

import (
	"context"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Reopen reads the book afresh with the given options, and makes the save's edits
// in it again, field by field. It is for a book that someone else has changed, and
// for a change of encoding. Repairs of the other files are not carried over.
func (s *Save) Reopen(ctx context.Context, o Options) (*Draft, error) {
	old := s.draft
	d, err := Load(ctx, old.Book().Location, o)
	if err != nil {
		return nil, err
	}
	d.replay(old.Book().Items, old.state, nil)
	return d, nil
}

// replay makes the difference between the items before and a state, as one undo
// step. It passes over the fields that a non-nil carries rejects.
func (d *Draft) replay(before []book.Item, after *book.State, carries func(*catalog.Field) bool) {
	type group struct {
		field *catalog.Field
		name  string
	}
	groupOf := func(item book.Item) group {
		if f := d.FieldOf(item); f != nil {
			return group{f, f.Name}
		}
		return group{nil, item.Name}
	}
	var groups []group
	was, now := map[group][]book.Item{}, map[group][]book.Item{}
	note := func(items []book.Item, in map[group][]book.Item) {
		for _, item := range items {
			g := groupOf(item)
			if was[g] == nil && now[g] == nil {
				groups = append(groups, g)
			}
			in[g] = append(in[g], item)
		}
	}
	note(before, was)
	note(after.Items, now)
	d.change(Step{Label: msg.New("step.several")}, func() {
		for _, g := range groups {
			if !slices.EqualFunc(was[g], now[g], book.Item.Equal) && (carries == nil || carries(g.field)) {
				current := slices.DeleteFunc(slices.Clone(d.state.Items), func(item book.Item) bool { return groupOf(item) != g })
				d.copyItems(g.field, g.name, current, slices.DeleteFunc(now[g], book.Item.Blank), after)
			}
		}
	})
}

func (d *Draft) copyItems(f *catalog.Field, name string, current, wanted []book.Item, from *book.State) {
	values := make([]string, len(wanted))
	for i, item := range wanted {
		values[i] = item.Value
	}
	ids := d.replace(f, name, current, values)
	if len(ids) != len(wanted) {
		return // a value of control characters alone was dropped, so the items no longer pair up
	}
	attrs := d.Schema().OtherAttrs()
	if f != nil {
		attrs = f.Attrs
	}
	uid, _ := from.UID()
	for i, item := range wanted {
		d.state.Rename(ids[i], item.Name)
		for _, attr := range attrs {
			d.state.SetAttr(ids[i], attr, item.Attr(attr))
		}
		if item.ID == uid.ID {
			d.state.MakeUnique(ids[i])
		}
	}
}
