package journal

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// The records of a zip: the signature of each, and the length of its fixed part.
const (
	localSign, localLen     = "PK\x03\x04", 30
	centralSign, centralLen = "PK\x01\x02", 46
	end64Sign, end64Len     = "PK\x06\x06", 56
	locatorSign, locatorLen = "PK\x06\x07", 20
	endSign, endLen         = "PK\x05\x06", 22
	descriptorSign          = "PK\x07\x08"
)

const (
	inZip64        = math.MaxUint32 // a field with this value has its true value in a zip64 record
	zip64Version   = 45
	directoryLimit = 256 << 20
)

var le = binary.LittleEndian

// directory is the central directory of a zip and all that follows it, as bytes.
type directory struct {
	start   int64 // where it lies in the file
	base    int64 // the length of any prefix that the zip's offsets do not count
	raw     []byte
	headers []centralHeader // slices of raw
	rest    int             // where in raw the headers end
	end64   int             // where in raw the zip64 end record is, or -1
	end     int             // where in raw the end record is
}

// digest identifies a zip without reading its audio, whose checksums are in the directory.
func (d directory) digest() digest { return directoryDigest(d.start, d.raw) }

func directoryDigest(start int64, raw []byte) digest {
	return digest(fmt.Sprintf("%s@%d", digestOf(raw), start))
}

func readAt(r io.ReaderAt, offset, length int64) ([]byte, error) {
	if offset < 0 || length < 0 || length > directoryLimit {
		return nil, zip.ErrFormat
	}
	data := make([]byte, length)
	if n, err := r.ReadAt(data, offset); n < len(data) {
		if errors.Is(err, io.EOF) {
			err = zip.ErrFormat
		}
		return nil, err
	}
	return data, nil
}

func signedAt(r io.ReaderAt, offset int64, sign string) bool {
	data, err := readAt(r, offset, int64(len(sign)))
	return err == nil && string(data) == sign
}

func readDirectory(r io.ReaderAt, size int64) (directory, error) {
	from := max(0, size-65<<10) // the end record is followed by a comment of up to 64 KB
	tail, err := readAt(r, from, size-from)
	if err != nil {
		return directory{}, err
	}
	at := bytes.LastIndex(tail[:max(0, len(tail)-endLen+len(endSign))], []byte(endSign))
	if at < 0 {
		return directory{}, zip.ErrFormat
	}
	end := from + int64(at)
	length, offset := int64(le.Uint32(tail[at+12:])), int64(le.Uint32(tail[at+16:]))
	first, hasEnd64 := end, false // where the end records begin
	if locator, err := readAt(r, end-locatorLen, locatorLen); err == nil && bytes.HasPrefix(locator, []byte(locatorSign)) {
		for _, at := range []int64{int64(le.Uint64(locator[8:])), end - locatorLen - end64Len} {
			record, err := readAt(r, at, end64Len)
			if err == nil && at <= end-locatorLen-end64Len && bytes.HasPrefix(record, []byte(end64Sign)) {
				first, hasEnd64 = at, true
				length, offset = int64(le.Uint64(record[40:])), int64(le.Uint64(record[48:]))
				break
			}
		}
	}
	if length < 0 || length > first || offset < 0 {
		return directory{}, zip.ErrFormat
	}
	d := directory{start: first - length, base: first - length - offset, end64: -1}
	if d.base > 0 && signedAt(r, offset, centralSign) {
		d.start, d.base = offset, 0
	}
	if d.raw, err = readAt(r, d.start, size-d.start); err != nil {
		return directory{}, err
	}
	if d.end = int(end - d.start); hasEnd64 {
		d.end64 = int(first - d.start)
	}
	return d, d.split(int(first - d.start))
}

func (d *directory) split(limit int) error {
	for d.rest+centralLen <= limit && bytes.HasPrefix(d.raw[d.rest:], []byte(centralSign)) {
		h := d.raw[d.rest:]
		next := d.rest + centralLen + int(le.Uint16(h[28:])) + int(le.Uint16(h[30:])) + int(le.Uint16(h[32:]))
		if next > limit {
			return zip.ErrFormat
		}
		d.headers = append(d.headers, d.raw[d.rest:next:next])
		d.rest = next
	}
	return nil
}

// moved returns the bytes of the directory with the given headers, for it to lie at start.
func (d directory) moved(start int64, headers []centralHeader) []byte {
	out := make([]byte, 0, len(d.raw)+end64Len+locatorLen)
	for _, h := range headers {
		out = append(out, h...)
	}
	growth := int64(len(out) - d.rest)
	out = append(out, d.raw[d.rest:d.end]...)
	end := slices.Clone(d.raw[d.end:])
	offset, length := start-d.base, int64(le.Uint32(end[12:]))+growth
	switch {
	case d.end64 >= 0:
		record, locator := out[int64(d.end64)+growth:], out[len(out)-locatorLen:]
		length = int64(le.Uint64(record[40:])) + growth
		le.PutUint64(record[40:], uint64(length))
		le.PutUint64(record[48:], uint64(offset))
		le.PutUint64(locator[8:], le.Uint64(locator[8:])+uint64(start-d.start+growth))
	case offset >= inZip64:
		out = appendEnd64(out, offset, length, len(headers))
	}
	for at, value := range map[int]int64{12: length, 16: offset} {
		if d.end64 < 0 || le.Uint32(end[at:]) != inZip64 {
			le.PutUint32(end[at:], uint32(min(value, inZip64)))
		}
	}
	return append(out, end...)
}

// appendEnd64 adds the records that a zip needs once it has grown past 4 GB.
func appendEnd64(dir []byte, offset, length int64, members int) []byte {
	record, locator := make([]byte, end64Len), make([]byte, locatorLen)
	copy(record, end64Sign)
	le.PutUint64(record[4:], end64Len-12)
	le.PutUint16(record[12:], zip64Version)
	le.PutUint16(record[14:], zip64Version)
	le.PutUint64(record[24:], uint64(members))
	le.PutUint64(record[32:], uint64(members))
	le.PutUint64(record[40:], uint64(length))
	le.PutUint64(record[48:], uint64(offset))
	copy(locator, locatorSign)
	le.PutUint64(locator[8:], uint64(offset)+uint64(len(dir)))
	le.PutUint32(locator[16:], 1) // the number of disks
	return append(append(dir, record...), locator...)
}
