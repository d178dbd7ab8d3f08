//go:build !windows

package journal

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

func heldOpen(error) bool { return false }

func writable(path string, info fs.FileInfo) bool {
	if info.Mode()&0o222 == 0 {
		return false
	}
	err := unix.Access(path, unix.W_OK)
	return !errors.Is(err, fs.ErrPermission) && !errors.Is(err, unix.EROFS)
}

func syncDir(dir string) error {
	f, err := os.Open(dir)
	if err != nil {
		return err
	}
	defer f.Close()
	// Some network and user-space file systems cannot flush a folder.
	if err := f.Sync(); !errors.Is(err, unix.EINVAL) && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// copyPermissions does what it can: FAT has no modes, and only the superuser may give a file away.
func copyPermissions(f *os.File, like string) {
	info, err := os.Stat(like)
	if err != nil {
		return
	}
	copyOwner(f, info)
	copyAttributes(f, like)
	_ = f.Chmod(info.Mode())
}

func copyOwner(f *os.File, like fs.FileInfo) {
	if stat, ok := like.Sys().(*syscall.Stat_t); ok && f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = f.Chown(-1, int(stat.Gid))
	}
}

// copyAttributes copies the extended attributes, which on Linux include the access control list.
func copyAttributes(f *os.File, like string) {
	size, err := unix.Listxattr(like, nil)
	if err != nil || size == 0 {
		return
	}
	names, value := make([]byte, size), make([]byte, 64<<10)
	if size, err = unix.Listxattr(like, names); err != nil {
		return
	}
	for name := range strings.SplitSeq(string(names[:size]), "\x00") {
		if n, err := unix.Getxattr(like, name, value); err == nil {
			_ = unix.Fsetxattr(int(f.Fd()), name, value[:n], 0)
		}
	}
}
