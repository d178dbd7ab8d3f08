package userdir

import (
	"errors"
	"os"
	"path/filepath"

	"dtbmeta/internal/msg"
)

// Write replaces a file in one step, so that a crash leaves the old one or the new. It makes the file's folder.
func Write(file string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
		return msg.IO(filepath.Dir(file), err)
	}
	temporary, err := os.CreateTemp(filepath.Dir(file), "."+filepath.Base(file)+"-*")
	if err != nil {
		return msg.IO(file, err)
	}
	_, err = temporary.Write(data)
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), file)
	}
	if err != nil {
		_ = os.Remove(temporary.Name())
	}
	return msg.IO(file, err)
}
