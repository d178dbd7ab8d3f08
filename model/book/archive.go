package book

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path"
	"slices"

	"dtbmeta/internal/msg"
)

var (
	errNoBook      = errors.New("no book in the zip")
	errWrongLength = errors.New("a member is not of its stated size")
)

// archive is a book in a zip. Members are read one at a time, and audio never.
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

func findInZip(name string) ([]Location, error) {
	a, err := openArchive(name)
	if err != nil {
		return nil, err
	}
	defer a.close()
	if a.byPath["META-INF/container.xml"] != nil {
		return nil, msg.Err("book.epub", "path", name)
	}
	var found []Location
	for _, entry := range a.entries {
		found = append(found, Location{Root: name, Entry: entry, Zip: true})
	}
	switch len(found) {
	case 0:
		return nil, msg.Wrap(errNoBook, "book.noneInZip", "path", name)
	case 1:
		found[0].alone = true
	}
	return found, nil
}

func (a *archive) find(target string) (string, match) {
	if m := a.byPath[target]; m != nil {
		return m.Name, exact
	}
	if m := a.folded[foldName(target)]; m != nil {
		return m.Name, matchOf(target, path.Clean(slashed(m.Name)))
	}
	return "", absent
}

func (a *archive) read(name string, buffer []byte) ([]byte, error) {
	const encrypted = 1
	shown := Location{Root: a.file.Name()}.pathOf(name)
	m := a.byName[name]
	switch {
	case m == nil:
		return nil, msg.IO(shown, os.ErrNotExist)
	case m.Flags&encrypted != 0:
		return nil, msg.Err("book.lockedZip", "path", a.file.Name())
	case m.UncompressedSize64 > maxFileSize:
		return nil, tooLarge(shown)
	}
	if a.unpacked += m.UncompressedSize64; a.unpacked > maxBookMarkup {
		return nil, tooMuchMarkup(a.file.Name())
	}
	data, err := readMember(m, buffer)
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return nil, msg.Wrap(err, "book.zipMethod", "path", a.file.Name())
	case err != nil:
		return nil, msg.Wrap(err, "book.badZip", "path", a.file.Name())
	}
	return data, nil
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

func (a *archive) names(dir string) []string {
	var names []string
	for _, m := range a.under(dir) {
		if path.Dir(m.path) == dir {
			names = append(names, m.Name)
		}
	}
	return names
}

func (a *archive) sizes(dir string) (map[string]int64, error) {
	sizes := map[string]int64{}
	for _, m := range a.under(dir) {
		sizes[m.Name] = m.FileInfo().Size()
	}
	return sizes, nil
}

// markupSize adds up what the zip says of the markup files under a folder, so that a bomb is refused unopened.
func (a *archive) markupSize(dir string) uint64 {
	var total uint64
	for _, m := range a.under(dir) {
		if m.UncompressedSize64 <= maxFileSize && hasExt(m.Name, ".smil", ".html", ".htm", ".xhtml", ".xml", ".ncx") {
			total += m.UncompressedSize64
		}
	}
	return total
}

func (a *archive) close() {
	a.release(a.file.Name())
	a.file.Close()
}
