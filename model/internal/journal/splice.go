package journal

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"hash/crc32"
	"io"
	"os"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/patch"
)

// spliced is what one pass over a file tells of a Change that has Edits.
type spliced struct {
	delta
	sum uint32 // of the new bytes, as a zip has it
}

func digestFrom(h hash.Hash) digest { return digest(hex.EncodeToString(h.Sum(nil))) }

func digestOfStream(r io.Reader) (digest, error) {
	h := sha256.New()
	_, err := io.Copy(h, r)
	return digestFrom(h), err
}

// trySplice reads a file of that size through, and checks that the change was made for it.
func (p place) trySplice(c Change, r io.Reader, size int64, m *meter) (spliced, error) {
	before, after, sum := sha256.New(), sha256.New(), crc32.NewIEEE()
	err := patch.ErrMismatch
	if size == c.Size {
		err = c.Edits.Apply(io.MultiWriter(after, sum), io.TeeReader(r, io.MultiWriter(before, m)))
	}
	if errors.Is(err, patch.ErrMismatch) {
		err = msg.Wrap(ErrChanged, "journal.changed", "path", p.shown(c.Name))
	}
	return spliced{delta{Name: c.Name, Old: digestFrom(before), New: digestFrom(after), Edits: c.Edits}, sum.Sum32()}, err
}

// prepareSplice is prepareFile for a Change that has Edits.
func (p place) prepareSplice(c Change, m *meter) (delta, replacement, error) {
	name, info, err := p.stat(c.Name)
	if err != nil {
		return delta{}, replacement{}, err
	}
	path := p.path(name)
	f, err := os.Open(path)
	if err != nil {
		return delta{}, replacement{}, msg.IO(path, err)
	}
	defer f.Close()
	s, err := p.trySplice(c, f, info.Size(), m)
	write := func(w io.Writer) error {
		defer m.add(c.Size)
		return splicedContent(path, c.Edits)(w)
	}
	return s.delta, replacement{name: name, seen: info, write: write, writeOld: splicedContent(path, c.Edits.Reversed())}, msg.IO(path, err)
}

// splicedContent returns what the edits make of the file that is at path by then.
func splicedContent(path string, edits patch.Edits) content {
	return func(w io.Writer) error {
		f, err := os.Open(path)
		if err != nil {
			return err
		}
		defer f.Close()
		return edits.Apply(w, f)
	}
}

// Progress is told how far a save or restore of spliced files has come, in bytes. It may be nil.
type Progress func(done, total int64)

// meter counts for a Progress. As a writer it counts what it is given.
type meter struct {
	done, total int64
	tell        Progress
}

// meter expects each spliced file to be read and then written. A zip is written whole, and read back.
func (t transaction) meter(tell Progress) *meter {
	m := &meter{tell: tell}
	for _, s := range t {
		var size int64
		for _, c := range s.changes() {
			size += c.Size
		}
		m.total += 2 * size
		if info, err := os.Stat(s.place.root); err == nil && s.place.zip && size > 0 {
			m.total += info.Size()
		}
	}
	return m
}

func (m *meter) add(n int64) {
	if m != nil && m.tell != nil && m.total > 0 {
		m.done = min(m.done+n, m.total)
		m.tell(m.done, m.total)
	}
}

func (m *meter) Write(data []byte) (int, error) {
	m.add(int64(len(data)))
	return len(data), nil
}
