package journal

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"dtbmeta/internal/msg"
)

const (
	// memberLimit is the most of a member that is held in memory.
	memberLimit = 1 << 30
	// splicedLimit keeps a member that is streamed from outgrowing the fields that state its size.
	splicedLimit = 3 << 30
)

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
	// fill writes what is too long for Data. There is no way back from a patch that has it.
	fill content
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
	if err == nil || errors.As(err, new(syscall.Errno)) || errors.As(err, new(*msg.Error)) {
		return msg.IO(path, err)
	}
	return msg.Wrap(err, "journal.zipDamaged", "path", path)
}

func (a *archive) open(name string, limit uint64) (io.ReadCloser, *zip.File, error) {
	path := a.file.Name()
	switch found := a.named[name]; {
	case len(found) == 0:
		return nil, nil, msg.Wrap(ErrChanged, "journal.gone", "path", filepath.Join(path, name))
	case len(found) > 1:
		return nil, nil, msg.Err("journal.zipTwice", "path", path, "name", name)
	}
	m := a.members[a.named[name][0]]
	if m.Flags&flagEncrypted != 0 || m.Method != zip.Store && m.Method != zip.Deflate || m.UncompressedSize64 > limit {
		return nil, nil, msg.Err("journal.zipMethod", "path", path, "name", name)
	}
	r, err := m.Open()
	return r, m, zipError(path, err)
}

func (a *archive) read(name string) ([]byte, error) {
	r, _, err := a.open(name, memberLimit)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	return data, zipError(a.file.Name(), err)
}

// digest returns that of a member, and its size.
func (a *archive) digest(name string) (digest, int64, error) {
	r, m, err := a.open(name, splicedLimit)
	if err != nil {
		return "", 0, err
	}
	defer r.Close()
	d, err := digestOfStream(r)
	return d, int64(m.UncompressedSize64), zipError(a.file.Name(), err)
}

func (p place) prepareMember(a *archive, c Change, m *meter) (delta, newMember, error) {
	if c.Edits != nil {
		return p.spliceMember(a, c, m)
	}
	now, err := a.read(c.Name)
	if err != nil {
		return delta{}, newMember{}, err
	}
	if !bytes.Equal(now, c.Old) {
		return delta{}, newMember{}, msg.Wrap(ErrChanged, "journal.changed", "path", p.shown(c.Name))
	}
	return newDelta(c), wholeMember(a.members[a.named[c.Name][0]], c.New), nil
}

// prepareZip uses exact if the zip is still the one that it starts from.
// Otherwise it replaces the changed members and leaves the others as they now are.
func (p place) prepareZip(changes []Change, exact *zipPatch, m *meter) (w work, err error) {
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
	contents, planned := map[int]newMember{}, map[string]digest{}
	for _, c := range changes {
		d, member, err := p.prepareMember(a, c, m)
		if err != nil {
			return work{}, err
		}
		if other, twice := planned[c.Name]; twice && other != d.New {
			return work{}, msg.Err("journal.twoNames", "path", p.shown(c.Name))
		}
		contents[a.named[c.Name][0]], planned[c.Name] = member, d.New
		w.deltas = append(w.deltas, d)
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
		write:    func(out io.Writer) error { return patch.apply(out, a.file, m) },
		writeOld: w.back.applyTo(p.root),
		reread:   func(temp string) error { return p.rereadZip(temp, len(a.members), planned, m) },
	}}
	return w, nil
}

// apply copies from file to file, which lets the system do it without passing the audio through us.
func (z *zipPatch) apply(out io.Writer, source *os.File, m *meter) error {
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
		if m.add(p.Length); p.fill != nil {
			if err := p.fill(io.MultiWriter(out, m)); err != nil {
				return err
			}
		}
	}
	return nil
}

// applyTo returns what the patch makes of the zip that is at path by then.
func (z *zipPatch) applyTo(path string) content {
	return func(out io.Writer) error {
		if z == nil {
			return errors.ErrUnsupported // the save is then left for recovery to complete
		}
		source, err := os.Open(path)
		if err != nil {
			return err
		}
		defer source.Close()
		return z.apply(out, source, nil)
	}
}

// inverse returns the patch that leads back to the source. It holds only what this one does not copy.
// It is nil if that would be the audio of a member that is packed anew.
func (z *zipPatch) inverse(source io.ReaderAt, size int64) (*zipPatch, error) {
	if slices.ContainsFunc(z.Pieces, func(p piece) bool { return p.fill != nil }) {
		return nil, nil
	}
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
		back.Pieces = append(back.Pieces, piece{Offset: at, Length: p.Length, Data: replaced})
		at += p.Length + int64(len(p.Data))
	}
	return back, nil
}

// rereadZip has an independent reader find every member, and unpack the changed ones.
func (p place) rereadZip(temp string, members int, planned map[string]digest, meter *meter) error {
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
	for name, want := range planned {
		got, size, err := a.digest(name)
		if meter.add(size); err != nil || got != want {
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
