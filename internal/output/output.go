// Package output writes the files that a user asks for: exports and reports.
package output

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"dtbmeta/internal/msg"
)

// Write puts a file in place only once all of it is written, so that a failure leaves an earlier one whole.
func Write(path string, write func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(target); err == nil && !info.Mode().IsRegular() {
		return msg.IO(path, fill(target, os.O_WRONLY, 0, write)) // a pipe or a device cannot be replaced
	} else if err == nil {
		mode = info.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(target), ".dtbmeta-"+rand.Text()[:8])
	err := fill(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, write)
	if err == nil {
		err = os.Rename(temporary, target)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return msg.IO(path, err)
}

func fill(name string, flags int, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(name, flags, mode)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	if err := write(buffered); err != nil {
		file.Close()
		return err
	}
	return errors.Join(buffered.Flush(), file.Close())
}
