package journal

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// operation is a kind of change to the disk.
type operation string

const (
	opCreate  operation = "create"
	opWrite   operation = "write"
	opSync    operation = "sync"
	opSyncDir operation = "sync folder"
	opRename  operation = "rename"
	opRemove  operation = "remove"
)

// before is asked ahead of each change to the disk, so that tests can fail each in turn.
var before = func(operation, string) error { return nil }

// content writes what a file is to hold.
type content func(io.Writer) error

func bytesContent(data []byte) content {
	return func(w io.Writer) error {
		_, err := io.Copy(w, bytes.NewReader(data))
		return err
	}
}

// writeNew makes a file that did not exist and flushes it to the disk. The file
// takes the permissions of like, or with no like is private.
func writeNew(path, like string, write content) error {
	if err := before(opCreate, path); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	if like != "" {
		copyPermissions(f, like)
	}
	if err := fill(f, write); err != nil {
		f.Close()
		return err
	}
	return f.Close()
}

func fill(f *os.File, write content) error {
	if err := before(opWrite, f.Name()); err != nil {
		return err
	}
	if err := write(f); err != nil {
		return err
	}
	if err := before(opSync, f.Name()); err != nil {
		return err
	}
	return f.Sync()
}

func rename(from, to string) error {
	if err := before(opRename, to); err != nil {
		return err
	}
	return patiently(func() error { return os.Rename(from, to) })
}

// remove succeeds if the file is not there.
func remove(path string) error {
	if !exists(path) {
		return nil
	}
	if err := before(opRemove, path); err != nil {
		return err
	}
	if err := patiently(func() error { return os.Remove(path) }); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// syncFolders flushes, once each, the folders that hold the given files.
func syncFolders(files ...string) error {
	done := map[string]bool{}
	for _, file := range files {
		dir := filepath.Dir(file)
		if done[dir] {
			continue
		}
		done[dir] = true
		if err := before(opSyncDir, dir); err != nil {
			return err
		}
		if err := syncDir(dir); err != nil {
			return err
		}
	}
	return nil
}

// patiently outwaits the virus scanners and indexers that, on Windows, hold a file open for a moment.
func patiently(try func() error) error {
	err := try()
	for pause := 5 * time.Millisecond; heldOpen(err) && pause < time.Second; pause *= 2 {
		time.Sleep(pause)
		err = try()
	}
	return err
}
