package journal

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"dtbmeta/internal/msg"
)

// memberLimit is the most that is unpacked of one member; only markup is ever changed.
const memberLimit = 1 << 30

// archive is an open zip. archive/zip unpacks its members, but cannot write it
// back as it was: it respells headers and drops whatever lies between members.
type archive struct {
	file    *os.File
	info    fs.FileInfo
	members []*zip.File
	named   map[string][]int
}

// zipPatch turns one zip into another.
type zipPatch struct {
	From, To digest
	Pieces   []piece
}

// piece is Length bytes of the source from Offset, followed by Data.
type piece struct {
	Offset, Length int64
	Data           []byte
}

func openArchive(path string) (*archive, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, msg.IO(path, err)
	}
	a := &archive{file: f, named: map[string][]int{}}
	var r *zip.Reader
	if a.info, err = f.Stat(); err == nil {
		r, err = zip.NewReader(f, a.info.Size())
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		f.Close()
		return nil, zipError(path, err)
	}
	a.members = r.File
	for i, m := range a.members {
		a.named[m.Name] = append(a.named[m.Name], i)
	}
	return a, nil
}

// zipError blames the zip for whatever the system did not report, such as a read before its start.
func zipError(path string, err error) error {
	if errors.As(err, new(syscall.Errno)) {
		return msg.IO(path, err)
	}
	return msg.Wrap(err, "journal.zipDamaged", "path", path)
}

func (a *archive) read(name string) ([]byte, error) {
	path := a.file.Name()
	switch found := a.named[name]; {
	case len(found) == 0:
		return nil, msg.Wrap(ErrChanged, "journal.gone", "path", filepath.Join(path, name))
	case len(found) > 1:
		return nil, msg.Err("journal.zipTwice", "path", path, "name", name)
	}
	m := a.members[a.named[name][0]]
	if m.Flags&flagEncrypted != 0 || m.Method != zip.Store && m.Method != zip.Deflate || m.UncompressedSize64 > memberLimit {
		return nil, msg.Err("journal.zipMethod", "path", path, "name", name)
	}
	r, err := m.Open()
	if err != nil {
		return nil, zipError(path, err)
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, zipError(path, err)
	}
	return data, nil
}

// prepareZip uses exact if the zip is still the one that it starts from.
// Otherwise it replaces the changed members and leaves the others as they now are.
func (p place) prepareZip(changes []Change, exact *zipPatch) (w work, err error) {
	a, err := openArchive(p.root)
	if err != nil {
		return work{}, err
	}
	defer func() {
		if err != nil {
			a.file.Close()
		}
	}()
	if err := checkWritable(p.root); err != nil {
		return work{}, err
	}
	contents := map[int][]byte{}
	for _, c := range changes {
		now, err := a.read(c.Name)
		if err != nil {
			return work{}, err
		}
		if !bytes.Equal(now, c.Old) {
			return work{}, msg.Wrap(ErrChanged, "journal.changed", "path", p.shown(c.Name))
		}
		i := a.named[c.Name][0]
		if other, twice := contents[i]; twice && !bytes.Equal(other, c.New) {
			return work{}, msg.Err("journal.twoNames", "path", p.shown(c.Name))
		}
		contents[i] = c.New
		w.deltas = append(w.deltas, newDelta(c))
	}
	dir, err := readDirectory(a.file, a.info.Size())
	if err != nil {
		return work{}, zipError(p.root, err)
	}
	patch := exact
	if exact == nil || exact.From != dir.digest() {
		if patch, err = rewrite(a.file, a.members, dir, contents); err != nil {
			return work{}, zipError(p.root, err)
		}
	}
	if w.back, err = patch.inverse(a.file, a.info.Size()); err != nil {
		return work{}, zipError(p.root, err)
	}
	w.source = a.file
	w.files = []replacement{{
		name: filepath.Base(p.root), seen: a.info, old: patch.From, new: patch.To,
		write:    func(out io.Writer) error { return patch.apply(out, a.file) },
		writeOld: w.back.applyTo(p.root),
		reread:   func(temp string) error { return p.rereadZip(temp, len(a.members), changes) },
	}}
	return w, nil
}

// apply copies from file to file, which lets the system do it without passing the audio through us.
func (z *zipPatch) apply(out io.Writer, source *os.File) error {
	for _, p := range z.Pieces {
		if _, err := source.Seek(p.Offset, io.SeekStart); err != nil {
			return err
		}
		if _, err := io.CopyN(out, source, p.Length); err != nil {
			return err
		}
		if _, err := out.Write(p.Data); err != nil {
			return err
		}
	}
	return nil
}

// applyTo returns what the patch makes of the zip that is at path by then.
func (z *zipPatch) applyTo(path string) content {
	return func(out io.Writer) error {
		source, err := os.Open(path)
		if err != nil {
			return err
		}
		defer source.Close()
		return z.apply(out, source)
	}
}

// inverse returns the patch that leads back to the source. It holds only what this one does not copy.
func (z *zipPatch) inverse(source io.ReaderAt, size int64) (*zipPatch, error) {
	back := &zipPatch{From: z.To, To: z.From}
	var at int64
	for i, p := range z.Pieces {
		from, to := p.Offset+p.Length, size
		if i+1 < len(z.Pieces) {
			to = z.Pieces[i+1].Offset
		}
		replaced, err := readAt(source, from, to-from)
		if err != nil {
			return nil, err
		}
		back.Pieces = append(back.Pieces, piece{at, p.Length, replaced})
		at += p.Length + int64(len(p.Data))
	}
	return back, nil
}

// rereadZip has an independent reader find every member, and unpack the changed ones.
func (p place) rereadZip(temp string, members int, changes []Change) error {
	wrong := msg.Err("journal.zipDamaged", "path", p.root)
	a, err := openArchive(temp)
	if err != nil {
		return wrong
	}
	defer a.file.Close()
	if len(a.members) != members {
		return wrong
	}
	for _, m := range a.members {
		if _, err := m.DataOffset(); err != nil {
			return wrong
		}
	}
	for _, c := range changes {
		if data, err := a.read(c.Name); err != nil || !bytes.Equal(data, c.New) {
			return wrong
		}
	}
	return nil
}

// zipDigestAt returns an empty digest for a file that is no whole zip.
func zipDigestAt(path string) (digest, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return "", err
	}
	dir, err := readDirectory(f, info.Size())
	if errors.Is(err, zip.ErrFormat) {
		return "", nil
	}
	return dir.digest(), err
}
