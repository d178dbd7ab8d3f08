package kit

import (
	"unsafe"

	win "golang.org/x/sys/windows"
)

// mainMonitor leaves out the taskbar.
func mainMonitor() monitor {
	const getWorkArea = 0x30
	user32 := win.NewLazySystemDLL("user32.dll")
	parameters, systemDPI := user32.NewProc("SystemParametersInfoW"), user32.NewProc("GetDpiForSystem")
	if systemDPI.Find() != nil {
		return monitor{}
	}
	var area win.Rect
	_, _, _ = parameters.Call(getWorkArea, 0, uintptr(unsafe.Pointer(&area)), 0) // a failure leaves it zero
	dpi, _, _ := systemDPI.Call()
	return monitor{width: int(area.Right - area.Left), height: int(area.Bottom - area.Top), dpi: int(dpi)}
}
