package desktop

import (
	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/uia"
)

func connect(bridge *speech.Bridge, options Options) (stop func()) {
	return uia.Start(bridge, options.Window)
}
