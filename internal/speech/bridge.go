package speech

import (
	"log"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// Listener carries a window's meaning to one system's readers. Its methods run on the UI thread,
// and must not wait for a reader.
type Listener interface {
	// Tell hands over a snapshot that the bridge has just published, and the events that led to it.
	Tell(tree *Tree, events []Event)
	// Key tells of a key before the window acts on it. The channel, which may be nil, gives one
	// answer: whether the reader took the key for a command of its own.
	Key(Key) (taken <-chan bool)
}

// Bridge joins a window to a Listener. Its methods are for the UI thread unless they say otherwise.
// A nil Bridge is one that nothing listens to, as far as the window's own calls go.
type Bridge struct {
	build func() *Node
	post  func(func())

	tree atomic.Pointer[Tree]
	// errands holds work that other threads want done on the UI thread.
	errands chan func()
	// fetched holds the rows last made on request, since a reader asks many things of each.
	fetched [64]atomic.Pointer[Node]

	listener      Listener
	snapshots     uint32
	stale, busy   bool
	announcements []string
	keyboard
}

// NewBridge returns a bridge that calls build for each snapshot. Post must run a function on the
// UI thread when that is next free, and be safe to call from any thread.
func NewBridge(build func() *Node, post func(func())) *Bridge {
	return &Bridge{build: build, post: post, errands: make(chan func(), 64)}
}

// Listen starts telling a listener, beginning with a snapshot. Nil stops it.
func (b *Bridge) Listen(l Listener) {
	b.listener, b.announcements, b.keyboard = l, nil, keyboard{}
	b.tree.Store(nil)
	b.stale = true
	b.Flush()
}

// Post runs a function on the UI thread. Any thread may call it.
func (b *Bridge) Post(f func()) { b.post(f) }

// Listening reports whether a reader listens, so that words meant only for it need not be made.
func (b *Bridge) Listening() bool { return b != nil && b.listener != nil }

// Changed says that the window may have changed. However often it is called, one snapshot is
// taken when the UI thread is next free.
func (b *Bridge) Changed() {
	if b.Listening() && !b.stale {
		b.stale = true
		b.post(b.Flush)
	}
}

// Announce has the reader say something, after what it says of any change made meanwhile.
func (b *Bridge) Announce(text string) {
	if b.Listening() && text != "" {
		b.announcements = append(b.announcements, text)
		b.Changed()
	}
}

// Flush takes the snapshot that Changed has asked for, now.
func (b *Bridge) Flush() {
	if !b.Listening() || !b.stale || b.busy {
		return
	}
	defer Survive()
	b.busy = true
	defer func() {
		// A reader may act while it is being told, and so change the window again.
		if b.busy = false; b.stale {
			b.post(b.Flush)
		}
	}()
	tree := b.snapshot()
	b.snapshots++
	tree.follow(b.Tree(), b.snapshots)
	events := Diff(b.tree.Swap(tree), tree)
	for _, text := range b.announcements {
		events = append(events, Event{Kind: Announced, Node: tree.Root, Text: text})
	}
	b.announcements = nil
	b.listener.Tell(tree, events)
}

func (b *Bridge) snapshot() *Tree {
	// What the window touches as it describes itself is no reason for another snapshot.
	defer func() { b.stale = false }()
	return NewTree(b.build())
}

// Survive, deferred, logs a panic and ends it: a fault in speech must not cost the user's edits.
func Survive() {
	if cause := recover(); cause != nil {
		log.Printf("speech: panic: %v\n%s", cause, debug.Stack())
	}
}

// Tree returns the latest snapshot, or nil while nothing listens. Any thread may call it.
func (b *Bridge) Tree() *Tree { return b.tree.Load() }

// Thread says where an adapter is being called.
type Thread bool

// The threads.
const (
	UIThread    Thread = true
	OtherThread Thread = false
)

// patience is how long a reader's question may wait for the UI thread.
const patience = 2 * time.Second

// ask gets an answer from the UI thread, or the zero value if that is held up.
func ask[T any](b *Bridge, from Thread, question func() T) (none T) {
	answer := make(chan T, 1)
	errand := func() {
		var result T
		defer func() { answer <- result }()
		defer Survive()
		b.Flush()
		result = question()
	}
	if from == UIThread {
		errand()
		return <-answer
	}
	select {
	case b.errands <- errand:
	default:
		return none
	}
	b.post(func() {
		for len(b.errands) > 0 {
			(<-b.errands)()
		}
	})
	select {
	case result := <-answer:
		return result
	case <-time.After(patience):
		return none
	}
}

// Node returns the node of an ID, or nil if there is none. It makes a row that is out of view.
// Any thread may call it.
func (b *Bridge) Node(id ID, from Thread) *Node {
	tree := b.Tree()
	if tree == nil {
		return nil
	}
	table := tree.tableOf(id)
	if n := tree.byID[id]; n != nil || table == nil {
		return n
	}
	row, column := id.rowAndColumn()
	slot := &b.fetched[row%len(b.fetched)]
	made := slot.Load()
	if made == nil || made.parent != table || made.ID != table.RowID(row) {
		made = ask(b, from, func() *Node {
			if now := b.Tree(); now != nil && now.tableOf(id) != nil {
				return now.tableOf(id).makeRow(row)
			}
			return nil
		})
		slot.Store(made)
	}
	if made == nil || column < 0 {
		return made
	}
	return made.Children[column]
}

// Selected returns the IDs of a node's selected rows or children. Any thread may call it.
func (b *Bridge) Selected(n *Node, from Thread) (ids []ID) {
	for _, child := range n.Children {
		if child.Is(Selected) {
			ids = append(ids, child.ID)
		}
	}
	switch {
	case n.Rows == nil:
	case n.Rows.Selection != nil:
		for _, row := range ask(b, from, n.Rows.Selection) {
			ids = append(ids, n.RowID(row))
		}
	case n.Rows.Cursor >= 0 && n.Rows.Cursor < n.Rows.Count:
		ids = append(ids, n.RowID(n.Rows.Cursor))
	}
	return ids
}

// Act has a node do something, later, and reports whether it may. What a user could not do, to a
// control that is disabled, read-only or behind a dialog, is refused. Any thread may call it.
func (b *Bridge) Act(n *Node, action Action) bool {
	if performer(n, &action) == nil {
		return false
	}
	b.post(func() {
		defer Survive()
		b.Flush()
		if now := b.Node(n.ID, UIThread); now != nil && performer(now, &action) != nil {
			defer b.Changed()
			performer(now, &action).Act(action)
		}
	})
	return true
}

// performer returns the node whose Act does an action for n, or nil, and fills in the action's row.
func performer(n *Node, action *Action) *Node {
	edits := action.Kind == SetValue
	if n.behind || n.Is(Disabled) && action.Kind != Reveal || edits && n.Is(ReadOnly) || (edits || action.Kind == SetCaret) && n.Role != Entry {
		return nil
	}
	table, row, column := n.Place()
	action.Row = row
	switch {
	case table == nil:
	case row != HeaderRow:
		n = table
	case n.Role == ColumnHeader && (action.Kind == Click || action.Kind == Sort):
		n, action.Kind, action.Column = table, Sort, column
	default:
		return nil
	}
	if n.Act == nil {
		return nil
	}
	return n
}
