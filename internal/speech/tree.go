package speech

import (
	"hash/crc32"
	"image"
	"slices"
)

// Tree is a snapshot of a window. It never changes, so any thread may read it.
type Tree struct {
	// Root is the window.
	Root *Node
	// Focus is the node that has focus within the window, or nil. It alone is Focused.
	Focus *Node

	byID map[ID]*Node
	// order holds the nodes as they are read, with the rows that were made.
	order []*Node
}

// NewTree takes over a window's nodes. It runs on the UI thread.
func NewTree(root *Node) *Tree {
	t := &Tree{Root: root, byID: map[ID]*Node{}}
	t.add(root)
	if t.Focus != nil {
		t.Focus.States |= Focused | Focusable
	}
	for i, n := range slices.Backward(t.order) {
		if n.Role == Dialog {
			for _, covered := range t.order[1:i] {
				covered.behind = true
			}
			break
		}
	}
	return t
}

func (t *Tree) add(n *Node) {
	// Two nodes of one ID would make a loop of the tree that a reader sees.
	if n.ID == 0 || t.byID[n.ID] != nil {
		n.ID = new(ID).Get()
	}
	t.byID[n.ID], t.order = n, append(t.order, n)
	if n.Is(Focused) {
		t.Focus = n
		n.States &^= Focused
	}
	if n.Role == CheckBox || n.Role == RadioButton {
		n.States |= Checkable
	}
	if n.Role == Entry {
		length := n.Length()
		n.Caret, n.Anchor = min(max(n.Caret, 0), length), min(max(n.Anchor, 0), length)
	}
	if n.Role == Choice && len(n.Children) == 0 && n.Value != "" {
		// Readers notice another option being selected, sooner than another value.
		option := n.ID.Part(1<<30 | int(crc32.ChecksumIEEE([]byte(n.Value))>>2))
		n.Children = []*Node{{ID: option, Role: ListItem, Name: n.Value, States: Selected | n.States&Offscreen, Bounds: n.Bounds}}
	}
	if n.Rows != nil {
		t.addRows(n)
		return
	}
	for i, child := range n.Children {
		child.parent, child.index = n, i
		t.add(child)
	}
}

func (t *Tree) addRows(n *Node) {
	r := n.Rows
	n.Children, r.Count, r.Columns = nil, min(r.Count, maxRows), r.Columns[:min(len(r.Columns), maxColumns)]
	focused := t.Focus == n
	first, end := n.InView()
	if r.HasHeader() {
		t.add(n.makeRow(HeaderRow))
	}
	for row := first; row < end; row++ {
		t.add(n.makeRow(row))
	}
	if r.Cursor < 0 || r.Cursor >= r.Count {
		return
	}
	if r.Cursor < first || r.Cursor >= end {
		t.add(n.makeRow(r.Cursor))
	}
	if focused {
		t.Focus = t.byID[n.RowID(r.Cursor)]
	}
}

// follow dates the nodes of a new snapshot from the one before, which may be nil.
func (t *Tree) follow(old *Tree, number uint32) {
	for _, n := range t.order {
		n.since = number
		if table, _, _ := n.Place(); table != nil {
			n.since = table.since
		} else if old == nil || old.byID[n.ID] == nil {
			continue
		} else if was := old.byID[n.ID]; n.parent == nil || was.parent != nil && was.parent.is(n.parent) {
			n.since = was.since
		}
	}
}

func (n *Node) is(other *Node) bool { return n.ID == other.ID && n.since == other.since }

// Node returns the node of an ID, or nil. It knows only the rows that were made with the snapshot;
// [Bridge.Node] knows all.
func (t *Tree) Node(id ID) *Node { return t.byID[id] }

// Nodes returns the nodes in reading order. The caller must not change the list.
func (t *Tree) Nodes() []*Node { return t.order }

// Has reports whether an ID names a node, made or not.
func (t *Tree) Has(id ID) bool { return t.byID[id] != nil || t.tableOf(id) != nil }

// tableOf returns the node that can make the row or cell of an ID, or nil.
func (t *Tree) tableOf(id ID) *Node {
	table := t.byID[id.control()]
	if table == nil || table.Rows == nil || id == table.ID {
		return nil
	}
	if row, column := id.rowAndColumn(); !table.Rows.has(row) || column >= len(table.Rows.Columns) {
		return nil
	}
	return table
}

// At returns the innermost node that is drawn uppermost at a point, which is the window if there is no other.
func (t *Tree) At(point image.Point) *Node {
	for _, n := range slices.Backward(t.order[1:]) {
		if table, _, _ := n.Place(); table != nil && !point.In(table.Bounds) {
			continue
		}
		if point.In(n.Bounds) && !n.Is(Offscreen) && !n.behind {
			return n
		}
	}
	return t.Root
}
