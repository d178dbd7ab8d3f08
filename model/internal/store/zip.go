package store

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path"
	"slices"

	"dtbmeta/internal/msg"
)

var errWrongLength = errors.New("a member is not of its stated size")

// archive is a book in a zip. Members are read one at a time.
type archive struct {
	file *os.File
	*zipIndex
	// unpacked counts the bytes of every member that was opened, whether or not it could be read.
	unpacked uint64
}

func openArchive(name string) (*archive, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, msg.IO(name, err)
	}
	index, err := indexOf(file)
	if err != nil {
		file.Close()
		return nil, err
	}
	return &archive{file: file, zipIndex: index}, nil
}

func (a *archive) Find(target string) (string, Match) {
	if m := a.byPath[target]; m != nil {
		return m.name, Exact
	}
	if m := a.folded[Fold(target)]; m != nil {
		return m.name, matchOf(target, m.path)
	}
	if m := a.respelt(target); m != nil {
		return m.name, Exact
	}
	return "", Absent
}

// named also knows a member by the name that it had under another guess, since a save may change the guess.
func (a *archive) named(name string) *member {
	if m := a.byName[name]; m != nil {
		return m
	}
	return a.respelt(path.Clean(Slashed(name)))
}

// Stored returns the names of some of a zip's members in the bytes that it has them in, which may be a code page. A save goes by these.
func Stored(zip string, names ...string) []string {
	if !slices.ContainsFunc(names, func(name string) bool { return !isASCII(name) }) {
		return names
	}
	a, err := openArchive(zip)
	if err != nil {
		return names // the save reports it
	}
	defer a.Close()
	stored := slices.Clone(names)
	for i, name := range names {
		if m := a.named(name); m != nil {
			stored[i] = m.Name
		}
	}
	return stored
}

// member returns a member that is there and is not encrypted.
func (a *archive) member(name string) (*zip.File, error) {
	const encrypted = 1
	m := a.named(name)
	switch {
	case m == nil:
		return nil, msg.IO(Path(a.file.Name(), name), os.ErrNotExist)
	case m.Flags&encrypted != 0:
		return nil, msg.Err("book.lockedZip", "path", a.file.Name())
	}
	return m.File, nil
}

func (a *archive) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, zip.ErrAlgorithm):
		return msg.Wrap(err, "book.zipMethod", "path", a.file.Name())
	}
	return msg.Wrap(err, "book.badZip", "path", a.file.Name())
}

func (a *archive) Read(name string, buffer []byte) ([]byte, error) {
	m, err := a.member(name)
	if err != nil {
		return nil, err
	}
	if m.UncompressedSize64 > maxFileSize {
		return nil, tooLarge(Path(a.file.Name(), name))
	}
	if a.unpacked += m.UncompressedSize64; a.unpacked > MaxBookMarkup {
		return nil, TooMuchMarkup(a.file.Name())
	}
	data, err := readMember(m, buffer)
	return data, a.explain(err)
}

func readMember(m *zip.File, buffer []byte) ([]byte, error) {
	r, err := m.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	size := int(m.UncompressedSize64)
	data := slices.Grow(buffer[:0], size+1)[:size+1]
	if _, err := io.ReadFull(r, data[:size]); err != nil {
		return nil, err
	}
	// Reading to the end is what verifies the checksum.
	if n, err := r.Read(data[size:]); n > 0 || !errors.Is(err, io.EOF) {
		return nil, errWrongLength
	}
	return data[:size], nil
}

func (a *archive) Names(dir string) []string {
	var names []string
	for _, m := range a.under(dir) {
		if path.Dir(m.path) == dir {
			names = append(names, m.name)
		}
	}
	return names
}

func (a *archive) Sizes(dir string) (map[string]int64, error) {
	sizes := map[string]int64{}
	for _, m := range a.under(dir) {
		sizes[m.name] = m.FileInfo().Size()
	}
	return sizes, nil
}

// MarkupSize adds up what the zip says of the markup files under a folder, so that a bomb is refused unopened.
func (a *archive) MarkupSize(dir string) uint64 {
	var total uint64
	for _, m := range a.under(dir) {
		if m.UncompressedSize64 <= maxFileSize && HasExt(m.Name, ".smil", ".html", ".htm", ".xhtml", ".xml", ".ncx") {
			total += m.UncompressedSize64
		}
	}
	return total
}

// Entries returns the names of the NCCs and packages in a zip, in order, and whether the zip is an EPUB.
func Entries(name string) (entries []string, epub bool, err error) {
	a, err := openArchive(name)
	if err != nil {
		return nil, false, err
	}
	defer a.Close()
	return a.entries, a.byPath["META-INF/container.xml"] != nil, nil
}

func (a *archive) Close() {
	a.release(a.file.Name())
	a.file.Close()
}
