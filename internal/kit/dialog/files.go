package dialog

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
	"fyne.io/fyne/v2/driver/desktop"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
)

// FileKind says what a file dialog is for.
type FileKind int

// The kinds.
const (
	OpenFile FileKind = iota
	OpenFolder
	SaveFile
)

// FileRequest describes a file dialog.
type FileRequest struct {
	Kind  FileKind
	Title string
	// Folder is where to start. If it is empty or gone, the home folder is used.
	Folder string
	// Name is the name that SaveFile suggests.
	Name string
	// Extensions, such as "xlsx", limit the files listed; a typed path may have any.
	// SaveFile adds the first to a name that has none.
	Extensions []string
}

// ChooseFile asks for a path, and calls chosen with it unless the user cancels. The path is
// absolute. To be opened, it exists; to be saved, its folder exists and the user has agreed to
// replace what is there. No file is created or changed. Windows and macOS show their own dialog.
func ChooseFile(w *kit.Window, request FileRequest, chosen func(path string)) {
	_, onScreen := fyne.CurrentApp().Driver().(desktop.Driver)
	if systemChooser == nil || !onScreen {
		newFileDialog(w, request, chosen).show()
		return
	}
	// The system's dialog does not block our window, so one of ours does.
	waiting := Ask(w, request.Title, msg.T("kit.file.waiting"))
	var owner uintptr
	if native, ok := w.Window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			onWindows, _ := context.(driver.WindowsWindowContext)
			owner = onWindows.HWND
		})
	}
	kit.Go(func() (target, error) {
		path, err := systemChooser(request, owner)
		if err != nil || path == "" {
			return target{}, err
		}
		t, err := request.examine(path)
		// The system has asked already, unless the extension made it another file.
		t.replaces = t.replaces && t.path != path
		return t, err
	}, func(t target, err error) {
		waiting.Close()
		if err != nil {
			Error(w, request.Title, err)
		} else if t.path != "" {
			confirmTarget(w, t, func() { chosen(t.path) })
		}
	})
}

// target is what a path turned out to be.
type target struct {
	path             string
	folder, replaces bool
}

func (r FileRequest) examine(path string) (target, error) {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return target{path: path, folder: true}, nil
	}
	if r.Kind != SaveFile {
		if err == nil && r.Kind == OpenFolder {
			return target{}, msg.Err("kit.file.notFolder", "path", path)
		}
		return target{path: path}, msg.IO(path, err)
	}
	if filepath.Ext(path) == "" && len(r.Extensions) > 0 {
		path += "." + r.Extensions[0]
		if info, err = os.Stat(path); err == nil && info.IsDir() {
			return target{path: path, folder: true}, nil
		}
	}
	if errors.Is(err, fs.ErrNotExist) {
		_, err = os.Stat(filepath.Dir(path))
		return target{path: path}, msg.IO(filepath.Dir(path), err)
	}
	return target{path: path, replaces: true}, msg.IO(path, err)
}

func (r FileRequest) lists(name string) bool {
	return r.Kind != OpenFolder && (len(r.Extensions) == 0 || slices.ContainsFunc(r.Extensions, func(e string) bool {
		return strings.EqualFold("."+e, filepath.Ext(name))
	}))
}

func confirmTarget(w *kit.Window, t target, proceed func()) {
	if !t.replaces {
		proceed()
		return
	}
	Ask(w, msg.T("kit.file.replaceTitle"), msg.T("kit.file.replaceText", "path", t.path),
		Action{Label: msg.T("kit.cancel"), Default: true, Cancel: true},
		Action{Label: msg.T("kit.file.replace"), Do: proceed})
}
