package uia

import (
	"image"
	"math"
	"sync"
	"unsafe"

	"dtbmeta/internal/speech"
)

// The interfaces of elements and of ranges. They are made when a client first asks.
var (
	elementFaces, rangeFaces []*face
	makeFaces                sync.Once
)

// The places in elementFaces of the three that every method hands out.
const (
	simple = iota
	fragment
	fragmentRoot
)

// pointShim is the address of the code that calls pointCallback.
var pointShim, pointCallback uintptr

// provider returns a new reference to the element of an ID, or to the window for 0.
func (a *adapter) provider(id speech.ID) *slot {
	makeFaces.Do(func() {
		elementFaces = append([]*face{simple: simpleFace(), fragment: fragmentFace(), fragmentRoot: rootFace()}, patternFaces()...)
		rangeFaces = []*face{rangeFace()}
	})
	return &a.newObject(id, elementFaces).slots[simple]
}

// providerOf is provider for a node, which may be nil.
func (a *adapter) providerOf(n *speech.Node) *slot {
	switch {
	case n == nil:
		return nil
	case n.Parent() == nil:
		return a.provider(0)
	}
	return a.provider(n.ID)
}

// child returns the element of a node's child without making it, or nil.
func (a *adapter) child(n *speech.Node, index int) *slot {
	if n == nil || n.ChildID(index) == 0 {
		return nil
	}
	return a.provider(n.ChildID(index))
}

// as turns a reference into one to another interface of the same element.
func (s *slot) as(place int) *slot {
	if s == nil {
		return nil
	}
	return &s.owner.slots[place]
}

func simpleFace() *face {
	const serverSide int32 = 2
	return newFace("d6dd68d1-86fd-4332-8666-9abedea2d24c",
		always(serverSide), // ProviderOptions
		get1(func(e element, pattern int32) *slot { // GetPatternProvider
			return e.query(func(f *face) bool { return f.pattern == pattern && pattern != 0 })
		}),
		get1(func(e element, id property) variant { return id.of(e.Node) }), // GetPropertyValue
		get(func(e element) (host uintptr) { // HostRawElementProvider
			if e.Parent() == nil {
				_, _, _ = hostProvider.Call(e.adapter.window, uintptr(unsafe.Pointer(&host)))
			}
			return host
		}),
	)
}

type rectangle struct{ left, top, width, height float64 }

func (a *adapter) onScreen(r image.Rectangle) rectangle {
	r = r.Add(a.origin())
	return rectangle{float64(r.Min.X), float64(r.Min.Y), float64(r.Dx()), float64(r.Dy())}
}

func (a *adapter) inWindow(x, y float64) image.Point { return image.Pt(int(x), int(y)).Sub(a.origin()) }

func runtimeID(id speech.ID) []int32 {
	const afterTheWindows = 3
	return []int32{afterTheWindows, int32(id >> 32), int32(id)}
}

func (e element) navigate(direction int32) *slot {
	const parent, next, previous, first, last = 0, 1, 2, 3, 4
	switch direction {
	case parent:
		return e.adapter.providerOf(e.Parent())
	case next:
		return e.adapter.child(e.Parent(), e.Index()+1)
	case previous:
		return e.adapter.child(e.Parent(), e.Index()-1)
	case first:
		return e.adapter.child(e.Node, 0)
	case last:
		return e.adapter.child(e.Node, e.ChildCount()-1)
	}
	return nil
}

// fragmentFace leaves the ID, bounds and focus of the window itself to Windows.
func fragmentFace() *face {
	return newFace("f7063da8-8359-439c-9297-bbc5299a7d87",
		get1(func(e element, direction int32) *slot { return e.navigate(direction).as(fragment) }), // Navigate
		get(func(e element) safeArray { // GetRuntimeId
			if e.Parent() == nil {
				return 0
			}
			return numbers(integerType, runtimeID(e.ID))
		}),
		get(func(e element) rectangle { // BoundingRectangle
			if e.Parent() == nil || e.Is(speech.Offscreen) {
				return rectangle{}
			}
			return e.adapter.onScreen(e.Bounds)
		}),
		always(safeArray(0)), // GetEmbeddedFragmentRoots
		do(func(e element) hresult { // SetFocus
			if e.Parent() == nil {
				return success
			}
			return e.act(speech.Focus)
		}),
		get(func(e element) *slot { return e.adapter.provider(0).as(fragmentRoot) }), // FragmentRoot
	)
}

func rootFace() *face {
	find := func(e element, which func(*speech.Tree) *speech.Node) *slot {
		if tree := e.adapter.bridge.Tree(); tree != nil {
			return e.adapter.providerOf(which(tree)).as(fragment)
		}
		return nil
	}
	pointCallback = get2(func(e element, x, y uint64) *slot {
		at := e.adapter.inWindow(math.Float64frombits(x), math.Float64frombits(y))
		return find(e, func(tree *speech.Tree) *speech.Node { return tree.At(at) })
	})
	f := newFace("620ce2a5-ab8f-40a9-86cb-de3c75599b58",
		pointShim, // ElementProviderFromPoint
		get(func(e element) *slot { return find(e, func(tree *speech.Tree) *speech.Node { return tree.Focus }) }), // GetFocus
	)
	f.offered = func(n *speech.Node) bool { return n.Parent() == nil }
	return f
}

func (e element) act(kind speech.ActionKind) hresult { return e.perform(speech.Action{Kind: kind}) }

func (e element) perform(action speech.Action) hresult {
	switch {
	case e.adapter.bridge.Act(e.Node, action):
		return success
	case e.Is(speech.Disabled):
		return notEnabled
	}
	return invalidOperation
}
