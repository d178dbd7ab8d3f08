package main

import (
	"golang.org/x/sys/windows"

	"dtbmeta/ui"
)

// showMessage uses a system box, which screen readers can read, when the program has no console to print to.
func showMessage(text string, failure bool) {
	if out, err := windows.GetStdHandle(windows.STD_OUTPUT_HANDLE); err == nil && out != 0 && !failure {
		return
	}
	icon := uint32(windows.MB_ICONINFORMATION)
	if failure {
		icon = windows.MB_ICONERROR
	}
	words, err := windows.UTF16PtrFromString(text)
	if err != nil {
		return
	}
	_, _ = windows.MessageBox(0, words, windows.StringToUTF16Ptr(ui.Name), icon)
}
