package dialog

import "runtime"

// prepareThread keeps a dialog's calls on one thread.
func prepareThread() (release func()) {
	runtime.LockOSThread()
	return runtime.UnlockOSThread
}
