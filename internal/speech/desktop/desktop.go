// Package desktop connects a window to the screen readers of the system that it runs on.
package desktop

import (
	"os"
	"strings"

	"dtbmeta/internal/speech"
)

// Options describe the program and its window.
type Options struct {
	// Name is what readers call the program.
	Name string
	// Window is the window's handle on Windows, or its ID in X.
	Window uintptr
	// Wayland says that the window is not one of X.
	Wayland bool
}

// Connect lets readers find the window, unless DTBMETA_SCREEN_READER is "off". It costs next to
// nothing until one does. Call it, and stop, on the UI thread once the window is shown.
func Connect(bridge *speech.Bridge, options Options) (stop func()) {
	if strings.EqualFold(os.Getenv("DTBMETA_SCREEN_READER"), "off") {
		return func() {}
	}
	return connect(bridge, options)
}
