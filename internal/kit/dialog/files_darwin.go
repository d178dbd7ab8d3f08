package dialog

import (
	"errors"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"
)

// systemChooser blocks until the user has chosen. It returns no path if they cancel. The dialogs
// of macOS belong to the whole program, so they need no owner.
var systemChooser = func(r FileRequest, _ uintptr) (path string, err error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	file := dialog.File().Title(r.Title).SetStartDir(r.Folder).SetStartFile(r.Name)
	if len(r.Extensions) > 0 {
		file = file.Filter("*."+strings.Join(r.Extensions, ", *."), r.Extensions...)
	}
	switch r.Kind {
	case OpenFolder:
		path, err = dialog.Directory().Title(r.Title).SetStartDir(r.Folder).Browse()
	case SaveFile:
		path, err = file.Save()
	default:
		path, err = file.Load()
	}
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}
