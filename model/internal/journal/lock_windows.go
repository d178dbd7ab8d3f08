package journal

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

// takeMarker makes or opens the marker for this writer alone, or returns ErrBusy.
func takeMarker(path string) (*os.File, error) {
	f, err := openMarker(path, windows.GENERIC_READ|windows.GENERIC_WRITE|windows.DELETE, 0, windows.OPEN_ALWAYS)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_DELETE_PENDING) {
		return nil, ErrBusy
	}
	return f, err
}

// dropMarker has the marker removed as it is closed, so that nobody can take it in between.
func dropMarker(f *os.File) error {
	yes := byte(1)
	return windows.SetFileInformationByHandle(windows.Handle(f.Fd()), windows.FileDispositionInfo, &yes, 1)
}

func abandoned(path string) bool {
	f, err := openMarker(path, windows.GENERIC_READ, windows.FILE_SHARE_READ, windows.OPEN_EXISTING)
	if err != nil {
		return false
	}
	f.Close()
	return true
}

func openMarker(path string, access, share, mode uint32) (*os.File, error) {
	name, err := wide(path)
	if err != nil {
		return nil, err
	}
	const flags = windows.FILE_ATTRIBUTE_HIDDEN | windows.FILE_FLAG_OPEN_REPARSE_POINT
	handle, err := windows.CreateFile(name, access, share, nil, mode, flags, 0)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(handle), path), nil
}
