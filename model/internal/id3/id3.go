// Package id3 reads the ID3v2 tag at the start of an MP3 file, and works out the
// splices that change its album, artist, title, track and year. Other frames are
// passed over unread, so they stay byte for byte and a picture costs no memory.
package id3

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// Field is one of the values that are read and written.
type Field uint8

// The fields.
const (
	Album Field = iota
	Artist
	Title
	Track
	Year
	fields
)

// Values holds a text for each field.
type Values [fields]string

// frameNames lists the frame of each field, by the tag's version.
var frameNames = map[byte][fields]string{
	2: {"TAL", "TP1", "TT2", "TRK", "TYE"},
	3: {"TALB", "TPE1", "TIT2", "TRCK", "TYER"},
	4: {"TALB", "TPE1", "TIT2", "TRCK", "TDRC"},
}

// The limits, beyond which a tag is read no further and is left alone.
const (
	maxFrames    = 10_000
	maxTextFrame = 4 << 10
)

// HeaderLen is the length of a tag's header.
const HeaderLen = 10

// The flags of a header.
const (
	unsynchronised = 0x80
	extendedHeader = 0x40
	experimental   = 0x20
	hasFooter      = 0x10
)

// Source is a file at its start, as a bufio.Reader of the default size gives it.
type Source interface {
	Peek(n int) ([]byte, error)
	Discard(n int) (int, error)
}

// Tag is the tag of a file. The zero Tag is that of a file with none.
type Tag struct {
	// Size is the number of bytes that it takes.
	Size   int64
	Values Values
	// Guessed marks the values that are in a code page, which the tag does not name. They are read as windows-1252.
	Guessed [fields]bool
	// Locked is set when it cannot be changed safely: it is damaged, of version 2.2, or has a rare feature.
	Locked bool

	header []byte
	frames []frame // those of the fields
	end    int64   // where the frames end and the padding starts
}

type frame struct {
	field Field
	at    int64
	raw   []byte
}

// Length returns the size of the tag that starts with the given bytes, or 0 if none does.
func Length(start []byte) int64 {
	if len(start) < HeaderLen || string(start[:3]) != "ID3" || start[3] == 0xFF || start[4] == 0xFF {
		return 0
	}
	size, ok := syncsafe(start[6:10])
	switch {
	case !ok:
		return 0
	case start[3] >= 4 && start[5]&hasFooter != 0:
		size += HeaderLen
	}
	return HeaderLen + size
}

func syncsafe(four []byte) (n int64, ok bool) {
	for _, b := range four {
		if b >= 0x80 {
			return 0, false
		}
		n = n<<7 | int64(b)
	}
	return n, true
}

// Read reads a file's tag, and leaves the source after it. A source that ends or fails within the tag leaves it Locked.
func Read(src Source) Tag {
	start, _ := src.Peek(HeaderLen)
	t := Tag{Size: Length(start)}
	if t.Size == 0 {
		return t
	}
	t.header = slices.Clone(start[:HeaderLen])
	r := &tagReader{src: src, Tag: &t}
	r.skip(HeaderLen)
	version, flags := t.header[3], t.header[5]
	if version != 3 && version != 4 || flags&^experimental != 0 {
		t.Locked = true
	}
	// Before version 2.4, unsynchronisation shifts every size after the first 0xFF.
	if _, known := frameNames[version]; known && (version == 4 || flags&unsynchronised == 0) {
		r.skipExtendedHeader()
		r.readFrames()
		t.end = r.at
		r.readPadding()
	}
	r.skip(t.Size - r.at)
	return t
}

type tagReader struct {
	*Tag
	src Source
	at  int64
}

func (r *tagReader) skip(n int64) {
	if skipped, _ := r.src.Discard(int(n)); int64(skipped) < n {
		r.Locked = true
	}
	r.at += n
}

// peek returns the next n bytes of the tag, or nil.
func (r *tagReader) peek(n int64) []byte {
	if r.at+n > r.Size {
		return nil
	}
	data, _ := r.src.Peek(int(n))
	if int64(len(data)) < n {
		return nil
	}
	return data[:n]
}

func (r *tagReader) skipExtendedHeader() {
	four := r.peek(4)
	if r.header[5]&extendedHeader == 0 || four == nil {
		return
	}
	size := int64(binary.BigEndian.Uint32(four)) + 4
	if r.header[3] == 4 {
		size, _ = syncsafe(four)
	}
	r.skip(min(size, r.Size-r.at))
}

// readFrames stops at what is no frame, which readPadding then judges.
func (r *tagReader) readFrames() {
	version, headLen := r.header[3], int64(10)
	if version == 2 {
		headLen = 6
	}
	for range maxFrames {
		name, size, ok := frameHeader(r.peek(headLen), version)
		if size += headLen; !ok || size > r.Size-r.at {
			return
		}
		if field, ours := fieldOf(name, version); ours {
			r.readText(field, size, headLen)
		}
		r.skip(size)
	}
}

func frameHeader(head []byte, version byte) (name string, size int64, ok bool) {
	switch {
	case head == nil:
		return "", 0, false
	case version == 2:
		name, size, ok = string(head[:3]), int64(head[3])<<16|int64(head[4])<<8|int64(head[5]), true
	case version == 3:
		name, size, ok = string(head[:4]), int64(binary.BigEndian.Uint32(head[4:])), true
	default:
		name = string(head[:4])
		size, ok = syncsafe(head[4:8])
	}
	for _, c := range []byte(name) {
		ok = ok && (c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || c == ' ')
	}
	return name, size, ok
}

// fieldOf takes either version's frame for the year, since taggers mix them up.
func fieldOf(name string, version byte) (Field, bool) {
	names := frameNames[version]
	if i := slices.Index(names[:], name); i >= 0 {
		return Field(i), true
	}
	return Year, name == "TYER" || name == "TDRC"
}

func (r *tagReader) readText(field Field, size, headLen int64) {
	raw := r.peek(min(size, maxTextFrame))
	if int64(len(raw)) < size || len(r.frames) > 4*int(fields) {
		r.Locked = true
		return
	}
	r.frames = append(r.frames, frame{field, r.at, slices.Clone(raw)})
	if r.Values[field] == "" {
		r.Values[field], r.Guessed[field] = decode(frameBody(raw, headLen, r.header[3]))
	}
}

// readPadding locks a tag whose frames are followed by anything but zeros, since that may be frames that were misread.
func (r *tagReader) readPadding() {
	for r.at < r.Size && !r.Locked {
		data := r.peek(min(r.Size-r.at, maxTextFrame))
		r.Locked = data == nil || bytes.Count(data, []byte{0}) < len(data)
		r.skip(int64(len(data)))
	}
}
