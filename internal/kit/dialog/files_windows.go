package dialog

import (
	"errors"
	"runtime"
	"syscall"

	win "golang.org/x/sys/windows"
)

// prepareThread gives the system's dialogs the single-threaded COM apartment that they need:
// without one, the folder dialog does not open or shows no folders.
func prepareThread() (release func()) {
	const alreadyDone = syscall.Errno(win.S_FALSE)
	runtime.LockOSThread()
	err := win.CoInitializeEx(0, win.COINIT_APARTMENTTHREADED|win.COINIT_DISABLE_OLE1DDE)
	return func() {
		if err == nil || errors.Is(err, alreadyDone) {
			win.CoUninitialize()
		}
		runtime.UnlockOSThread()
	}
}
