//go:build !windows

package kit

// mainMonitor is not needed where the window manager fits a window to the screen.
func mainMonitor() monitor { return monitor{} }
