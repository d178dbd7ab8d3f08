package speechtest

import (
	"fmt"
	"image"
	"slices"

	"dtbmeta/internal/speech"
)

// Form is a small window with no toolkit, for the tests of the tree and its adapters.
type Form struct {
	Title         string
	Caret, Anchor int
	Error         string
	Ticked        bool
	Dialog        bool
	Inactive      bool
	// Focus is the ID of the control that has focus.
	Focus speech.ID
	// Books counts the table's rows, and Made how many times one was described.
	Books, Made, Cursor int
	Selection           []int
	// Acted holds what readers have asked for.
	Acted []speech.Action

	Window, Note, Entry, Save, Box, Table, Ask, OK speech.ID
}

// NewForm returns a form whose entry has focus.
func NewForm() *Form {
	f := &Form{Title: "Émile, or On Education", Books: 100_000, Cursor: -1}
	for _, id := range []*speech.ID{&f.Window, &f.Note, &f.Entry, &f.Save, &f.Box, &f.Table, &f.Ask, &f.OK} {
		id.Get()
	}
	f.Focus = f.Entry
	return f
}

// Build describes the form. Four of the table's rows are in view.
func (f *Form) Build() *speech.Node {
	control := func(id speech.ID, role speech.Role, name string, top int) *speech.Node {
		return &speech.Node{
			ID: id, Role: role, Name: name, Bounds: image.Rect(10, top, 230, top+20),
			States: speech.Focusable | speech.Focused.When(f.Focus == id),
			Act:    func(a speech.Action) { f.act(id, a) },
		}
	}
	note := &speech.Node{ID: f.Note, Role: speech.Label, Name: "One book.\nTwo lines.", Bounds: image.Rect(10, 0, 110, 40)}
	entry := control(f.Entry, speech.Entry, "Title", 40)
	entry.Value, entry.Caret, entry.Anchor, entry.Description = f.Title, f.Caret, f.Anchor, f.Error
	entry.States |= speech.Required | speech.Invalid.When(f.Error != "")
	box := control(f.Box, speech.CheckBox, "Raise the revision", 80)
	box.States |= speech.Checked.When(f.Ticked)
	table := control(f.Table, speech.Table, "Books", 100)
	table.States |= speech.MultiSelect
	table.Bounds.Max.Y = 200
	table.Rows = &speech.Rows{
		Count: f.Books, Cursor: f.Cursor, Top: 120, Height: 20, HeaderHeight: 20,
		Columns: []speech.Column{{Title: "Title", Left: 10, Right: 130}, {Title: "Errors", Left: 130, Right: 230}},
		Row: func(row int) speech.RowContent {
			f.Made++
			return speech.RowContent{
				Cells:  []string{fmt.Sprint("Book ", row), fmt.Sprint(row % 7)},
				States: speech.Selected.When(slices.Contains(f.Selection, row)),
			}
		},
		Selection: func() []int { return slices.Clone(f.Selection) },
	}
	window := &speech.Node{
		ID: f.Window, Role: speech.Window, Name: "Editor", States: speech.Active.When(!f.Inactive), Bounds: image.Rect(0, 0, 400, 300),
		Children: []*speech.Node{note, entry, control(f.Save, speech.Button, "Save", 60), box, table},
	}
	if f.Dialog {
		window.Children = append(window.Children, &speech.Node{
			ID: f.Ask, Role: speech.Dialog, Name: "Saved", Bounds: image.Rect(0, 200, 400, 300),
			Children: []*speech.Node{control(f.OK, speech.Button, "OK", 220)},
		})
	}
	return window
}

func (f *Form) act(id speech.ID, a speech.Action) {
	f.Acted = append(f.Acted, a)
	switch {
	case a.Kind == speech.Focus:
		if f.Focus = id; a.Row >= 0 {
			f.Cursor = a.Row
		}
	case a.Kind == speech.SetValue:
		f.Title, f.Caret, f.Anchor = a.Text, a.Caret, a.Anchor
	case a.Kind == speech.SetCaret:
		f.Caret, f.Anchor = a.Caret, a.Anchor
	case a.Kind == speech.Select:
		f.Selection = []int{a.Row}
	case a.Kind == speech.AddToSelection:
		f.Selection = append(f.Selection, a.Row)
	case a.Kind == speech.Click && id == f.Box:
		f.Ticked = !f.Ticked
	}
}
