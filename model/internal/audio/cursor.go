package audio

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"dtbmeta/model/internal/id3"
)

const (
	// glance is how much a probe reads at one place, and window the most that is held at once.
	glance = 2 << 10
	window = 64 << 10
)

var windows = sync.Pool{New: func() any { return new([window]byte) }}

// cursor moves forward through a file. What it skips is not read.
type cursor struct {
	size, packed, pos int64
	// whole is set when all of the file is to be read, so that reading far ahead pays.
	whole bool
	// err is the first failure to read. The file then seems to end.
	err error

	file   File
	memory *[window]byte
	ahead  []byte // the bytes from pos that have been read
}

func newCursor(f File, whole bool) *cursor {
	return &cursor{size: f.Size(), packed: f.PackedSize(), whole: whole, file: f, memory: windows.Get().(*[window]byte)}
}

func (c *cursor) close() { windows.Put(c.memory) }

func (c *cursor) left() int64 { return c.size - c.pos }

// peek returns the next n bytes, or as many as the file has. They last until the next peek.
func (c *cursor) peek(n int) []byte {
	if n = int(min(int64(n), c.left(), window)); n > len(c.ahead) && c.err == nil {
		c.fill(n)
	}
	return c.ahead[:min(n, len(c.ahead))]
}

func (c *cursor) fill(n int) {
	if n = max(n, glance); c.whole {
		n = window
	}
	kept := copy(c.memory[:], c.ahead)
	from, room := c.pos+int64(kept), c.memory[kept:min(int64(n), c.left())]
	got, err := c.file.ReadAt(room, from)
	if c.ahead = c.memory[:kept+got]; got == len(room) {
		return
	}
	if c.size, c.err = from+int64(got), err; err == nil || errors.Is(err, io.EOF) {
		c.err = io.ErrUnexpectedEOF
	}
}

func (c *cursor) skip(n int64) {
	n = min(max(n, 0), c.left())
	c.pos, c.ahead = c.pos+n, c.ahead[min(n, int64(len(c.ahead))):]
}

func (c *cursor) skipTo(offset int64) { c.skip(offset - c.pos) }

// skipTags passes over ID3v2 tags. Some taggers put a new one before the one that is there.
func (c *cursor) skipTags() {
	for range maxParts {
		size := id3.Length(c.peek(id3.HeaderLen))
		if size == 0 {
			return
		}
		c.skip(size)
	}
}

// Peek and Discard make an id3.Source.
func (c *cursor) Peek(n int) ([]byte, error) { return c.peek(n), c.err }

func (c *cursor) Discard(n int) (int, error) {
	from := c.pos
	c.skip(int64(n))
	return int(c.pos - from), c.err
}

// Read makes an io.Reader.
func (c *cursor) Read(to []byte) (int, error) {
	n := copy(to, c.peek(len(to)))
	if c.skip(int64(n)); n == 0 && c.err == nil {
		return 0, io.EOF
	}
	return n, c.err
}

// zeroRun is a stretch of zero bytes.
type zeroRun struct {
	start, length int64
	// before holds the last bytes that came before it, up to lead of them.
	before []byte
}

// lead is some 5 ms of sound.
const lead = 256

// zeroRuns reads on to an offset, and yields each run of zeros that is at least lead long. It sees whole blocks of that length only.
func (c *cursor) zeroRuns(end int64, yield func(zeroRun)) {
	var run zeroRun
	var zeros [lead]byte
	for end = min(end, c.size); c.pos < end; {
		data := c.peek(int(min(end-c.pos, window)))
		if len(data) == 0 {
			return
		}
		for at := 0; at < len(data); at += lead {
			block := data[at:min(at+lead, len(data))]
			if !bytes.Equal(block, zeros[:len(block)]) {
				if run.length >= lead {
					yield(run)
				}
				run = zeroRun{before: append(run.before[:0], block...)}
				continue
			}
			if run.length == 0 {
				run.start = c.pos + int64(at)
			}
			run.length += int64(len(block))
		}
		c.skip(int64(len(data)))
	}
	if run.length >= lead {
		yield(run)
	}
}

// smallStream is the size up to which a compressed file is walked, since only its start can be probed.
const smallStream = 1 << 20

// trusted reports whether a compressed file may go unread. Sound keeps at least a share of its size when it is compressed, and zeros do not.
func (c *cursor) trusted(share float64) bool {
	return c.size > smallStream && float64(c.packed) > share*float64(c.size)
}

// doubtZeros returns errDoubt if the audio that ends at an offset may end in zeros. share is as for trusted.
func (c *cursor) doubtZeros(end int64, share float64) error {
	var doubtful bool
	if c.packed > 0 {
		doubtful = !c.trusted(share)
	} else {
		c.skipTo(end - glance)
		data := c.peek(int(max(end-c.pos, 0)))
		doubtful = len(data) > 0 && bytes.Count(data, []byte{0}) == len(data)
	}
	if doubtful && c.size <= MaxSize {
		return errDoubt
	}
	return nil
}
