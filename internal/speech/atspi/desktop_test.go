//go:build unix

package atspi

import (
	"bufio"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/godbus/dbus/v5/prop"

	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/speechtest"
)

// startBus starts a bus that is the test's alone, and can start no service.
func startBus(t *testing.T) (address string, kill func()) {
	t.Helper()
	if _, err := exec.LookPath("dbus-daemon"); err != nil {
		t.Skip("dbus-daemon is not installed")
	}
	config := filepath.Join(t.TempDir(), "bus.conf")
	must(t, os.WriteFile(config, []byte(`<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen><policy context="default">
<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`), 0o600))
	daemon := exec.Command("dbus-daemon", "--nofork", "--print-address", "--config-file", config)
	out, err := daemon.StdoutPipe()
	must(t, err)
	must(t, daemon.Start())
	kill = sync.OnceFunc(func() { _, _ = daemon.Process.Signal(os.Interrupt), daemon.Wait() })
	t.Cleanup(kill)
	address, err = bufio.NewReader(out).ReadString('\n')
	must(t, err)
	return strings.TrimSpace(address), kill
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func connect(t *testing.T, address, name string, options ...dbus.ConnOption) *dbus.Conn {
	t.Helper()
	conn, err := dbus.Connect(address, options...)
	must(t, err)
	t.Cleanup(func() { conn.Close() })
	if name != "" {
		_, err = conn.RequestName(name, 0)
		must(t, err)
	}
	return conn
}

func next[T any](t *testing.T, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(time.Minute):
		t.Fatalf("no %T came", value)
	}
	return value
}

// desktop plays the launcher, the registry and a reader for a running form.
type desktop struct {
	*speechtest.Form
	*speechtest.Running
	t *testing.T

	status           *prop.Properties
	registry, reader *dbus.Conn
	killBus          func()
	embedded         chan reference
	signals          chan *dbus.Signal
	keys             chan keyEvent
	app              reference

	mutex     sync.Mutex
	address   string
	listeners []struct{ Client, Event string }
	// hang, if set, holds up the answer to each key until it is closed.
	hang chan struct{}
}

// newDesktop starts the form on a desktop whose accessibility is off.
func newDesktop(t *testing.T) *desktop {
	d := &desktop{Form: speechtest.NewForm(), t: t, embedded: make(chan reference, 10), keys: make(chan keyEvent, 100)}
	d.Running = speechtest.Run(d.Form)
	address, _ := startBus(t)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	d.startReaders()
	launcher := connect(t, address, "")
	var err error
	d.status, err = prop.Export(launcher, launcherPath, prop.Map{"org.a11y.Status": {"IsEnabled": {Value: false, Emit: prop.EmitTrue}}})
	must(t, err)
	must(t, launcher.ExportMethodTable(map[string]any{"GetAddress": func() (string, *dbus.Error) {
		d.mutex.Lock()
		defer d.mutex.Unlock()
		return d.address, nil
	}}, launcherPath, launcherName))
	t.Cleanup(Start(d.Bridge, Options{Name: "Editor program", Origin: func() image.Point { return image.Pt(1000, 500) }}))
	_, err = launcher.RequestName(launcherName, 0)
	must(t, err)
	return d
}

// startReaders starts an accessibility bus with its registry and a reader.
func (d *desktop) startReaders() {
	address, kill := startBus(d.t)
	d.reader, d.killBus = connect(d.t, address, "", dbus.WithSignalHandler(dbus.NewSequentialSignalHandler())), kill
	d.signals = make(chan *dbus.Signal, 1000)
	d.reader.Signal(d.signals)
	must(d.t, d.reader.AddMatchSignal(dbus.WithMatchPathNamespace("/org/a11y/atspi/accessible")))
	d.startRegistry(address)
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.address = address
}

func (d *desktop) startRegistry(address string) {
	conn := connect(d.t, address, "")
	d.registry = conn
	must(d.t, conn.ExportMethodTable(map[string]any{"Embed": func(app reference) (reference, *dbus.Error) {
		d.embedded <- app
		return reference{conn.Names()[0], rootPath}, nil
	}}, rootPath, prefix+"Socket"))
	must(d.t, conn.ExportMethodTable(map[string]any{"GetRegisteredEvents": func() ([]struct{ Client, Event string }, *dbus.Error) {
		d.mutex.Lock()
		defer d.mutex.Unlock()
		return d.listeners, nil
	}}, registryPath, registryName))
	must(d.t, conn.ExportMethodTable(map[string]any{"NotifyListenersSync": func(e keyEvent) (bool, *dbus.Error) {
		d.mutex.Lock()
		hang := d.hang
		d.mutex.Unlock()
		if d.keys <- e; hang != nil {
			<-hang
		}
		return e.Text == "Insert", nil
	}}, registryPath+"/deviceeventcontroller", prefix+"DeviceEventController"))
	_, err := conn.RequestName(registryName, 0)
	must(d.t, err)
}

func (d *desktop) enable() {
	d.status.SetMust("org.a11y.Status", "IsEnabled", true)
	d.app = next(d.t, d.embedded)
}

func (d *desktop) listen(on bool) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	name := "EventListenerDeregistered"
	if d.listeners = nil; on {
		name, d.listeners = "EventListenerRegistered", []struct{ Client, Event string }{{":1.0", "Object:"}}
	}
	must(d.t, d.registry.Emit(registryPath, registryName+"."+name, ":1.0", "Object:"))
}

// newReader returns a desktop on which a reader has heard the window open.
func newReader(t *testing.T) *desktop {
	d := newDesktop(t)
	d.listen(true)
	d.enable()
	d.hear("ChildrenChanged add 0", "StateChanged active 1", "Activate  0 Editor", "StateChanged focused 1")
	return d
}

// hear checks the next events, and returns the path of the last.
func (d *desktop) hear(want ...string) (from dbus.ObjectPath) {
	d.t.Helper()
	for _, words := range want {
		s := next(d.t, d.signals)
		for !strings.HasPrefix(s.Name, prefix) {
			s = next(d.t, d.signals)
		}
		got := fmt.Sprint(s.Name[strings.LastIndex(s.Name, ".")+1:], " ", s.Body[0], " ", s.Body[1])
		if text, ok := s.Body[3].(dbus.Variant).Value().(string); ok && text != "" {
			got += " " + text
		}
		if from = s.Path; got != words {
			d.t.Fatalf("heard %q, want %q", got, words)
		}
	}
	return from
}

func (d *desktop) await(listening bool) {
	d.t.Helper()
	for limit := time.Now().Add(time.Minute); (d.Bridge.Tree() != nil) != listening; time.Sleep(time.Millisecond) {
		if time.Now().After(limit) {
			d.t.Fatalf("listening never became %v", listening)
		}
	}
}

func (d *desktop) at(id speech.ID) dbus.ObjectPath { return path(d.Bridge.Tree().Node(id)) }

// ask calls a method, or gets a property if the name starts with a full stop.
func (d *desktop) ask(at dbus.ObjectPath, name string, args ...any) []any {
	d.t.Helper()
	object := d.reader.Object(d.app.Name, at)
	if property, is := strings.CutPrefix(name, "."); is {
		value, err := object.GetProperty(prefix + property)
		must(d.t, err)
		return []any{value.Value()}
	}
	for i, arg := range args {
		if n, isInt := arg.(int); isInt {
			args[i] = int32(n)
		}
	}
	call := object.Call(prefix+name, 0, args...)
	must(d.t, call.Err)
	return call.Body
}

func (d *desktop) expect(want string, at dbus.ObjectPath, name string, args ...any) {
	d.t.Helper()
	if got := fmt.Sprint(d.ask(at, name, args...)); got != "["+want+"]" {
		d.t.Errorf("%s%v = %s, want [%s]", name, args, got, want)
	}
}

func (d *desktop) follow(at dbus.ObjectPath, name string, args ...any) dbus.ObjectPath {
	d.t.Helper()
	return d.ask(at, name, args...)[0].([]any)[1].(dbus.ObjectPath)
}

func (d *desktop) has(at dbus.ObjectPath, bit uint) bool {
	return d.ask(at, "Accessible.GetState")[0].([]uint32)[bit/32]&(1<<(bit%32)) != 0
}
