//go:build darwin || (!unix && !(windows && amd64))

package desktop

import "dtbmeta/internal/speech"

// connect has no adapter to start on this system.
func connect(*speech.Bridge, Options) (stop func()) { return func() {} }
