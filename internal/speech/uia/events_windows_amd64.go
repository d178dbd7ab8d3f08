package uia

import (
	"sync"
	"unsafe"

	"golang.org/x/sys/windows"

	"dtbmeta/internal/speech"
)

type event int32

const (
	menuOpened           event = 20003
	focusChanged         event = 20005
	menuClosed           event = 20007
	elementSelected      event = 20012
	textSelectionChanged event = 20014
	textChanged          event = 20015
)

type structureChange int32

const (
	childAdded structureChange = iota
	childRemoved
	childrenInvalidated
)

// raiser sends events to clients. It borrows what it is given.
type raiser interface {
	event(from *slot, e event)
	property(from *slot, p property, old, now *variant)
	structure(from *slot, change structureChange, id []int32)
	notify(from *slot, text string)
}

var (
	raiseEvent        = core.NewProc("UiaRaiseAutomationEvent")
	raiseProperty     = core.NewProc("UiaRaiseAutomationPropertyChangedEvent")
	raiseStructure    = core.NewProc("UiaRaiseStructureChangedEvent")
	raiseNotification = core.NewProc("UiaRaiseNotificationEvent")
)

type system struct{}

func (system) event(from *slot, e event) {
	_, _, _ = raiseEvent.Call(uintptr(unsafe.Pointer(from)), uintptr(e))
}

func (system) property(from *slot, p property, old, now *variant) {
	_, _, _ = raiseProperty.Call(uintptr(unsafe.Pointer(from)), uintptr(p), uintptr(unsafe.Pointer(old)), uintptr(unsafe.Pointer(now)))
}

// oldWine has the call for structure events in name only, and ends a program that makes it.
var oldWine = sync.OnceValue(func() bool {
	return windows.NewLazySystemDLL("ntdll.dll").NewProc("wine_get_version").Find() == nil && raiseNotification.Find() != nil
})

func (system) structure(from *slot, change structureChange, id []int32) {
	if oldWine() {
		return
	}
	_, _, _ = raiseStructure.Call(uintptr(unsafe.Pointer(from)), uintptr(change), uintptr(unsafe.Pointer(unsafe.SliceData(id))), uintptr(len(id)))
}

func (system) notify(from *slot, text string) {
	if raiseNotification.Find() != nil {
		return // it came with Windows 10 1709
	}
	const otherKind, processAll = 4, 2
	said, activity := newBSTR(text), newBSTR("announcement")
	defer said.free()
	defer activity.free()
	_, _, _ = raiseNotification.Call(uintptr(unsafe.Pointer(from)), otherKind, processAll, uintptr(said), uintptr(activity))
}

// Key implements speech.Listener. Windows readers see the keys for themselves.
func (*adapter) Key(speech.Key) <-chan bool { return nil }

// Tell implements speech.Listener.
func (a *adapter) Tell(tree *speech.Tree, events []speech.Event) {
	if !a.introduced {
		a.introduced = true
		a.raise(tree.Root, func(from *slot) { a.raiser.structure(from, childrenInvalidated, nil) })
	}
	for _, e := range events {
		a.tell(e)
	}
}

func (a *adapter) raise(n *speech.Node, send func(from *slot)) {
	from := a.providerOf(n)
	defer from.owner.release()
	send(from)
}

func (a *adapter) tell(e speech.Event) {
	n := e.Node
	happened := func(n *speech.Node, what event) { a.raise(n, func(from *slot) { a.raiser.event(from, what) }) }
	changed := func(p property) {
		old, now := p.ofPattern(e.Old), p.ofPattern(n)
		defer old.free()
		defer now.free()
		a.raise(n, func(from *slot) { a.raiser.property(from, p, &old, &now) })
	}
	switch e.Kind {
	case speech.Added:
		a.raise(n, func(from *slot) { a.raiser.structure(from, childAdded, runtimeID(n.ID)) })
		if n.Role == speech.Menu {
			happened(n, menuOpened)
		}
	case speech.Removed:
		if e.Old.Role == speech.Menu {
			happened(e.Old.Parent(), menuClosed)
		}
		a.raise(e.Old.Parent(), func(from *slot) { a.raiser.structure(from, childRemoved, runtimeID(e.Old.ID)) })
	case speech.RowsChanged:
		a.raise(n, func(from *slot) { a.raiser.structure(from, childrenInvalidated, nil) })
	case speech.Renamed:
		changed(nameProperty)
	case speech.Described:
		changed(fullDescriptionProperty)
	case speech.StateChanged:
		if p := propertyOf(n, e.State); p != 0 {
			if changed(p); p == selectedProperty && isSelected(n) && n.Is(speech.Focused) {
				happened(n, elementSelected)
			}
		}
	case speech.TextDeleted, speech.TextInserted:
	case speech.ValueChanged:
		if n.Role == speech.Progress {
			changed(rangeValueProperty)
		} else if changed(valueProperty); n.Role == speech.Entry {
			happened(n, textChanged)
		}
	case speech.FocusMoved:
		if n != nil {
			happened(n, focusChanged)
		}
	case speech.CaretMoved:
		happened(n, textSelectionChanged)
	case speech.TextSelected:
		if n.Caret == e.Old.Caret {
			happened(n, textSelectionChanged)
		}
	case speech.Announced:
		a.raise(n, func(from *slot) { a.raiser.notify(from, e.Text) })
	}
}

// propertyOf returns the property that a state shows in, or 0 if readers need not hear of it.
func propertyOf(n *speech.Node, state speech.State) property {
	switch {
	case state == speech.Checked && toggles(n):
		return toggleProperty
	case (state == speech.Checked || state == speech.Selected) && selectable(n):
		return selectedProperty
	}
	return map[speech.State]property{
		speech.Disabled: enabledProperty, speech.Required: requiredProperty, speech.Invalid: validProperty,
		speech.ReadOnly: readOnlyProperty, speech.Expanded: expandedProperty,
	}[state]
}
