//go:build unix

package store

import (
	"errors"
	"slices"
	"syscall"
)

// readFile goes past the os package, whose poller doubles the system calls that
// a small file costs. A library is mostly small files.
func readFile(path string, buffer []byte) ([]byte, error) {
	fd, err := uninterrupted(func() (int, error) { return syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0) })
	if err != nil {
		return nil, err
	}
	defer syscall.Close(fd)
	data := buffer[:0]
	for {
		if len(data) == cap(data) {
			var info syscall.Stat_t
			if err := syscall.Fstat(fd, &info); err != nil {
				return nil, err
			}
			if info.Size > maxFileSize || len(data) > maxFileSize {
				return nil, tooLarge(path)
			}
			data = slices.Grow(data, max(int(info.Size)-len(data), 0)+512)
		}
		n, err := uninterrupted(func() (int, error) { return syscall.Read(fd, data[len(data):cap(data)]) })
		if err != nil || n == 0 {
			return data, err
		}
		data = data[:len(data)+n]
	}
}

func uninterrupted(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, syscall.EINTR) {
			return n, err
		}
	}
}
