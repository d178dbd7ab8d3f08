package speech

import "slices"

// Event is one difference between two snapshots, or an announcement.
type Event struct {
	Kind EventKind
	// Node is as it is now, and Old as it was. Removed has only Old, and Added only Node.
	// For FocusMoved they are two nodes, either of which may be nil.
	Node, Old *Node
	// State is the one that changed.
	State State
	// Text is what was inserted, deleted or announced, and Offset is where.
	Text   string
	Offset int
}

// EventKind says what happened.
type EventKind uint8

// The kinds of event.
const (
	// Added and Removed are told of the topmost node alone, and never of rows.
	Added EventKind = iota
	Removed
	// RowsChanged says that a table has another number of rows or other columns.
	RowsChanged
	Renamed
	Described
	StateChanged
	TextDeleted
	TextInserted
	// ValueChanged follows a change of Value or Percent.
	ValueChanged
	// FocusMoved is told only while the window is Active, and again each time it becomes so.
	FocusMoved
	TextSelected
	CaretMoved
	Announced
)

// Diff returns the events that lead from one snapshot to the next, in the order that readers need:
// the structure, then what changed within nodes, then focus, then the caret. Old may be nil.
func Diff(old, now *Tree) (events []Event) {
	if old == nil {
		old = &Tree{}
		if now.Root.Is(Active) {
			events = append(events, Event{Kind: StateChanged, Node: now.Root, Old: &Node{ID: now.Root.ID, Role: now.Root.Role}, State: Active})
		}
	}
	from, to := old.heardFocus(), now.heardFocus()
	var changes, left []Event
	for _, n := range now.order {
		if was := old.byID[n.ID]; was != nil && was.is(n) {
			events = diffChildren(events, was, n)
			changes = diffNode(changes, was, n)
			// Readers speak each change of what has focus. An entry's error waits until it is left.
			if was == from && n.Role == Entry {
				changes = slices.DeleteFunc(changes, func(e Event) bool { return e.Node == n && (e.Kind == Described || e.State == Invalid) })
				left = []Event{{Kind: Described, Node: n, Old: was}, {Kind: StateChanged, Node: n, Old: was, State: Invalid}}
			}
		}
	}
	events = append(events, changes...)

	switch {
	case from == nil && to == nil:
	case from == nil || to == nil || !from.is(to):
		events = append(events, Event{Kind: FocusMoved, Node: to, Old: from})
		events = append(events, left...)
	case to.Role == Entry:
		selects := from.Caret != from.Anchor || to.Caret != to.Anchor
		if to.Caret != from.Caret {
			events = append(events, Event{Kind: CaretMoved, Node: to, Old: from, Offset: to.Caret})
		}
		if selects && (to.Caret != from.Caret || to.Anchor != from.Anchor) {
			events = append(events, Event{Kind: TextSelected, Node: to, Old: from})
		}
	}
	return events
}

func (t *Tree) heardFocus() *Node {
	if t.Root == nil || !t.Root.Is(Active) {
		return nil
	}
	return t.Focus
}

// diffChildren tells removals from the last back and then additions from the first on, so that each
// index is right for a reader that follows along. A child that has moved goes and comes.
func diffChildren(events []Event, was, n *Node) []Event {
	if n.Rows != nil && was.Rows != nil {
		sameTitle := func(a, b Column) bool { return a.Title == b.Title }
		if n.Rows.Count != was.Rows.Count || !slices.EqualFunc(n.Rows.Columns, was.Rows.Columns, sameTitle) {
			events = append(events, Event{Kind: RowsChanged, Node: n, Old: was})
		}
		return events
	}
	if n.Role == Row || slices.EqualFunc(was.Children, n.Children, (*Node).is) {
		return events
	}
	before := make(map[ID]int, len(was.Children))
	for i, child := range was.Children {
		before[child.ID] = i
	}
	kept, last := map[ID]bool{}, -1
	for _, child := range n.Children {
		if i, there := before[child.ID]; there && i > last {
			kept[child.ID], last = true, i
		}
	}
	for _, child := range slices.Backward(was.Children) {
		if !kept[child.ID] {
			events = append(events, Event{Kind: Removed, Old: child})
		}
	}
	for _, child := range n.Children {
		if !kept[child.ID] {
			events = append(events, Event{Kind: Added, Node: child})
		}
	}
	return events
}

func diffNode(events []Event, was, n *Node) []Event {
	tell := func(e Event) {
		e.Node, e.Old = n, was
		events = append(events, e)
	}
	if n.Name != was.Name {
		tell(Event{Kind: Renamed})
	}
	if n.Description != was.Description {
		tell(Event{Kind: Described})
	}
	for changed := (n.States ^ was.States) &^ Focused; changed != 0; changed &= changed - 1 {
		tell(Event{Kind: StateChanged, State: changed & -changed})
	}
	if n.Role == Entry && n.Value != was.Value {
		offset, deleted, inserted := edit(was, n)
		if deleted != "" {
			tell(Event{Kind: TextDeleted, Offset: offset, Text: deleted})
		}
		if inserted != "" {
			tell(Event{Kind: TextInserted, Offset: offset, Text: inserted})
		}
	}
	if n.Value != was.Value || n.Percent != was.Percent {
		tell(Event{Kind: ValueChanged})
	}
	return events
}

// edit finds the one replacement that turns an entry's old text into its new. Typing and deleting
// start at the old selection and end at the new caret, which settles which l of "hello" went.
func edit(was, n *Node) (offset int, deleted, inserted string) {
	a, b := []rune(was.Value), []rune(n.Value)
	from, to := was.Selection()
	head, tail := min(from, n.Caret), len(b)-n.Caret
	typed := head == from && len(a)-tail == to || from == to && head == n.Caret
	if !typed || head+tail > len(a) || !slices.Equal(a[:head], b[:head]) || !slices.Equal(a[len(a)-tail:], b[n.Caret:]) {
		head, tail = 0, 0
		for head < min(len(a), len(b)) && a[head] == b[head] {
			head++
		}
		for head+tail < min(len(a), len(b)) && a[len(a)-1-tail] == b[len(b)-1-tail] {
			tail++
		}
	}
	return head, string(a[head : len(a)-tail]), string(b[head : len(b)-tail])
}
