// Package atspi lets Linux screen readers, such as Orca, read a window over AT-SPI.
//
// It wakes in steps. While the desktop's accessibility is off it only watches the session bus. Once
// that is on it joins the accessibility bus. It asks for snapshots only while a client listens for
// events there, or has asked a question.
package atspi

import (
	"context"
	"image"
	"time"

	"github.com/godbus/dbus/v5"

	"dtbmeta/internal/speech"
)

const (
	prefix         = "org.a11y.atspi."
	launcherName   = "org.a11y.Bus"
	launcherPath   = "/org/a11y/bus"
	propertiesName = "org.freedesktop.DBus.Properties"

	// patience is how long a call to the desktop may take.
	patience = 10 * time.Second
)

// Options describe the program.
type Options struct {
	// Name is what readers call it.
	Name string
	// Wayland says that keys' scan codes are the kernel's, and not those of X.
	Wayland bool
	// Origin, if set, returns where the window's content is on the screen. Orca clicks by moving the
	// mouse there. Any thread may call it.
	Origin func() image.Point
}

// Start watches for a reader in the background until stop is called. Where there is no session
// bus it does nothing.
func Start(bridge *speech.Bridge, options Options) (stop func()) {
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		defer speech.Survive()
		watch(ctx, bridge, options)
	}()
	return stop
}

// watch stays on the accessibility bus for as long as the desktop says that it is in use.
func watch(ctx context.Context, bridge *speech.Bridge, options Options) {
	session, err := dbus.SessionBusPrivateNoAutoStartup(dbus.WithContext(ctx))
	if err != nil {
		return
	}
	defer session.Close()
	if session.Auth(nil) != nil || session.Hello() != nil {
		return
	}
	news := make(chan *dbus.Signal, 16)
	session.Signal(news)
	if session.AddMatchSignal(dbus.WithMatchObjectPath(launcherPath), dbus.WithMatchInterface(propertiesName)) != nil ||
		session.AddMatchSignal(ownerOf(launcherName)...) != nil {
		return
	}

	var app *application
	leave := func() {
		if app != nil {
			app.conn.Close()
			<-app.left
			app = nil
		}
	}
	defer leave()
	for {
		var lost <-chan struct{}
		if address := busInUse(ctx, session); address == "" {
			leave()
		} else if app == nil || app.address != address {
			leave()
			app = join(ctx, address, bridge, options)
		}
		if app != nil {
			lost = app.left
		}
		select {
		case _, open := <-news:
			if !open {
				return
			}
		case <-lost:
			app = nil
			time.Sleep(time.Second) // a bus that drops us at once must not be joined without end
		}
	}
}

func ownerOf(name string) []dbus.MatchOption {
	return []dbus.MatchOption{dbus.WithMatchSender("org.freedesktop.DBus"), dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, name)}
}

// busInUse returns the address of the accessibility bus, or "" while accessibility is off.
func busInUse(ctx context.Context, session *dbus.Conn) (address string) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	launcher := session.Object(launcherName, launcherPath)
	// A reader starts the launcher. We must not, for a user who has none.
	var status map[string]dbus.Variant
	if launcher.CallWithContext(ctx, propertiesName+".GetAll", dbus.FlagNoAutoStart, "org.a11y.Status").Store(&status) != nil {
		return ""
	}
	// Orca may set either.
	if status["IsEnabled"].Value() != true && status["ScreenReaderEnabled"].Value() != true {
		return ""
	}
	if launcher.CallWithContext(ctx, launcherName+".GetAddress", 0).Store(&address) != nil {
		return ""
	}
	return address
}
