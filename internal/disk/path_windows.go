package disk

import (
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"
)

// RealPath asks Windows for the name of the opened file, which also sees through
// junctions, mapped drives and short names.
func RealPath(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return filepath.EvalSymlinks(path)
	}
	defer f.Close()
	name := make([]uint16, windows.MAX_LONG_PATH)
	n, err := windows.GetFinalPathNameByHandle(windows.Handle(f.Fd()), &name[0], uint32(len(name)), 0)
	if err != nil || int(n) >= len(name) {
		return filepath.EvalSymlinks(path)
	}
	final := windows.UTF16ToString(name[:n])
	if share, ok := strings.CutPrefix(final, `\\?\UNC\`); ok {
		return `\\` + share, nil
	}
	return filepath.Clean(strings.TrimPrefix(final, `\\?\`)), nil
}
