//go:build unix && !darwin

package desktop

import (
	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/atspi"
)

func connect(bridge *speech.Bridge, options Options) (stop func()) {
	return atspi.Start(bridge, atspi.Options{Name: options.Name, Wayland: options.Wayland})
}
