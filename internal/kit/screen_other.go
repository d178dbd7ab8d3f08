//go:build !windows

package kit

// mainScreen is not needed where the window manager fits a window to the screen.
func mainScreen() screen { return screen{} }
