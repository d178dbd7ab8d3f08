package ui

import (
	"fyne.io/fyne/v2/driver"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/speech/desktop"
)

// connectReaders lets the system's screen readers find a window that has been shown.
func connectReaders(w *kit.Window) (stop func()) {
	options := desktop.Options{Name: Name}
	if native, ok := w.Window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			switch context := context.(type) {
			case driver.WindowsWindowContext:
				options.Window = context.HWND
			case driver.WaylandWindowContext:
				options.Wayland = true
			}
		})
	}
	return desktop.Connect(w.Bridge(), options)
}
