package uia

import (
	"image"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"dtbmeta/internal/speech"
)

var (
	user           = windows.NewLazySystemDLL("user32.dll")
	setWindowLong  = user.NewProc("SetWindowLongPtrW")
	callWindowProc = user.NewProc("CallWindowProcW")
	clientToScreen = user.NewProc("ClientToScreen")
	notifyWinEvent = user.NewProc("NotifyWinEvent")

	core           = windows.NewLazySystemDLL("uiautomationcore.dll")
	lookUpID       = core.NewProc("UiaLookupId")
	returnProvider = core.NewProc("UiaReturnRawElementProvider")
	hostProvider   = core.NewProc("UiaHostProviderFromHwnd")
	notSupported   = core.NewProc("UiaGetReservedNotSupportedValue")
)

const (
	destroyMessage   = 0x02
	getObjectMessage = 0x3d
	// Clients of UI Automation ask for the first object, and those of its forerunner for the second.
	rootObject   = -25
	clientObject = -4
)

// adapter serves one window, and is its bridge's listener.
type adapter struct {
	bridge   *speech.Bridge
	window   uintptr
	thread   uint32
	previous uintptr
	raiser   raiser

	wake    sync.Once
	awake   chan struct{}
	stopped atomic.Bool
	// introduced belongs to the UI thread.
	introduced bool
}

// adapters holds them by their windows, for the one window procedure.
var adapters sync.Map

// Start lets clients find a window, until stop is called. Both must run on the window's thread.
// Where the system lacks UI Automation it does nothing.
func Start(bridge *speech.Bridge, window uintptr) (stop func()) {
	return start(bridge, window, system{})
}

func start(bridge *speech.Bridge, window uintptr, r raiser) (stop func()) {
	stop = func() {}
	defer speech.Survive()
	if _, taken := adapters.Load(window); taken || window == 0 || returnProvider.Find() != nil || lookUpID.Find() != nil {
		return stop
	}
	// If UI Automation first starts up within WM_GETOBJECT, it may decide that there is no provider.
	controlType := guid("ca774fea-28ac-4bc2-94ca-acec6d6c10a3")
	_, _, _ = lookUpID.Call(0, uintptr(unsafe.Pointer(&controlType)))

	a := &adapter{bridge: bridge, window: window, thread: windows.GetCurrentThreadId(), raiser: r, awake: make(chan struct{})}
	adapters.Store(window, a)
	procedureIndex := -4
	if a.previous, _, _ = setWindowLong.Call(window, uintptr(procedureIndex), windowProcedure()); a.previous == 0 {
		adapters.Delete(window)
		return stop
	}
	// A reader that has looked already found nothing. This makes it look again.
	if uintptr(windows.GetForegroundWindow()) == window {
		const focusEvent = 0x8005
		object := clientObject
		_, _, _ = notifyWinEvent.Call(focusEvent, window, uintptr(object), 0)
	}
	return a.stop
}

// stop leaves the window procedure in place, since another may have been set over it.
func (a *adapter) stop() {
	if !a.stopped.Swap(true) && a.bridge.Listening() {
		_, _, _ = returnProvider.Call(a.window, 0, 0, 0)
		a.bridge.Listen(nil)
	}
}

var windowProcedure = sync.OnceValue(func() uintptr {
	return syscall.NewCallback(func(window uintptr, message uint32, w, l uintptr) uintptr {
		found, _ := adapters.Load(window)
		a, ok := found.(*adapter)
		if !ok {
			return 0
		}
		if result := a.handle(message, w, l); result != 0 {
			return result
		}
		result, _, _ := callWindowProc.Call(a.previous, window, uintptr(message), w, l)
		if message == 0x82 { // WM_NCDESTROY is a window's last
			adapters.Delete(window)
		}
		return result
	})
})

func (a *adapter) handle(message uint32, w, l uintptr) (result uintptr) {
	if message != destroyMessage && message != getObjectMessage || a.stopped.Load() {
		return 0
	}
	defer speech.Survive()
	if message == destroyMessage {
		a.stop()
	} else if int32(l) == rootObject || int32(l) == clientObject {
		// The message can come in the midst of the toolkit's own work, which is no time for a snapshot.
		a.wake.Do(func() {
			go a.bridge.Post(func() {
				defer close(a.awake)
				if !a.stopped.Load() {
					a.bridge.Listen(a)
				}
			})
		})
		root := a.provider(0)
		defer root.owner.release()
		result, _, _ = returnProvider.Call(a.window, w, l, uintptr(unsafe.Pointer(root)))
	}
	return result
}

func (a *adapter) currentThread() speech.Thread { return windows.GetCurrentThreadId() == a.thread }

// node returns the object's node in the latest snapshot, or nil.
func (o *object) node() *speech.Node {
	a := o.adapter
	switch {
	case a.stopped.Load():
		return nil
	case o.id != 0:
		return a.bridge.Node(o.id, a.currentThread())
	case a.bridge.Tree() == nil && a.currentThread() == speech.OtherThread:
		select {
		case <-a.awake:
		case <-time.After(time.Second):
		}
	}
	if tree := a.bridge.Tree(); tree != nil {
		return tree.Root
	}
	// The first snapshot will tell the client to look again.
	return &speech.Node{Role: speech.Window}
}

// origin returns where the window's content starts on the screen.
func (a *adapter) origin() image.Point {
	var at struct{ x, y int32 }
	_, _, _ = clientToScreen.Call(a.window, uintptr(unsafe.Pointer(&at)))
	return image.Pt(int(at.x), int(at.y))
}
