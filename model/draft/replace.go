package draft

import (
	"slices"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Replace gives a field exactly these values in this order, cleaned but not
// judged. An item that already has one of them keeps it, and the others
// are reused, so attributes and copies follow. It returns the IDs of the values' items.
func (d *Draft) Replace(f *catalog.Field, values []string) (ids []book.ItemID) {
	d.change(stepIn(f, ""), func() { ids = d.replace(f, f.Name, d.Items(f), values) })
	return ids
}

func (d *Draft) replace(f *catalog.Field, name string, spare []book.Item, given []string) []book.ItemID {
	var values []string
	for _, value := range given {
		if value = f.Clean(value); value != "" {
			values = append(values, value)
		}
	}
	// The unique identifier is the first to be kept or reused.
	if uid, _ := d.UID(); keyOf(f) == catalog.Identifier {
		slices.SortStableFunc(spare, func(a, b book.Item) int { return rank(a.ID != uid.ID) - rank(b.ID != uid.ID) })
	}
	ids := make([]book.ItemID, len(values))
	holders, taken := byValue(f, spare), map[book.ItemID]bool{}
	asGiven := slices.Sorted(slices.Values(given))
	for i, value := range values {
		if holder, ok := holders.take(value); ok {
			ids[i], taken[holder.ID] = holder.ID, true
			if _, untouched := slices.BinarySearch(asGiven, holder.Value); !untouched {
				d.state.Set(holder.ID, value)
			}
		}
	}
	spare = slices.DeleteFunc(spare, func(item book.Item) bool { return taken[item.ID] })
	for i, value := range values {
		switch {
		case ids[i] != 0:
		case len(spare) > 0:
			ids[i], spare = spare[0].ID, spare[1:]
			d.state.Set(ids[i], value)
		default:
			ids[i] = d.state.Add(name, value)
		}
	}
	for _, item := range spare {
		d.remove(item.ID)
	}
	d.order(ids)
	return ids
}

// valueIndex holds items in order, by their tidied values.
type valueIndex map[string][]book.Item

func byValue(f *catalog.Field, items []book.Item) valueIndex {
	index := valueIndex{}
	for _, item := range items {
		value := f.Clean(item.Value)
		index[value] = append(index[value], item)
	}
	return index
}

// take returns the next item with a value, and takes it out.
func (x valueIndex) take(value string) (book.Item, bool) {
	items := x[value]
	if len(items) == 0 {
		return book.Item{}, false
	}
	x[value] = items[1:]
	return items[0], true
}

func rank(later bool) int {
	if later {
		return 1
	}
	return 0
}

// order makes items stand in the given order, in the places that they hold between them.
func (d *Draft) order(ids []book.ItemID) {
	turn := make(map[book.ItemID]int, len(ids))
	for i, id := range ids {
		turn[id] = i
	}
	var places []int
	var items []book.Item
	for i, item := range d.state.Items {
		if _, ok := turn[item.ID]; ok {
			places, items = append(places, i), append(items, item)
		}
	}
	slices.SortFunc(items, func(a, b book.Item) int { return turn[a.ID] - turn[b.ID] })
	for i, place := range places {
		d.state.Items[place] = items[i]
	}
}
