package journal

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"
)

// wide prepares an absolute path, of any length, for a system call.
func wide(path string) (*uint16, error) {
	if len(path) >= windows.MAX_PATH && filepath.IsAbs(path) && !strings.HasPrefix(path, `\\?\`) {
		if share, ok := strings.CutPrefix(path, `\\`); ok {
			path = `UNC\` + share
		}
		path = `\\?\` + path
	}
	return windows.UTF16PtrFromString(path)
}

// heldOpen includes a denial, which is what a rename over an open file gives.
func heldOpen(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}

// writable passes every folder: on a folder, the read-only attribute only marks a customised view.
func writable(_ string, info fs.FileInfo) bool {
	return info.IsDir() || info.Mode()&0o200 != 0
}

// syncDir does nothing, because Windows cannot flush a folder.
func syncDir(string) error { return nil }

// copyPermissions does what it can: FAT has no access lists, and giving a file away takes a privilege.
func copyPermissions(f *os.File, like string) {
	const kept = windows.FILE_ATTRIBUTE_HIDDEN | windows.FILE_ATTRIBUTE_SYSTEM | windows.FILE_ATTRIBUTE_NOT_CONTENT_INDEXED
	from, errFrom := wide(like)
	to, errTo := wide(f.Name())
	if errFrom != nil || errTo != nil {
		return
	}
	if attributes, err := windows.GetFileAttributes(from); err == nil && attributes&kept != 0 {
		_ = windows.SetFileAttributes(to, attributes&kept|windows.FILE_ATTRIBUTE_ARCHIVE)
	}
	security, err := windows.GetNamedSecurityInfo(like, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION|windows.OWNER_SECURITY_INFORMATION)
	if err != nil || security == nil {
		return
	}
	if list, _, err := security.DACL(); err == nil && list != nil {
		var what windows.SECURITY_INFORMATION = windows.DACL_SECURITY_INFORMATION
		if control, _, err := security.Control(); err == nil && control&windows.SE_DACL_PROTECTED != 0 {
			what |= windows.PROTECTED_DACL_SECURITY_INFORMATION
		}
		_ = windows.SetNamedSecurityInfo(f.Name(), windows.SE_FILE_OBJECT, what, nil, nil, list, nil)
	}
	if owner, _, err := security.Owner(); err == nil && owner != nil {
		_ = windows.SetNamedSecurityInfo(f.Name(), windows.SE_FILE_OBJECT, windows.OWNER_SECURITY_INFORMATION, owner, nil, nil, nil)
	}
}
