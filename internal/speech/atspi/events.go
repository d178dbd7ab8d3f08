package atspi

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/godbus/dbus/v5"

	"dtbmeta/internal/speech"
)

func (a *application) emit(from dbus.ObjectPath, name, detail string, first, second int, value any) {
	a.queue(func() {
		// A lost bus is noticed by followRegistry.
		_ = a.conn.Emit(from, prefix+"Event."+name, detail, int32(first), int32(second), dbus.MakeVariant(value), map[string]dbus.Variant{})
	})
}

func (a *application) emitState(from dbus.ObjectPath, name string, on bool) {
	number := 0
	if on {
		number = 1
	}
	a.emit(from, "Object.StateChanged", name, number, 0, int32(0))
}

// Tell implements speech.Listener.
func (a *application) Tell(tree *speech.Tree, events []speech.Event) {
	if !a.introduced {
		a.introduced = true
		a.emit(rootPath, "Object.ChildrenChanged", "add", 0, 0, a.refer(path(tree.Root)))
	}
	moved := slices.ContainsFunc(events, func(e speech.Event) bool { return e.Kind == speech.FocusMoved })
	for _, e := range events {
		// Focus moves as a list opens or closes, and that says it all.
		if moved && (e.State == speech.Expanded || e.Kind == speech.ValueChanged && e.Node.Role == speech.Choice) {
			continue
		}
		a.tell(tree, e)
	}
}

func (a *application) tell(tree *speech.Tree, e speech.Event) {
	n, from := e.Node, path(e.Node)
	switch e.Kind {
	case speech.Added:
		a.emit(path(n.Parent()), "Object.ChildrenChanged", "add", n.Index(), 0, a.refer(from))
	case speech.Removed:
		a.bury(e.Old)
		a.emit(path(e.Old.Parent()), "Object.ChildrenChanged", "remove", e.Old.Index(), 0, a.refer(path(e.Old)))
	case speech.RowsChanged:
		if now := (object{Node: n}).role(); now != (object{Node: e.Old}).role() {
			a.emit(from, "Object.PropertyChange", "accessible-role", 0, 0, now.number)
		}
		a.emit(from, "Object.ModelChanged", "", 0, 0, int32(0))
	case speech.Renamed:
		a.emit(from, "Object.PropertyChange", "accessible-name", 0, 0, clean(n.Name))
	case speech.Described:
		a.emit(from, "Object.PropertyChange", "accessible-description", 0, 0, clean(n.Description))
	case speech.StateChanged:
		a.tellState(n, e.State)
	case speech.TextDeleted:
		a.emit(from, "Object.TextChanged", "delete", e.Offset, utf8.RuneCountInString(e.Text), clean(e.Text))
	case speech.TextInserted:
		a.emit(from, "Object.TextChanged", "insert", e.Offset, utf8.RuneCountInString(e.Text), clean(e.Text))
	case speech.ValueChanged:
		if n.Role == speech.Progress {
			a.emit(from, "Object.PropertyChange", "accessible-value", 0, 0, float64(n.Percent))
		} else if n.Role == speech.Choice && n == tree.Focus {
			a.emit(from, "Object.SelectionChanged", "", 0, 0, int32(0))
		}
	case speech.FocusMoved:
		if e.Old != nil {
			if !tree.Has(e.Old.ID) {
				a.bury(e.Old)
			}
			a.emitState(path(e.Old), "focused", false)
		}
		if n != nil {
			a.emitState(from, "focused", true)
		}
	case speech.TextSelected:
		a.emit(from, "Object.TextSelectionChanged", "", 0, 0, "")
	case speech.CaretMoved:
		a.emit(from, "Object.TextCaretMoved", "", e.Offset, 0, int32(0))
	case speech.Announced:
		a.announce(e.Text)
	}
}

func (a *application) tellState(n *speech.Node, changed speech.State) {
	// No reader speaks what scrolls by, but each event costs it several calls.
	if table, _, _ := n.Place(); table != nil && !n.Is(speech.Focused) {
		return
	}
	for _, s := range states {
		if s.source == changed {
			a.emitState(path(n), s.name, n.Is(changed) != s.off)
		}
	}
	switch {
	case changed == speech.ReadOnly && n.Role == speech.Entry:
		a.emitState(path(n), "editable", !n.Is(changed))
	case changed == speech.Active && n.Is(changed):
		a.emit(path(n), "Window.Activate", "", 0, 0, clean(n.Name))
	case changed == speech.Active:
		a.emit(path(n), "Window.Deactivate", "", 0, 0, clean(n.Name))
	}
}

// announce shows a notification, since Orca before 45 ignores the Announcement signal. Each is an
// object of its own, for Orca reads the text when it comes to the event.
func (a *application) announce(text string) {
	a.notices++
	at := dbus.ObjectPath(fmt.Sprint(nodesPath, "notice", a.notices))
	a.remember(at, object{a, notice, &speech.Node{Name: text}})
	a.emitState(at, "showing", true)
}

func (a *application) bury(n *speech.Node) {
	for _, child := range n.Children {
		a.bury(child)
	}
	a.remember(path(n), object{a, goneNode, n})
}

func (a *application) remember(at dbus.ObjectPath, o object) {
	if forgotten := a.past.keep(at, o); forgotten != "" {
		a.queue(func() { _ = a.conn.Emit(cachePath, prefix+"Cache.RemoveAccessible", a.refer(forgotten)) })
	}
}
