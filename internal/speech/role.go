package speech

import "strings"

// Role is the kind of thing that a node is.
type Role uint8

// The roles. ListItem, Row, Cell and ColumnHeader are made by the tree, from a node's Rows.
const (
	// Group holds nodes that belong together. Its name is read when focus enters it.
	Group Role = iota
	Window
	// Dialog covers all that comes before it in the tree. Its labels are read when focus enters it.
	Dialog
	Heading
	Label
	Status
	Entry
	Button
	Link
	CheckBox
	RadioButton
	// Choice is a closed list that shows its Value.
	Choice
	MenuBar
	Menu
	MenuItem
	TabList
	Tab
	Progress
	List
	ListItem
	Table
	Row
	Cell
	ColumnHeader
)

var roleNames = [...]string{
	Group: "group", Window: "window", Dialog: "dialog", Heading: "heading", Label: "label", Status: "status",
	Entry: "entry", Button: "button", Link: "link", CheckBox: "check box", RadioButton: "radio button",
	Choice: "choice", MenuBar: "menu bar", Menu: "menu", MenuItem: "menu item", TabList: "tab list", Tab: "tab",
	Progress: "progress", List: "list", ListItem: "list item", Table: "table", Row: "row", Cell: "cell",
	ColumnHeader: "column header",
}

// String names the role for tests and logs. Readers have their own words.
func (r Role) String() string { return roleNames[r] }

// Clickable reports whether nodes of the role answer to Click.
func (r Role) Clickable() bool {
	switch r {
	case Button, Link, CheckBox, RadioButton, Choice, MenuItem, Tab, ListItem, Row, ColumnHeader:
		return true
	default:
		return false
	}
}

// Selectable reports whether nodes of the role have Selected as a state that can be on or off.
func (r Role) Selectable() bool { return r == Tab || r == ListItem || r == Row }

// State is a set of a node's states.
type State uint32

// The states.
const (
	Focusable State = 1 << iota
	// Focused may be set on several nodes: the last in the tree has focus, so that an open menu or
	// list wins over the control beneath it. A node that has Rows passes it on to its cursor's row.
	Focused
	// Active is set on the window while it has the keyboard.
	Active
	Disabled
	Required
	Invalid
	ReadOnly
	MultiLine
	// Checkable marks a menu item or a row that can be Checked. Boxes and radio buttons always can.
	Checkable
	Checked
	Selected
	// MultiSelect marks a table in which several rows can be selected.
	MultiSelect
	// Expandable marks what opens a menu, a list or a section, and Expanded says that it is open.
	Expandable
	Expanded
	// Default marks the button that Enter presses.
	Default
	// Offscreen marks what is scrolled out of view. What is hidden is left out of the tree.
	Offscreen
	// Busy marks a Progress whose end is not known.
	Busy
)

var stateNames = [...]string{
	"focusable", "focused", "active", "disabled", "required", "invalid", "read-only", "multi-line", "checkable",
	"checked", "selected", "multi-select", "expandable", "expanded", "default", "offscreen", "busy",
}

// When returns the states if on is true, and else none: Focusable | Disabled.When(b.Disabled()).
func (s State) When(on bool) State {
	if on {
		return s
	}
	return 0
}

// String names the states for tests and logs.
func (s State) String() string {
	var names []string
	for bit, name := range stateNames {
		if s&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " ")
}
