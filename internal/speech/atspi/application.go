package atspi

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/godbus/dbus/v5"

	"dtbmeta/internal/speech"
)

const (
	registryName = prefix + "Registry"
	registryPath = "/org/a11y/atspi/registry"
)

// application is the program as it stands on the accessibility bus, and the bridge's listener.
type application struct {
	Options
	bridge  *speech.Bridge
	address string
	conn    *dbus.Conn
	// ready is closed once conn is set, and left once it is closed and the bridge let go.
	ready, left chan struct{}
	// outbox keeps the UI thread from ever waiting on the bus.
	outbox chan func()

	desktop atomic.Pointer[reference]
	id      atomic.Int32
	past    past

	// These belong to the UI thread.
	awake, introduced bool
	notices           uint32
	keyTime           int32

	sleeping sync.Mutex
	// wanted is closed once the bridge has been asked for snapshots, and nil while none are wanted.
	wanted chan struct{}
}

// join connects to the accessibility bus, or returns nil.
func join(ctx context.Context, address string, bridge *speech.Bridge, options Options) *application {
	a := &application{
		Options: options, bridge: bridge, address: address,
		ready: make(chan struct{}), left: make(chan struct{}), outbox: make(chan func(), 4096),
	}
	conn, err := dbus.Connect(address, dbus.WithContext(ctx), dbus.WithHandler(a))
	if err != nil {
		return nil
	}
	a.conn = conn
	a.desktop.Store(&reference{Path: nullPath})
	close(a.ready)
	go a.send()
	go a.followRegistry()
	return a
}

func (a *application) send() {
	for {
		select {
		case message := <-a.outbox:
			func() {
				defer speech.Survive()
				message()
			}()
		case <-a.conn.Context().Done():
			return
		}
	}
}

// queue sends a message in its turn, or drops it if the bus has long stopped taking any.
func (a *application) queue(message func()) bool {
	select {
	case a.outbox <- message:
		return true
	default:
		return false
	}
}

// followRegistry keeps the program on the desktop, and awake while anything listens, until the bus is lost.
func (a *application) followRegistry() {
	defer close(a.left)
	defer a.sleep()
	defer a.conn.Close()
	defer speech.Survive()
	news := make(chan *dbus.Signal, 256)
	a.conn.Signal(news)
	if a.conn.AddMatchSignal(dbus.WithMatchInterface(registryName)) != nil || a.conn.AddMatchSignal(ownerOf(registryName)...) != nil {
		return
	}
	owner := a.embed()
	listened := a.heedListeners(false)
	for signal := range news {
		if signal.Name == "org.freedesktop.DBus.NameOwnerChanged" && len(signal.Body) == 3 {
			if signal.Body[2] == "" || signal.Body[2] == owner {
				continue
			}
			owner = a.embed()
		}
		// A reader registers for dozens of events at once.
		if len(news) == 0 || signal.Name != registryName+".EventListenerRegistered" {
			listened = a.heedListeners(listened)
		}
	}
}

func (a *application) callRegistry(path dbus.ObjectPath, method string, args ...any) *dbus.Call {
	ctx, cancel := context.WithTimeout(a.conn.Context(), patience)
	defer cancel()
	return a.conn.Object(registryName, path).CallWithContext(ctx, prefix+method, 0, args...)
}

// embed puts the program on the desktop, and returns the bus name of the registry that holds it.
func (a *application) embed() string {
	var desktop reference
	if a.callRegistry(rootPath, "Socket.Embed", a.refer(rootPath)).Store(&desktop) == nil {
		a.desktop.Store(&desktop)
	}
	return desktop.Name
}

// heedListeners wakes if a client listens for events, and sleeps when the last has gone.
func (a *application) heedListeners(before bool) (now bool) {
	var listeners []struct{ Client, Event string }
	err := a.callRegistry(registryPath, "Registry.GetRegisteredEvents").Store(&listeners)
	if now = err != nil || len(listeners) > 0; now {
		a.wake()
	} else if before {
		a.sleep()
	}
	return now
}

// wake asks the bridge for snapshots. The channel is closed once the first has been taken.
func (a *application) wake() <-chan struct{} {
	a.sleeping.Lock()
	defer a.sleeping.Unlock()
	if a.wanted == nil {
		wanted := make(chan struct{})
		a.wanted = wanted
		a.bridge.Post(func() {
			defer close(wanted)
			if a.conn.Connected() {
				a.awake, a.introduced = true, false
				a.bridge.Listen(a)
			}
		})
	}
	return a.wanted
}

func (a *application) sleep() {
	a.sleeping.Lock()
	defer a.sleeping.Unlock()
	if a.wanted != nil {
		a.wanted = nil
		a.bridge.Post(func() {
			if a.awake {
				a.awake = false
				a.bridge.Listen(nil)
			}
		})
	}
}

// tree returns the snapshot for a client's question, which may be what wakes us. It is nil if the
// UI thread is held up.
func (a *application) tree() *speech.Tree {
	if tree := a.bridge.Tree(); tree != nil {
		return tree
	}
	select {
	case <-a.wake():
	case <-time.After(2 * time.Second):
	}
	return a.bridge.Tree()
}
