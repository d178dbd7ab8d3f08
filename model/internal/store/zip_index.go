package store

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"time"

	"dtbmeta/internal/msg"
)

const (
	// maxZipDirectory bounds the list of members, which is read into memory.
	maxZipDirectory = 64 << 20
	// A zip of manyBooks keeps its index for a while, which would otherwise be read anew for each book.
	manyBooks = 8
	keptFor   = time.Second
)

var errOverBudget = errors.New("the list of members is too long")

// zipIndex is the members of a zip that may be read. It serves one open file at a time.
type zipIndex struct {
	source *budgeted
	// info describes the zip as it was when it was listed.
	info fs.FileInfo
	// members are in order of their paths.
	members []*member
	// entries are the names of the NCCs and packages, in order.
	entries                []string
	byName, byPath, folded map[string]*member
	// sure is unset when the code page of the names is a guess. respellings then holds, once it is needed, what else they could be.
	sure        bool
	respellings map[string]*member
}

type member struct {
	*zip.File
	// name is Name in UTF-8, and path the same with slashes, cleaned.
	name, path string
}

// budgeted refuses to read more than a number of bytes.
type budgeted struct {
	io.ReaderAt
	left int64
}

func (b *budgeted) ReadAt(p []byte, offset int64) (int, error) {
	if b.left -= int64(len(p)); b.left < 0 {
		return 0, errOverBudget
	}
	return b.ReaderAt.ReadAt(p, offset)
}

// idle holds the indexes that were released and are kept, by the zip's name. They hold no file open.
var idle = struct {
	sync.Mutex
	indexes map[string]idleIndex
}{indexes: map[string]idleIndex{}}

type idleIndex struct {
	*zipIndex
	expiry *time.Timer
}

// indexOf returns an index that reads from file until it is released.
func indexOf(file *os.File) (*zipIndex, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, msg.IO(file.Name(), err)
	}
	z := takeIdle(file.Name())
	if z == nil || !os.SameFile(z.info, info) || z.info.Size() != info.Size() || !z.info.ModTime().Equal(info.ModTime()) {
		return readIndex(file, info)
	}
	z.source.ReaderAt = file
	return z, nil
}

// Forget drops what is remembered of a zip that has been written, since size and time may not tell two quick saves apart.
func Forget(name string) { takeIdle(name) }

func takeIdle(name string) *zipIndex {
	idle.Lock()
	defer idle.Unlock()
	kept, ok := idle.indexes[name]
	if ok {
		kept.expiry.Stop()
		delete(idle.indexes, name)
	}
	return kept.zipIndex
}

func (z *zipIndex) release(name string) {
	if len(z.entries) < manyBooks {
		return
	}
	idle.Lock()
	defer idle.Unlock()
	if other, ok := idle.indexes[name]; ok {
		other.expiry.Stop()
	}
	idle.indexes[name] = idleIndex{z, time.AfterFunc(keptFor, func() { takeIdle(name) })}
}

func readIndex(file *os.File, info fs.FileInfo) (*zipIndex, error) {
	z := &zipIndex{
		source: &budgeted{file, maxZipDirectory}, info: info,
		byName: map[string]*member{}, byPath: map[string]*member{}, folded: map[string]*member{},
	}
	reader, err := zip.NewReader(z.source, info.Size())
	switch {
	case errors.Is(err, errOverBudget) || reader != nil && len(reader.File) > maxZipMembers:
		return nil, msg.Err("book.tooManyMembers", "path", file.Name())
	case err != nil && !errors.Is(err, zip.ErrInsecurePath):
		return nil, msg.Wrap(err, "book.badZip", "path", file.Name())
	}
	z.source.left = math.MaxInt64
	var names []string
	names, z.sure = decodeNames(reader.File)
	for i, file := range reader.File {
		z.add(&member{file, names[i], path.Clean(Slashed(names[i]))})
	}
	slices.SortFunc(z.members, func(a, b *member) int { return strings.Compare(a.path, b.path) })
	slices.Sort(z.entries)
	return z, nil
}

func (z *zipIndex) add(m *member) {
	if !m.Mode().IsRegular() || path.IsAbs(m.path) || !within(".", m.path) || z.byPath[m.path] != nil {
		return
	}
	z.members = append(z.members, m)
	z.byName[m.name], z.byPath[m.path], z.folded[Fold(m.path)] = m, m, m
	if IsEntry(path.Base(m.path)) {
		z.entries = append(z.entries, m.name)
	}
}

// under returns the members in a folder, at any depth.
func (z *zipIndex) under(dir string) []*member {
	if dir == "." {
		return z.members
	}
	from := func(name string) int {
		i, _ := slices.BinarySearchFunc(z.members, name, func(m *member, name string) int { return strings.Compare(m.path, name) })
		return i
	}
	// The character after the slash is 0.
	return z.members[from(dir+"/"):from(dir+"0")]
}
