package journal

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
)

// ours begins the name of each file that stands in or beside a book during a save.
const ours = ".dtbmeta-"

// place is a Target in the one spelling that all its spellings share.
type place struct {
	root  string
	zip   bool
	entry string
	dir   string // no write leaves this folder: root, or the folder that holds the zip
}

func locate(t Target) (place, error) {
	root, err := filepath.Abs(t.Root)
	if err == nil {
		root, err = disk.RealPath(root)
	}
	if err != nil {
		return place{}, msg.IO(t.Root, err)
	}
	p := place{root: root, zip: t.Zip, entry: path.Clean(t.Entry), dir: root}
	if t.Zip {
		p.dir = filepath.Dir(root)
	} else {
		p.entry = foldCase(p.entry)
	}
	return p, nil
}

// markerOf returns the path of the file that is both the lock and the plan of a save.
func markerOf(t Target) string {
	if !t.Zip {
		return filepath.Join(t.Root, ours+"save")
	}
	zip := t.Root
	if resolved, err := disk.RealPath(zip); err == nil {
		zip = resolved
	}
	// Lower case everywhere, since Windows and Linux may share the folder.
	return filepath.Join(filepath.Dir(zip), ours+"save-"+shortHash(strings.ToLower(filepath.Base(zip))))
}

func (p place) marker() string { return markerOf(Target{Root: p.root, Zip: p.zip}) }

// resolve follows the links in name, so that a link is kept and its file replaced.
// It returns the slash path of that file, which lies within p.dir.
func (p place) resolve(name string) (string, error) {
	local := filepath.FromSlash(name)
	if filepath.IsLocal(local) {
		resolved, err := disk.RealPath(p.path(name))
		if err != nil {
			return "", err
		}
		if local, err = filepath.Rel(p.dir, resolved); err == nil && filepath.IsLocal(local) {
			return filepath.ToSlash(local), nil
		}
	}
	return "", msg.Err("journal.outside", "name", name, "path", p.root)
}

func (p place) path(name string) string {
	return filepath.Join(p.dir, filepath.FromSlash(name))
}

// stat returns the resolved name of a file in a book's folder.
func (p place) stat(name string) (resolved string, info fs.FileInfo, err error) {
	if resolved, err = p.resolve(name); err == nil {
		info, err = os.Stat(p.path(resolved))
	}
	if errors.Is(err, fs.ErrNotExist) || err == nil && !disk.IsFile(info.Mode()) {
		return "", nil, msg.Wrap(ErrChanged, "journal.gone", "path", p.path(name))
	}
	return resolved, info, msg.IO(p.path(name), err)
}

// read is stat that returns the file's bytes too.
func (p place) read(name string) (data []byte, resolved string, info fs.FileInfo, err error) {
	if resolved, info, err = p.stat(name); err == nil {
		data, err = os.ReadFile(p.path(resolved))
	}
	return data, resolved, info, msg.IO(p.path(name), err)
}

// digest returns that of a file in a book's folder, and its size.
func (p place) digest(name string) (digest, int64, error) {
	resolved, info, err := p.stat(name)
	if err != nil {
		return "", 0, err
	}
	d, err := p.digestAt(p.path(resolved))
	return d, info.Size(), msg.IO(p.path(name), err)
}

// shown returns a file's name for a message.
func (p place) shown(name string) string {
	return filepath.Join(p.root, filepath.FromSlash(name))
}

// checkWritable goes by the mode as well as by access: a rename could replace a
// read-only file, and the superuser could write it, but its owner said not to.
func checkWritable(path string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return msg.IO(path, err)
	case writable(path, info):
		return nil
	case info.IsDir():
		return msg.Wrap(ErrReadOnly, "journal.readOnlyFolder", "path", path)
	}
	return msg.Wrap(ErrReadOnly, "journal.readOnlyFile", "path", path)
}

func foldCase(name string) string {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return strings.ToLower(name)
	}
	return name
}

func shortHash(s string) string {
	sum := sha256.Sum256([]byte(s))
	return hex.EncodeToString(sum[:12])
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
