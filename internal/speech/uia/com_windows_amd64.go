package uia

import (
	"runtime"
	"sync"
	"sync/atomic"
	"syscall"

	"golang.org/x/sys/windows"

	"dtbmeta/internal/speech"
)

type hresult uint32

const (
	success          hresult = 0
	noInterface      hresult = 0x80004002
	failure          hresult = 0x80004005
	invalidArgument  hresult = 0x80070057
	notEnabled       hresult = 0x80040200
	notAvailable     hresult = 0x80040201
	invalidOperation hresult = 0x80131509
)

// face is a COM interface. Its table is built once, since Go has few callbacks and never frees one.
type face struct {
	id    windows.GUID
	table []uintptr
	// offered says which nodes have it; nil means all.
	offered func(*speech.Node) bool
	// pattern is its number as a control pattern, if it is one.
	pattern int32
}

func guid(text string) windows.GUID {
	id, _ := windows.GUIDFromString("{" + text + "}")
	return id
}

var unknownID = windows.GUID{Data4: [8]byte{0: 0xc0, 7: 0x46}}

// slot is what a COM interface pointer points to.
type slot struct {
	table *uintptr
	owner *object
}

// object is an element or a text range that COM holds.
type object struct {
	adapter *adapter
	// id is 0 for the window, which is handed out before there is a snapshot.
	id    speech.ID
	faces []*face
	slots []slot

	references atomic.Int32
	pinner     runtime.Pinner

	moving sync.Mutex
	span   span
}

// held keeps alive the objects that only COM points to.
var held sync.Map

// newObject returns an object with one reference, which passes to whoever is given it.
func (a *adapter) newObject(id speech.ID, faces []*face) *object {
	o := &object{adapter: a, id: id, faces: faces, slots: make([]slot, len(faces))}
	for i, f := range faces {
		o.slots[i] = slot{&f.table[0], o}
	}
	o.references.Store(1)
	o.pinner.Pin(&o.slots[0])
	held.Store(o, true)
	return o
}

func (o *object) release() int32 {
	left := o.references.Add(-1)
	if left == 0 {
		o.pinner.Unpin()
		held.Delete(o)
	}
	return left
}

// query returns a new reference to the first interface that is wanted and offered, or nil.
func (o *object) query(wanted func(*face) bool) *slot {
	for i, f := range o.faces {
		if !wanted(f) {
			continue
		}
		if f.offered != nil {
			if n := o.node(); n == nil || !f.offered(n) {
				return nil
			}
		}
		o.references.Add(1)
		return &o.slots[i]
	}
	return nil
}

var unknownMethods = sync.OnceValue(func() []uintptr {
	return []uintptr{
		syscall.NewCallback(func(this *slot, id *windows.GUID, out **slot) uintptr {
			return guarded(func() hresult {
				*out = nil
				if *out = this.owner.query(func(f *face) bool { return f.id == *id || *id == unknownID }); *out == nil {
					return noInterface
				}
				return success
			})
		}),
		syscall.NewCallback(func(this *slot) uintptr {
			return guarded(func() hresult { return hresult(this.owner.references.Add(1)) })
		}),
		syscall.NewCallback(func(this *slot) uintptr {
			return guarded(func() hresult { return hresult(this.owner.release()) })
		}),
	}
})

// newFace makes an interface of methods in the order that its definition gives them.
func newFace(id string, methods ...uintptr) *face {
	return &face{id: guid(id), table: append(append([]uintptr{}, unknownMethods()...), methods...)}
}

func (f *face) asPattern(number int32, offered func(*speech.Node) bool) *face {
	f.pattern, f.offered = number, offered
	return f
}

// guarded is round every callback: a panic that reached Windows would end the program.
func guarded(call func() hresult) (result uintptr) {
	defer speech.Survive()
	result = uintptr(failure)
	return uintptr(call())
}

// element is an object with its node, at the moment of one call.
type element struct {
	*object
	*speech.Node
}

func (s *slot) call(method func(element) hresult) uintptr {
	return guarded(func() hresult {
		n := s.owner.node()
		if n == nil {
			return notAvailable
		}
		return method(element{s.owner, n})
	})
}

// answer calls a method whose last parameter is its result, which is zero after any failure.
func answer[T any](s *slot, out *T, method func(element) T) uintptr {
	if out == nil {
		return uintptr(invalidArgument)
	}
	*out = *new(T)
	return s.call(func(e element) hresult {
		*out = method(e)
		return success
	})
}

// The functions below make callbacks of methods, by their number of parameters. A "do" gives only
// an hresult, and a "get" a result.

func do(f func(element) hresult) uintptr {
	return syscall.NewCallback(func(s *slot) uintptr { return s.call(f) })
}

func do1[A any](f func(element, A) hresult) uintptr {
	return syscall.NewCallback(func(s *slot, a A) uintptr { return s.call(func(e element) hresult { return f(e, a) }) })
}

func do3[A, B, C any](f func(element, A, B, C) hresult) uintptr {
	return syscall.NewCallback(func(s *slot, a A, b B, c C) uintptr {
		return s.call(func(e element) hresult { return f(e, a, b, c) })
	})
}

func get[T any](f func(element) T) uintptr {
	return syscall.NewCallback(func(s *slot, out *T) uintptr { return answer(s, out, f) })
}

func get1[A, T any](f func(element, A) T) uintptr {
	return syscall.NewCallback(func(s *slot, a A, out *T) uintptr {
		return answer(s, out, func(e element) T { return f(e, a) })
	})
}

func get2[A, B, T any](f func(element, A, B) T) uintptr {
	return syscall.NewCallback(func(s *slot, a A, b B, out *T) uintptr {
		return answer(s, out, func(e element) T { return f(e, a, b) })
	})
}

func get3[A, B, C, T any](f func(element, A, B, C) T) uintptr {
	return syscall.NewCallback(func(s *slot, a A, b B, c C, out *T) uintptr {
		return answer(s, out, func(e element) T { return f(e, a, b, c) })
	})
}

func always[T any](value T) uintptr { return get(func(element) T { return value }) }
