//go:build windows || darwin

package dialog

import (
	"errors"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"

	"dtbmeta/internal/msg"
)

// systemChooser blocks until the user has chosen. It returns no path if they cancel.
var systemChooser = func(r FileRequest) (path string, err error) {
	defer prepareThread()()
	file := dialog.File().Title(r.Title).SetStartDir(r.Folder).SetStartFile(r.Name)
	if len(r.Extensions) > 0 {
		file = file.Filter("*."+strings.Join(r.Extensions, ", *."), r.Extensions...)
		if runtime.GOOS == "windows" {
			file = file.Filter(msg.T("kit.file.all"), "*")
		}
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
