package ui

import (
	"fyne.io/fyne/v2/driver"

	"dtbmeta/internal/speech/desktop"
)

// connectReaders lets the system's screen readers find a window that has been shown, unless the settings forbid it.
func (a *app) connectReaders() (stop func()) {
	if a.prefs.NoScreenReader {
		return func() {}
	}
	w := a.window
	options := desktop.Options{Name: Name}
	if native, ok := w.Window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			switch context := context.(type) {
			case driver.WindowsWindowContext:
				options.Window = context.HWND
			case driver.X11WindowContext:
				options.Window = context.WindowHandle
			case driver.WaylandWindowContext:
				options.Wayland = true
			}
		})
	}
	return desktop.Connect(w.Bridge(), options)
}
