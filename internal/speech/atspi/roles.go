package atspi

import "dtbmeta/internal/speech"

type role struct {
	number uint32
	name   string
}

var roles = [...]role{
	speech.Group: {39, "panel"}, speech.Window: {23, "frame"}, speech.Dialog: {16, "dialog"},
	speech.Heading: {83, "heading"}, speech.Label: {29, "label"}, speech.Status: {54, "status bar"},
	speech.Entry: {79, "entry"}, speech.Button: {43, "push button"}, speech.Link: {88, "link"},
	speech.CheckBox: {7, "check box"}, speech.RadioButton: {44, "radio button"}, speech.Choice: {11, "combo box"},
	speech.MenuBar: {34, "menu bar"}, speech.Menu: {33, "menu"}, speech.MenuItem: {35, "menu item"},
	speech.TabList: {38, "page tab list"}, speech.Tab: {37, "page tab"}, speech.Progress: {42, "progress bar"},
	speech.List: {98, "list box"}, speech.ListItem: {32, "list item"},
	speech.Table: {55, "table"}, speech.Row: {90, "table row"}, speech.Cell: {56, "table cell"},
	speech.ColumnHeader: {57, "table column header"},
}

// longestList is the most items that a list may have and be called one. Orca visits every item of
// a list as focus enters it, but not the rows of a table.
const longestList = 50

func (o object) role() role {
	switch {
	case o.kind == root:
		return role{75, "application"}
	case o.kind == notice:
		return role{101, "notification"}
	case o.Role == speech.List && o.ChildCount() > longestList:
		return roles[speech.Table]
	case o.Role == speech.Group && o.Name == "":
		return role{20, "filler"}
	case o.Role == speech.MenuItem && o.Is(speech.Expandable):
		return roles[speech.Menu]
	case o.Role == speech.MenuItem && o.Is(speech.Checkable):
		return role{8, "check menu item"}
	case o.Is(speech.Checkable) && (o.Role == speech.Row || o.Role == speech.ListItem):
		return roles[speech.CheckBox] // Orca says nothing of a row's tick
	}
	return roles[o.Role]
}

// state is one of AT-SPI's states, which holds while one of ours is on, or while it is off.
type state struct {
	bit    uint
	name   string
	source speech.State
	off    bool
}

var states = []state{
	{1, "active", speech.Active, false}, {4, "checked", speech.Checked, false},
	{8, "enabled", speech.Disabled, true}, {24, "sensitive", speech.Disabled, true},
	{9, "expandable", speech.Expandable, false}, {10, "expanded", speech.Expanded, false},
	{11, "focusable", speech.Focusable, false}, {17, "multi-line", speech.MultiLine, false},
	{18, "multiselectable", speech.MultiSelect, false}, {23, "selected", speech.Selected, false},
	{25, "showing", speech.Offscreen, true}, {32, "indeterminate", speech.Busy, false},
	{33, "required", speech.Required, false}, {36, "invalid-entry", speech.Invalid, false},
	{39, "is-default", speech.Default, false}, {41, "checkable", speech.Checkable, false},
	{43, "read-only", speech.ReadOnly, false},
}

// The states that follow from more than one fact.
const (
	editable           = 7
	focused            = 12
	modal              = 16
	selectable         = 22
	showing            = 25
	singleLine         = 26
	transient          = 28
	visible            = 30
	managesDescendants = 31
	selectableText     = 38
)

func (o object) states() []uint32 {
	var set uint64
	put := func(bit uint, on bool) {
		if set &^= 1 << bit; on {
			set |= 1 << bit
		}
	}
	for _, s := range states {
		put(s.bit, o.Is(s.source) != s.off)
	}
	table, row, _ := o.Place()
	entry := o.Role == speech.Entry
	put(editable, entry && !o.Is(speech.ReadOnly))
	put(singleLine, entry && !o.Is(speech.MultiLine))
	put(selectableText, entry)
	put(focused, o.Is(speech.Focused) && o.kind == liveNode && o.window().Is(speech.Active))
	put(modal, o.Role == speech.Dialog)
	put(selectable, o.Role.Selectable() && (table == nil || row != speech.HeaderRow))
	// Clients must not cache what can change with no event: rows, and whether something is open.
	put(transient, table != nil || o.Is(speech.Expandable))
	put(managesDescendants, o.Rows != nil)
	put(visible, o.kind != goneNode)
	put(showing, o.kind != goneNode && !o.Is(speech.Offscreen))
	return []uint32{uint32(set), uint32(set >> 32)}
}

func (o object) window() *speech.Node {
	n := o.Node
	for n.Parent() != nil {
		n = n.Parent()
	}
	return n
}
