package store

import (
	"archive/zip"
	"errors"
	"io"
	"math"
	"os"

	"dtbmeta/internal/msg"
)

// File is one of a book's files, open as a stream and for random access. The two keep their own places.
// Its errors, io.EOF aside, are in words. Read verifies the checksum of a zip's member at its end.
type File interface {
	io.ReadCloser
	io.ReaderAt
	Size() int64
	// Packed reports whether the file is compressed. ReadAt must then unpack all that
	// lies before the offset, and starts again whenever it is asked to go back.
	Packed() bool
	// PackedSize is the size of a Packed file in its zip, and otherwise 0.
	PackedSize() int64
}

type diskFile struct {
	file *os.File
	size int64
}

func (f *folder) Open(name string) (File, error) {
	file, err := os.Open(f.path(name))
	if err != nil {
		return nil, msg.IO(f.path(name), err)
	}
	info, err := file.Stat()
	if err != nil {
		file.Close()
		return nil, msg.IO(f.path(name), err)
	}
	return diskFile{file, info.Size()}, nil
}

func (f diskFile) Size() int64                            { return f.size }
func (f diskFile) Packed() bool                           { return false }
func (f diskFile) PackedSize() int64                      { return 0 }
func (f diskFile) Close() error                           { return f.file.Close() }
func (f diskFile) Read(p []byte) (int, error)             { return f.worded(f.file.Read(p)) }
func (f diskFile) ReadAt(p []byte, at int64) (int, error) { return f.worded(f.file.ReadAt(p, at)) }

func (f diskFile) worded(n int, err error) (int, error) {
	if errors.Is(err, io.EOF) {
		return n, io.EOF
	}
	return n, msg.IO(f.file.Name(), err)
}

type memberFile struct {
	archive *archive
	member  *zip.File
	// start is where the member's data begins in the zip.
	start  int64
	stream io.ReadCloser
	// unpacker serves ReadAt for a packed member, and has come as far as unpacked.
	unpacker io.ReadCloser
	unpacked int64
}

func (a *archive) Open(name string) (File, error) {
	m, err := a.member(name)
	if err != nil {
		return nil, err
	}
	if m.UncompressedSize64 > math.MaxInt64 || m.Method == zip.Store && m.CompressedSize64 != m.UncompressedSize64 {
		return nil, a.explain(errWrongLength)
	}
	f := &memberFile{archive: a, member: m}
	if f.start, err = m.DataOffset(); err == nil {
		f.stream, err = m.Open()
	}
	if err != nil {
		return nil, a.explain(err)
	}
	return f, nil
}

func (f *memberFile) Size() int64                { return int64(f.member.UncompressedSize64) }
func (f *memberFile) Packed() bool               { return f.member.Method != zip.Store }
func (f *memberFile) Read(p []byte) (int, error) { return f.worded(f.stream.Read(p)) }

func (f *memberFile) PackedSize() int64 {
	if !f.Packed() {
		return 0
	}
	return int64(min(max(f.member.CompressedSize64, 1), math.MaxInt64))
}

func (f *memberFile) ReadAt(p []byte, at int64) (int, error) {
	if !f.Packed() {
		return f.worded(io.NewSectionReader(f.archive.file, f.start, f.Size()).ReadAt(p, at))
	}
	if at < 0 || at >= f.Size() {
		return 0, io.EOF
	}
	if err := f.unpackTo(at); err != nil {
		return 0, f.archive.explain(err)
	}
	n, err := io.ReadFull(f.unpacker, p[:min(int64(len(p)), f.Size()-at)])
	f.unpacked += int64(n)
	if err == nil && n < len(p) {
		return n, io.EOF
	}
	return n, f.archive.explain(err)
}

func (f *memberFile) unpackTo(at int64) (err error) {
	if f.unpacker == nil || at < f.unpacked {
		if f.unpacker != nil {
			f.unpacker.Close()
		}
		if f.unpacker, err = f.member.Open(); err != nil {
			return err
		}
		f.unpacked = 0
	}
	skipped, err := io.CopyN(io.Discard, f.unpacker, at-f.unpacked)
	f.unpacked += skipped
	return err
}

func (f *memberFile) worded(n int, err error) (int, error) {
	if errors.Is(err, io.EOF) {
		return n, io.EOF
	}
	return n, f.archive.explain(err)
}

func (f *memberFile) Close() error {
	if f.unpacker != nil {
		f.unpacker.Close()
	}
	return f.stream.Close()
}
