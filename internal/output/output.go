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
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

// Write writes a file, but never over part of a book. An earlier file of that name stays until the new one is whole.
func Write(ctx context.Context, name string, write func(io.Writer) error) error {
	target, mode := name, fs.FileMode(0o666)
	if info, err := os.Stat(name); err == nil {
		switch {
		case info.IsDir():
			return msg.Err("cli.outputFolder", "path", name)
		case !info.Mode().IsRegular():
			return msg.IO(name, fill(name, os.O_WRONLY, 0, write)) // a device or a pipe
		case info.Mode().Perm()&0o200 == 0:
			return msg.IO(name, fs.ErrPermission)
		}
		if target, err = filepath.EvalSymlinks(name); err != nil {
			return msg.IO(name, err)
		}
		if mode = info.Mode().Perm(); belongsToBook(ctx, target, info) {
			return msg.Err("cli.outputIsBook", "path", name)
		}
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

// belongsToBook reports whether a file is a zipped book, or markup of a book in its folder, which no output may replace.
func belongsToBook(ctx context.Context, name string, info fs.FileInfo) bool {
	if found, _ := book.Find(name); len(found) > 0 && found[0].Zip {
		return true
	}
	neighbours, _ := book.Find(filepath.Dir(name))
	return slices.ContainsFunc(neighbours, func(l book.Location) bool {
		members := []string{l.Entry}
		if _, contents, err := book.Read(ctx, l, "", nil); err == nil {
			for _, doc := range contents.Documents {
				members = append(members, doc.Name)
			}
		}
		return slices.ContainsFunc(members, func(member string) bool {
			other, err := os.Stat(filepath.Join(l.Root, member))
			return err == nil && os.SameFile(info, other)
		})
	})
}
