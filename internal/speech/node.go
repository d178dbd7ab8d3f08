package speech

import (
	"image"
	"sync/atomic"
)

// ID names a node from one snapshot to the next. A control keeps one in a field and calls Get.
type ID uint64

// The low bits of an ID number a control's parts.
const partBits = 32

var lastControl atomic.Uint64

// Get returns the ID, which it makes at the first call.
func (id *ID) Get() ID {
	if *id == 0 {
		*id = ID(lastControl.Add(1) << partBits)
	}
	return *id
}

// Part returns the ID of the control's nth part, from 0, such as an option or a menu's item.
// A node that has Rows numbers its parts itself.
func (id ID) Part(n int) ID { return id.control() | ID(uint32(n+1)) }

func (id ID) control() ID { return id >> partBits << partBits }
func (id ID) part() int   { return int(uint32(id)) - 1 }

// Node is one thing that a reader can tell of. Once it is in a Tree it must not be changed, nor
// used for another.
type Node struct {
	ID   ID
	Role Role
	// Name is what it is called, and must make sense alone. The name of a label is its words.
	Name string
	// Description is read after the name: a field's error, or a button's consequence.
	Description string
	States      State
	// Shortcut is its key as menus show it.
	Shortcut string

	// Value is an entry's text, or the chosen option of a Choice.
	Value string
	// Placeholder is what an empty entry shows.
	Placeholder string
	// Caret is where typing goes. The selection lies between it and Anchor, so the two are equal
	// when nothing is selected.
	Caret, Anchor int
	// Lines tells how the text is wrapped and where it is drawn. Without it, lines end at each \n
	// and share the bounds evenly.
	Lines []Line
	// Percent is how far a Progress has come, unless it is Busy.
	Percent int

	// Bounds is where it is drawn.
	Bounds image.Rectangle

	Children []*Node
	// Rows takes the place of Children in a Table or a List.
	Rows *Rows
	// Act, if set, does what a reader asks. It runs on the UI thread.
	Act func(Action)

	parent *Node
	index  int
	// behind is set on what an open dialog covers.
	behind bool
	since  uint32
}

// Since numbers the snapshot from which the node has stood under its parent without a break. No
// events tell of a node that is out of the tree, so what a reader kept of it before is stale.
func (n *Node) Since() uint32 { return n.since }

// Parent returns the node that holds n, or nil for the window.
func (n *Node) Parent() *Node { return n.parent }

// Index returns n's position among its parent's children.
func (n *Node) Index() int { return n.index }

// Is reports whether n has all of the states.
func (n *Node) Is(states State) bool { return n.States&states == states }

// ChildCount counts n's children, with the rows that have not been made.
func (n *Node) ChildCount() int {
	if n.Rows != nil {
		return n.Rows.headers() + n.Rows.Count
	}
	return len(n.Children)
}

// ChildID returns the ID of a child without making it, or 0 if there is none.
func (n *Node) ChildID(index int) ID {
	switch {
	case index < 0 || index >= n.ChildCount():
		return 0
	case n.Rows != nil:
		return n.RowID(index - n.Rows.headers())
	}
	return n.Children[index].ID
}

// Action is something that a reader asks of a node.
type Action struct {
	Kind ActionKind
	// Row is the row meant, for a node that has Rows; -1 means the node itself.
	Row int
	// Column is the header meant by Sort.
	Column int
	// Text is the new value for SetValue.
	Text string
	// Caret and Anchor are where SetValue and SetCaret leave those.
	Caret, Anchor int
}

// ActionKind says what an Action asks for.
type ActionKind uint8

const (
	// Click presses a button, toggles a box, opens or closes a menu or choice, picks an item or activates a row.
	Click ActionKind = iota
	// Focus moves focus to the node, and a table's cursor to the row.
	Focus
	// Reveal scrolls the node into view.
	Reveal
	// SetValue replaces an entry's text, as typing would.
	SetValue
	// SetCaret moves the caret and the selection.
	SetCaret
	// Select makes a row the only one selected.
	Select
	// AddToSelection selects a row and leaves the others as they are.
	AddToSelection
	// RemoveFromSelection deselects a row.
	RemoveFromSelection
	// Tick toggles a row's tick.
	Tick
	// Sort does what a click on a column's header does.
	Sort
)
