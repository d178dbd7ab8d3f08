//go:build unix && !darwin

package desktop

import (
	"image"
	"io"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/atspi"
)

func connect(bridge *speech.Bridge, options Options) (stop func()) {
	described := atspi.Options{Name: options.Name, Wayland: options.Wayland}
	if !options.Wayland && options.Window != 0 {
		described.Origin = originOf(xproto.Window(options.Window))
	}
	return atspi.Start(bridge, described)
}

// originOf asks the X server where a window is, which Fyne does not tell. It connects at the first question.
func originOf(window xproto.Window) func() image.Point {
	server := sync.OnceValues(func() (*xgb.Conn, error) {
		xgb.Logger.SetOutput(io.Discard)
		return xgb.NewConn()
	})
	return func() image.Point {
		conn, err := server()
		if err != nil {
			return image.Point{}
		}
		at, err := xproto.TranslateCoordinates(conn, window, xproto.Setup(conn).DefaultScreen(conn).Root, 0, 0).Reply()
		if err != nil || at == nil {
			return image.Point{}
		}
		return image.Pt(int(at.DstX), int(at.DstY))
	}
}
