package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
)

// folder is a book on disk. It lists each of its folders once, so that finding a file costs no system call.
type folder struct {
	root     string
	listings map[string]*listing
	// read holds the sizes of the files that have been read, which are most of a book's and need not be asked for again.
	read map[string]int64
}

type listing struct {
	err                 error
	types               map[string]fs.FileMode
	folded, respellings map[string]string
}

func newFolder(root string) *folder {
	return &folder{root: root, listings: map[string]*listing{}, read: map[string]int64{}}
}

func (f *folder) path(name string) string { return Path(f.root, name) }

func (f *folder) list(dir string) *listing {
	if l, ok := f.listings[dir]; ok {
		return l
	}
	// A folder that cannot be listed has no files that can be found.
	entries, err := os.ReadDir(f.path(dir))
	l := &listing{types: make(map[string]fs.FileMode, len(entries)), err: err}
	for _, e := range entries {
		l.types[e.Name()] = e.Type()
	}
	f.listings[dir] = l
	return l
}

func (l *listing) find(name string) (string, Match) {
	if _, ok := l.types[name]; ok {
		return name, Exact
	}
	if l.folded == nil {
		l.folded, l.respellings = make(map[string]string, len(l.types)), map[string]string{}
		for actual := range l.types {
			if !utf8.ValidString(actual) {
				for _, spelling := range spellings(actual) {
					l.respellings[spelling] = max(l.respellings[spelling], actual)
				}
			}
			key := Fold(actual)
			if other, taken := l.folded[key]; !taken || actual < other {
				l.folded[key] = actual
			}
		}
	}
	if actual, ok := l.folded[Fold(name)]; ok {
		return actual, matchOf(name, actual)
	}
	// A zip that was unpacked without regard to its code page leaves names that are not UTF-8.
	if actual, ok := l.respellings[Fold(name)]; ok {
		return actual, Exact
	}
	return "", Absent
}

func (f *folder) Find(target string) (string, Match) {
	name, result, mode := ".", Exact, fs.ModeDir
	for part := range strings.SplitSeq(target, "/") {
		if !mode.IsDir() {
			return "", Absent
		}
		l := f.list(name)
		actual, m := l.find(part)
		if m == Absent {
			return "", Absent
		}
		name, result, mode = joined(name, actual), max(result, m), l.types[actual]
		if disk.MayBeLink(mode) {
			if name, mode, m = f.follow(name, mode); m != Exact {
				return "", m
			}
		}
	}
	if !disk.IsFile(mode) {
		return "", Absent
	}
	return name, result
}

// joined is path.Join without the cleaning, which most names do not need.
func joined(dir, name string) string {
	if dir == "." {
		return name
	}
	return dir + "/" + name
}

// follow returns the real name of a symbolic link or junction, if it stays within the book.
func (f *folder) follow(name string, mode fs.FileMode) (string, fs.FileMode, Match) {
	// A file of a cloud folder is no link, and opening it to ask for its real name could download it.
	if mode&fs.ModeSymlink == 0 {
		if info, err := os.Stat(f.path(name)); err == nil && !info.IsDir() {
			return name, info.Mode().Type(), Exact
		}
	}
	root, err := disk.RealPath(f.root)
	if err != nil {
		return "", 0, Absent
	}
	target, err := disk.RealPath(f.path(name))
	if err != nil {
		return "", 0, Absent
	}
	relative, err := filepath.Rel(root, target)
	if err != nil || !filepath.IsLocal(relative) {
		return "", 0, Outside
	}
	info, err := os.Lstat(target)
	if err != nil {
		return "", 0, Absent
	}
	return filepath.ToSlash(relative), info.Mode().Type(), Exact
}

func (f *folder) Read(name string, buffer []byte) ([]byte, error) {
	data, err := readFile(f.path(name), buffer)
	if err != nil {
		return nil, msg.IO(f.path(name), err)
	}
	f.read[name] = int64(len(data))
	return data, nil
}

func (f *folder) Names(dir string) []string {
	var names []string
	for name, mode := range f.list(dir).types {
		if !mode.IsDir() {
			names = append(names, joined(dir, name))
		}
	}
	return names
}

func (f *folder) Sizes(dir string) (map[string]int64, error) {
	sizes := make(map[string]int64, len(f.list(dir).types))
	return sizes, f.addSizes(sizes, dir)
}

func (f *folder) addSizes(sizes map[string]int64, dir string) error {
	l := f.list(dir)
	for base, mode := range l.types {
		name := joined(dir, base)
		if mode.IsDir() {
			if err := f.addSizes(sizes, name); err != nil {
				return err
			}
		} else if size, known := f.read[name]; known {
			sizes[name] = size
		} else if mode&fs.ModeSymlink == 0 {
			info, err := os.Lstat(f.path(name))
			if err != nil {
				return err
			}
			sizes[name] = info.Size()
		}
	}
	return l.err
}

func (f *folder) MarkupSize(string) uint64 { return 0 }

func (f *folder) Close() {}
