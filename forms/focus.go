package forms

import (
	"slices"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Current returns the field and the item that have, or last had, the focus. The
// field is nil among the other items, and the item is 0 in an empty field.
func (f *Form) Current() (field *catalog.Field, item book.ItemID, ok bool) {
	if f.current == nil || !slices.Contains(f.current.row.lines, f.current) {
		return nil, 0, false
	}
	return f.current.row.field, f.current.item.ID, true
}

// Focus puts the focus on an item, or on the field's first value if there is no
// such item. It shows a field that is folded away, but not one that the filter hides.
func (f *Form) Focus(field *catalog.Field, item book.ItemID) {
	r := f.rowOf(field)
	if r == nil {
		return
	}
	r.pinned = true
	r.limit = max(r.limit, 1+slices.IndexFunc(f.draft.Items(field), func(i book.Item) bool { return i.ID == item }))
	f.Sync()
	if len(r.lines) == 0 {
		f.window.Focus(r.add)
		return
	}
	f.window.Focus(r.lineOf(item).editor.control())
}

// Refocus puts the focus back on the value that last had it, or else as near to it as can be.
func (f *Form) Refocus() {
	switch l := f.current; {
	case l == nil || !l.row.box.Visible():
		f.FocusFirst()
	case len(l.row.lines) > 0 && !slices.Contains(l.row.lines, l):
		f.Focus(l.row.field, l.row.lines[len(l.row.lines)-1].item.ID)
	default:
		f.Focus(l.row.field, l.item.ID)
	}
}

// FocusFirst puts the focus on the first field in view.
func (f *Form) FocusFirst() { f.focusAfter(nil) }

// focusAfter moves to the value after a line, past the buttons between them.
func (f *Form) focusAfter(from *line) {
	passed := from == nil
	for _, s := range f.sections {
		for _, r := range s.rows {
			for _, l := range r.lines {
				if passed && r.box.Visible() {
					f.window.Focus(l.editor.control())
					return
				}
				passed = passed || l == from
			}
		}
	}
}

func (f *Form) rowOf(field *catalog.Field) *row {
	for _, s := range f.sections {
		for _, r := range s.rows {
			if r.field == field {
				return r
			}
		}
	}
	return nil
}
