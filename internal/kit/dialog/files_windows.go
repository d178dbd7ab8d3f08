package dialog

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"unicode/utf16"
	"unsafe"

	"github.com/TheTitanrain/w32"
	win "golang.org/x/sys/windows"

	"dtbmeta/internal/msg"
)

// systemChooser blocks until the user has chosen. It returns no path if they cancel. With an owner,
// a dialog stays over our window, and focus and a screen reader come back there when it closes.
var systemChooser = func(r FileRequest, owner uintptr) (string, error) {
	// Without a single-threaded COM apartment, the folder dialog does not open or shows no folders.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	const alreadyDone = syscall.Errno(win.S_FALSE)
	if err := win.CoInitializeEx(0, win.COINIT_APARTMENTTHREADED|win.COINIT_DISABLE_OLE1DDE); err == nil || errors.Is(err, alreadyDone) {
		defer win.CoUninitialize()
	}
	if r.Kind == OpenFolder {
		return chooseFolder(r, w32.HWND(owner)), nil
	}
	return chooseFile(r, w32.HWND(owner))
}

// wide ends each text with a NUL, and the list of them with another.
func wide(texts ...string) *uint16 {
	return &utf16.Encode([]rune(strings.Join(texts, "\x00") + "\x00\x00"))[0]
}

func chooseFile(r FileRequest, owner w32.HWND) (string, error) {
	path := make([]uint16, win.MAX_LONG_PATH)
	copy(path[:len(path)-1], utf16.Encode([]rune(r.Name)))
	request := &w32.OPENFILENAME{
		Owner: owner, File: &path[0], MaxFile: uint32(len(path)), InitialDir: wide(r.Folder), Title: wide(r.Title),
		Flags: w32.OFN_NOCHANGEDIR | w32.OFN_FILEMUSTEXIST,
	}
	request.StructSize = uint32(unsafe.Sizeof(*request))
	if len(r.Extensions) > 0 {
		request.Filter = wide("*."+strings.Join(r.Extensions, ", *."), "*."+strings.Join(r.Extensions, ";*."), msg.T("kit.file.all"), "*.*")
	}
	show := w32.GetOpenFileName
	if r.Kind == SaveFile {
		show, request.Flags = w32.GetSaveFileName, w32.OFN_NOCHANGEDIR|w32.OFN_OVERWRITEPROMPT
	}
	if show(request) {
		return win.UTF16ToString(path), nil
	}
	if code := w32.CommDlgExtendedError(); code != 0 {
		return "", msg.Err("kit.file.systemFailed", "code", fmt.Sprintf("%#x", code))
	}
	return "", nil
}

// startAtFolder is the folder dialog's callback, whose last argument is the folder to select.
var startAtFolder = sync.OnceValue(func() uintptr {
	const opened, setSelection = 1, w32.WM_USER + 103
	return syscall.NewCallback(func(dialog w32.HWND, message uint32, _, folder uintptr) uintptr {
		if message == opened {
			w32.SendMessage(dialog, setSelection, w32.TRUE, folder)
		}
		return 0
	})
})

func chooseFolder(r FileRequest, owner w32.HWND) string {
	request := &w32.BROWSEINFO{Owner: owner, Title: wide(r.Title), Flags: w32.BIF_RETURNONLYFSDIRS | w32.BIF_NEWDIALOGSTYLE}
	if r.Folder != "" {
		var pinner runtime.Pinner
		defer pinner.Unpin()
		folder := wide(r.Folder)
		pinner.Pin(folder)
		request.CallbackFunc, request.LParam = startAtFolder(), uintptr(unsafe.Pointer(folder))
	}
	if chosen := w32.SHBrowseForFolder(request); chosen != 0 {
		return w32.SHGetPathFromIDList(chosen)
	}
	return ""
}
