// Package output writes the files that a user asks for: exports and reports.
package output

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
)

// Write writes a file, but never over part of a book. An earlier file of that name stays until the new one is whole.
func Write(ctx context.Context, name string, write func(io.Writer) error) error {
	target, mode := name, fs.FileMode(0o666)
	if info, err := os.Stat(name); err == nil {
		switch {
		case info.IsDir():
			return msg.Err("cli.outputFolder", "path", name)
		case !disk.IsFile(info.Mode()):
			return msg.IO(name, fill(name, os.O_WRONLY, 0, write)) // a device or a pipe
		case info.Mode().Perm()&0o200 == 0:
			return msg.IO(name, fs.ErrPermission)
		}
		if target, err = disk.RealPath(name); err != nil {
			return msg.IO(name, err)
		}
		mode = info.Mode().Perm()
	}
	// A link may lead into a book, or be part of one.
	if belongsToBook(ctx, name) || target != name && belongsToBook(ctx, target) {
		return msg.Err("cli.outputIsBook", "path", name)
	}
	if err := ctx.Err(); err != nil {
		return err // the books may not have been read to the end
	}
	temporary := filepath.Join(filepath.Dir(target), ".export-"+rand.Text())
	err := fill(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, write)
	if err == nil {
		err = os.Rename(temporary, target)
	}
	if err == nil {
		return nil
	}
	_ = os.Remove(temporary) // it may never have been made
	switch {
	case errors.Is(err, context.Canceled):
		return err
	case errors.Is(err, fs.ErrNotExist):
		return msg.IO(filepath.Dir(name), err)
	}
	return msg.IO(name, err)
}

func fill(name string, flags int, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(name, flags, mode)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	return err
}
