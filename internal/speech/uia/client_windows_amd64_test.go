package uia

import (
	"fmt"
	"runtime"
	"sync"
	"syscall"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"

	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/speechtest"
)

// desk is a form in a real window, whose thread runs a message loop.
type desk struct {
	*speechtest.Form
	t      *testing.T
	bridge *speech.Bridge
	window uintptr
	posted chan func()
	stop   func()
	broken bool

	hearing sync.Mutex
	heard   []string
}

func newDesk(t *testing.T) *desk {
	d := &desk{Form: speechtest.NewForm(), t: t, posted: make(chan func(), 1000)}
	d.bridge = speech.NewBridge(func() *speech.Node {
		window := d.Build()
		if d.broken {
			window.Children[4].Rows.Selection = func() []int { panic("no selection") }
		}
		return window
	}, func(f func()) {
		d.posted <- f
		_, _, _ = user.NewProc("PostMessageW").Call(d.window, 0, 0, 0)
	})
	made, ended := make(chan struct{}), make(chan struct{})
	go func() {
		runtime.LockOSThread()
		defer close(ended)
		const messagesOnly = ^uintptr(2) // needs no display
		class := windows.StringToUTF16Ptr("STATIC")
		d.window, _, _ = user.NewProc("CreateWindowExW").Call(0, uintptr(unsafe.Pointer(class)), 0, 0, 0, 0, 400, 300, messagesOnly, 0, 0, 0)
		d.stop = start(d.bridge, d.window, d)
		close(made)
		for message := new([8]uint64); d.window != 0; {
			if more, _, _ := user.NewProc("GetMessageW").Call(uintptr(unsafe.Pointer(message)), 0, 0, 0); int32(more) <= 0 {
				return
			}
			_, _, _ = user.NewProc("DispatchMessageW").Call(uintptr(unsafe.Pointer(message)))
			for len(d.posted) > 0 {
				(<-d.posted)()
			}
		}
	}()
	if <-made; d.window == 0 {
		t.Fatal("no window could be made")
	}
	t.Cleanup(func() {
		d.bridge.Post(func() {
			_, _, _ = user.NewProc("DestroyWindow").Call(d.window)
			_, _, _ = user.NewProc("PostQuitMessage").Call(0)
		})
		<-ended
	})
	return d
}

// awaken asks as a client does, and returns once the first snapshot has been told.
func (d *desk) awaken() *desk {
	object := rootObject
	_, _, _ = user.NewProc("SendMessageW").Call(d.window, getObjectMessage, 0, uintptr(object))
	<-d.adapter().awake
	return d
}

func (d *desk) adapter() *adapter {
	a, _ := adapters.Load(d.window)
	return a.(*adapter)
}

func (d *desk) do(change func()) {
	done := make(chan struct{})
	d.bridge.Post(func() {
		defer close(done)
		change()
		d.bridge.Changed()
		d.bridge.Flush()
	})
	<-done
}

func (d *desk) note(from *slot, what ...any) {
	name := d.client(from).property(nameProperty)
	d.hearing.Lock()
	defer d.hearing.Unlock()
	d.heard = append(d.heard, fmt.Sprint(name, what))
}

func (d *desk) event(from *slot, e event) {
	system{}.event(from, e)
	d.note(from, e)
}

func (d *desk) property(from *slot, p property, old, now *variant) {
	system{}.property(from, p, old, now)
	d.note(from, p, old, now)
}

func (d *desk) structure(from *slot, change structureChange, id []int32) {
	system{}.structure(from, change, id)
	d.note(from, "structure", change)
}

func (d *desk) notify(from *slot, text string) {
	system{}.notify(from, text)
	d.note(from, text)
}

func (d *desk) hear(want string) {
	d.t.Helper()
	d.do(func() {})
	d.hearing.Lock()
	defer d.hearing.Unlock()
	expect(d.t, d.heard, "["+want+"]")
	d.heard = nil
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got  %v\nwant %s", got, want)
	}
}

func (s bstr) String() string { return windows.UTF16PtrToString(*(**uint16)(unsafe.Pointer(&s))) }

func (v variant) String() string {
	switch v.kind {
	case stringType:
		return bstr(v.value).String()
	case booleanType:
		return fmt.Sprint(v.value&0xffff != 0)
	case integerType:
		return fmt.Sprint(int32(v.value))
	default:
		return fmt.Sprint("type ", v.kind)
	}
}

// client calls an interface as C would: through its table, by the method's place after IUnknown's.
type client struct {
	t    *testing.T
	this *slot
}

func (d *desk) client(s *slot) client { return client{d.t, s} }

func (d *desk) element(id speech.ID) client { return d.client(d.adapter().provider(id)) }

//go:uintptrescapes
func (c client) try(method int, args ...uintptr) hresult {
	address := unsafe.Slice(c.this.table, method+4)[method+3]
	result, _, _ := syscall.SyscallN(address, append([]uintptr{uintptr(unsafe.Pointer(c.this))}, args...)...)
	return hresult(result)
}

//go:uintptrescapes
func (c client) call(method int, args ...uintptr) {
	c.t.Helper()
	if result := c.try(method, args...); result != success {
		c.t.Fatalf("method %d failed with %#x", method, result)
	}
}

// out keeps results on the heap, since a callback may move the stack.
var out sync.Map

func result[T any](c client, method int, args ...uintptr) T {
	c.t.Helper()
	value := new(T)
	out.Store(value, true)
	defer out.Delete(value)
	c.call(method, append(args, uintptr(unsafe.Pointer(value)))...)
	return *value
}

func (c client) object(method int, args ...uintptr) client {
	c.t.Helper()
	return client{c.t, result[*slot](c, method, args...)}
}

func (c client) address() uintptr { return uintptr(unsafe.Pointer(c.this)) }

func (c client) as(id string) client {
	c.t.Helper()
	wanted, found := guid(id), new(*slot)
	c.call(-3, uintptr(unsafe.Pointer(&wanted)), uintptr(unsafe.Pointer(found)))
	return client{c.t, *found}
}

const (
	simpleID   = "d6dd68d1-86fd-4332-8666-9abedea2d24c"
	fragmentID = "f7063da8-8359-439c-9297-bbc5299a7d87"
	rootID     = "620ce2a5-ab8f-40a9-86cb-de3c75599b58"
)

func (c client) release() { c.try(-1) }

func (c client) property(p property) string {
	s := c.as(simpleID)
	defer s.release()
	v := result[variant](s, 2, uintptr(p))
	defer v.free()
	return v.String()
}

func (c client) pattern(id int) client { return c.as(simpleID).object(1, uintptr(id)) }

func items[T any](array safeArray) []T {
	header := *(**struct {
		_     [16]byte
		data  *T
		count uint32
	})(unsafe.Pointer(&array))
	return unsafe.Slice(header.data, header.count)
}

func (c client) first(method int) client {
	return client{c.t, items[*slot](result[safeArray](c, method))[0]}
}
