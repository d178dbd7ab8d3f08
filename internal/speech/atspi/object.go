package atspi

import (
	"fmt"
	"strings"
	"sync"

	"github.com/godbus/dbus/v5"

	"dtbmeta/internal/speech"
)

const (
	nodesPath = "/org/a11y/atspi/accessible/"
	rootPath  = nodesPath + "root"
	nullPath  = "/org/a11y/atspi/null"
	cachePath = "/org/a11y/atspi/cache"
)

// reference is how AT-SPI points to an object.
type reference struct {
	Name string
	Path dbus.ObjectPath
}

func (a *application) refer(path dbus.ObjectPath) reference {
	return reference{a.conn.Names()[0], path}
}

// pathOf gives a node a new path each time it comes into the tree, since clients cache by path.
func pathOf(id speech.ID, since uint32) dbus.ObjectPath {
	if id == 0 {
		return nullPath
	}
	return dbus.ObjectPath(fmt.Sprintf("%s%x_%x", nodesPath, uint64(id), since))
}

func path(n *speech.Node) dbus.ObjectPath {
	if n == nil {
		return nullPath
	}
	return pathOf(n.ID, n.Since())
}

type objectKind uint8

const (
	liveNode objectKind = iota
	goneNode
	notice
	root
	cache
)

// object is what a path names, at the moment of one call.
type object struct {
	app  *application
	kind objectKind
	*speech.Node
}

// LookupObject implements dbus.Handler.
func (a *application) LookupObject(at dbus.ObjectPath) (found dbus.ServerObject, ok bool) {
	defer speech.Survive()
	<-a.ready
	switch at {
	case rootPath:
		return object{a, root, &speech.Node{Name: a.Name}}, true
	case cachePath:
		return object{a, cache, &speech.Node{}}, true
	}
	var id speech.ID
	var since uint32
	if _, err := fmt.Sscanf(string(at), nodesPath+"%x_%x", &id, &since); err == nil && a.tree() != nil {
		if n := a.bridge.Node(id, speech.OtherThread); n != nil && n.Since() == since {
			return object{a, liveNode, n}, true
		}
	}
	return a.past.find(at)
}

// to refers to a node of the same snapshot.
func (o object) to(n *speech.Node) reference { return o.app.refer(path(n)) }

// toPart refers to a row, a cell or a child without making it.
func (o object) toPart(id speech.ID) reference {
	for _, child := range o.Children {
		if child.ID == id {
			return o.to(child)
		}
	}
	return o.app.refer(pathOf(id, o.Since()))
}

func (o object) act(action speech.Action) bool {
	return o.kind == liveNode && o.app.bridge.Act(o.Node, action)
}

// actOn acts on a row, a cell or a child.
func (o object) actOn(id speech.ID, kind speech.ActionKind) bool {
	n := o.app.bridge.Node(id, speech.OtherThread)
	return n != nil && o.kind == liveNode && o.app.bridge.Act(n, speech.Action{Kind: kind})
}

// clean makes text fit for D-Bus, which takes only UTF-8 without NUL. It keeps the number of runes.
func clean(text string) string {
	return strings.Map(func(r rune) rune {
		if r == 0 {
			return '\uFFFD'
		}
		return r
	}, text)
}

// past holds the latest notices, and nodes that have left the tree. A reader hears of things late,
// and asks where focus came from to know which dialog or group it has entered.
type past struct {
	sync.Mutex
	objects map[dbus.ObjectPath]object
	order   []dbus.ObjectPath
}

const pastLimit = 1000

// keep remembers an object, and returns the path of one that it forgot in exchange, or "".
func (p *past) keep(at dbus.ObjectPath, o object) (forgotten dbus.ObjectPath) {
	p.Lock()
	defer p.Unlock()
	if p.objects == nil {
		p.objects = map[dbus.ObjectPath]object{}
	}
	if _, known := p.objects[at]; !known {
		p.order = append(p.order, at)
	}
	p.objects[at] = o
	if len(p.order) > pastLimit {
		forgotten, p.order = p.order[0], p.order[1:]
		delete(p.objects, forgotten)
	}
	return forgotten
}

func (p *past) find(at dbus.ObjectPath) (object, bool) {
	p.Lock()
	defer p.Unlock()
	o, known := p.objects[at]
	return o, known
}
