package draft

import (
	"crypto/rand"
	"fmt"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// stepOn describes an edit of an item.
func (d *Draft) stepOn(id book.ItemID) Step {
	item, _ := d.Item(id)
	return stepIn(d.FieldOf(item), item.Name)
}

func stepIn(f *catalog.Field, name string) Step {
	if f != nil {
		name = f.Label()
	}
	return Step{Label: msg.New("step.edit", "field", name), Field: keyOf(f)}
}

// Type gives an item the text in its editor, cleaned but not judged: the findings
// say what is wrong with it. With the ID 0 it adds the field's first item, and
// returns its ID. Keystrokes in one item are one undo step, until EndEdit.
// An item that is left blank is not saved.
func (d *Draft) Type(f *catalog.Field, id book.ItemID, text string) book.ItemID {
	value := f.Clean(text)
	if _, exists := d.Item(id); !exists {
		if f == nil || value == "" {
			return 0
		}
		d.change(stepIn(f, ""), func() { id = d.state.Add(f.Name, value) })
		if !d.grouping {
			d.undo[len(d.undo)-1].typing = target{item: id}
		}
		return id
	}
	step := d.stepOn(id)
	step.typing = target{item: id}
	d.change(step, func() { d.state.Set(id, value) })
	return id
}

// TypeAttr is Type for an attribute. Blank text removes the attribute.
func (d *Draft) TypeAttr(id book.ItemID, attr catalog.Attr, text string) {
	step := d.stepOn(id)
	step.typing = target{item: id, attr: attr}
	d.change(step, func() { d.state.SetAttr(id, attr, catalog.OneLine(text)) })
}

// Rename gives an item another name, which may move it into a field. It returns
// the item's ID, which is a new one if an element has become a meta or the reverse.
func (d *Draft) Rename(id book.ItemID, name string) book.ItemID {
	if item, _ := d.Item(id); item.Name == catalog.OneLine(name) {
		return id
	}
	d.change(d.stepOn(id), func() { id = d.state.Rename(id, catalog.OneLine(name)) })
	return id
}

// Add adds an item by its exact name, unjudged, after its kin. The value may be
// blank, to be typed next; that typing then joins this step.
func (d *Draft) Add(name, value string) (id book.ItemID) {
	name = catalog.OneLine(name)
	f := d.Schema().Named(name)
	d.change(stepIn(f, name), func() { id = d.state.Add(name, f.Clean(value)) })
	if !d.grouping && value == "" {
		d.undo[len(d.undo)-1].typing = target{item: id}
	}
	return id
}

// Remove takes an item out. When the unique identifier goes and one other remains, that one becomes unique.
func (d *Draft) Remove(id book.ItemID) {
	d.change(d.stepOn(id), func() { d.remove(id) })
}

func (d *Draft) remove(id book.ItemID) {
	if item, _ := d.Item(id); keyOf(d.FieldOf(item)) != catalog.Identifier {
		d.state.Remove(id)
		return
	}
	uid, _ := d.UID()
	d.state.Remove(id)
	if heir, ok := d.UID(); ok && uid.ID == id {
		d.state.MakeUnique(heir.ID)
	}
}

// Move moves an item among its field's items: up for a negative number of places.
func (d *Draft) Move(id book.ItemID, places int) {
	item, _ := d.Item(id)
	kin := d.Items(d.FieldOf(item))
	from := slices.IndexFunc(kin, func(other book.Item) bool { return other.ID == id })
	if from < 0 {
		return
	}
	to := min(max(from+places, 0), len(kin)-1)
	d.change(d.stepOn(id), func() {
		for i := from + 1; i <= to; i++ {
			d.state.Swap(id, kin[i].ID)
		}
		for i := from - 1; i >= to; i-- {
			d.state.Swap(id, kin[i].ID)
		}
	})
}

// MakeUnique makes one of a package's identifiers the unique one.
func (d *Draft) MakeUnique(id book.ItemID) {
	d.change(d.stepOn(id), func() { d.state.MakeUnique(id) })
}

// NewIdentifier returns an identifier that no other book has.
func NewIdentifier() string {
	var b [16]byte
	_, _ = rand.Read(b[:]) // never fails
	b[6], b[8] = b[6]&0x0F|0x40, b[8]&0x3F|0x80
	return fmt.Sprintf("urn:uuid:%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}
