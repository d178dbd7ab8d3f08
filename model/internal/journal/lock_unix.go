//go:build !windows

package journal

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sys/unix"
)

// presumedDead is the age at which a marker counts as abandoned on a disk that has no locks.
const presumedDead = 10 * time.Minute

const plainly = unix.O_NOFOLLOW | unix.O_NONBLOCK

// takeMarker makes or opens the marker and locks it, or returns ErrBusy.
func takeMarker(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o644)
	made := err == nil
	if errors.Is(err, fs.ErrExist) {
		if f, err = os.OpenFile(path, os.O_RDWR|plainly, 0); errors.Is(err, fs.ErrNotExist) {
			return nil, ErrBusy
		}
	}
	if err != nil {
		return nil, err
	}
	if !lock(f, unix.LOCK_EX, made) {
		f.Close()
		return nil, ErrBusy
	}
	// Whoever may write in the folder must be able to take over after a crash.
	if folder, err := os.Stat(filepath.Dir(path)); made && err == nil {
		copyOwner(f, folder)
		_ = f.Chmod(folder.Mode() & 0o666)
	}
	return f, nil
}

// lock also checks that f is still the marker, which its last holder may have removed meanwhile.
func lock(f *os.File, how int, made bool) bool {
	refusal := unix.Flock(int(f.Fd()), how|unix.LOCK_NB)
	held, errHeld := f.Stat()
	named, errNamed := os.Lstat(f.Name())
	if errHeld != nil || errNamed != nil || !os.SameFile(held, named) {
		return false
	}
	if errors.Is(refusal, unix.ENOLCK) || errors.Is(refusal, errors.ErrUnsupported) {
		return made || time.Since(held.ModTime()) > presumedDead
	}
	return refusal == nil
}

// dropMarker removes the marker while it is still locked.
func dropMarker(f *os.File) error { return os.Remove(f.Name()) }

func abandoned(path string) bool {
	f, err := os.OpenFile(path, os.O_RDONLY|plainly, 0)
	if err != nil {
		return errors.Is(err, fs.ErrPermission)
	}
	defer f.Close()
	return lock(f, unix.LOCK_SH, false)
}
