package journal

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"io"
	"slices"
	"time"
)

// rewrite returns the patch that gives the numbered members new contents.
// It holds only those members and the directory.
func rewrite(r io.ReaderAt, members []*zip.File, dir directory, contents map[int]newMember) (forward *zipPatch, err error) {
	if len(members) != len(dir.headers) {
		return nil, zip.ErrFormat
	}
	headers := slices.Clone(dir.headers)
	order := make([]int, len(headers))
	for i := range order {
		order[i] = i
	}
	offset := func(i int) int64 { return dir.headers[i].get(offsetField) }
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(offset(a), offset(b)) })

	forward = &zipPatch{From: dir.digest()}
	var copied, shift int64 // how far the source is dealt with, and how far what follows has moved
	replace := func(from int64, c packedChange) {
		forward.Pieces = append(forward.Pieces, piece{copied, from + c.at - copied, c.data, c.fill})
		copied, shift = from+c.at+c.length, shift+c.growth()
	}
	var lastEnd int64
	for n, i := range order {
		start, next := dir.base+offset(i), dir.start
		if n+1 < len(order) {
			next = dir.base + offset(order[n+1])
		}
		member, changed := contents[i]
		if start < copied || start >= dir.start || changed && start < lastEnd {
			return nil, zip.ErrFormat // members that overlap cannot be changed apart
		}
		lastEnd = max(lastEnd, start+localLen+headers[i].get(packedField))
		if changed || shift != 0 {
			if headers[i], err = headers[i].withOffset(offset(i) + shift); err != nil {
				return nil, err
			}
		}
		if changed {
			old, err := readLocal(r, start, next, headers[i])
			if err != nil {
				return nil, err
			}
			dataStart, packed := start+int64(len(old.header)), headers[i].get(packedField)
			fresh := old.holding(member, headers[i])
			replace(start, packedChange{length: int64(len(old.header)), data: fresh.header})
			for _, c := range member.changes {
				replace(dataStart, c)
			}
			replace(dataStart+packed, packedChange{length: int64(len(old.descriptor)), data: fresh.descriptor})
		}
	}
	moved := dir.moved(dir.start+shift, headers)
	forward.To = directoryDigest(dir.start+shift, moved)
	replace(dir.start, packedChange{length: int64(len(dir.raw)), data: moved})
	return forward, nil
}

// localEntry is what lies before and after a member's data.
type localEntry struct {
	header, descriptor []byte
}

func (e localEntry) extra() []byte { return e.header[localLen+int(le.Uint16(e.header[26:])):] }

// readLocal reads the member at start, which must end by next.
func readLocal(r io.ReaderAt, start, next int64, central centralHeader) (e localEntry, err error) {
	fixed, err := readAt(r, start, localLen)
	if err != nil {
		return e, err
	}
	dataStart := start + localLen + int64(le.Uint16(fixed[26:])) + int64(le.Uint16(fixed[28:]))
	packed := central.get(packedField)
	if !bytes.HasPrefix(fixed, []byte(localSign)) || packed < 0 || packed > next-dataStart {
		return e, zip.ErrFormat
	}
	if e.header, err = readAt(r, start, dataStart-start); err != nil || (le.Uint16(fixed[6:])|le.Uint16(central[8:]))&flagDescriptor == 0 {
		return e, err
	}
	// A descriptor may lack its signature, and has sizes of 4 or 8 bytes.
	dataEnd, length := dataStart+packed, int64(12)
	if signedAt(r, dataEnd, descriptorSign) {
		length += 4
	}
	if _, _, wide := extraField(e.extra(), extraZip64); next-dataEnd == length+8 || wide && next-dataEnd > length+8 {
		length += 8
	}
	if dataEnd+length > next {
		return e, zip.ErrFormat
	}
	e.descriptor, err = readAt(r, dataEnd, length)
	return e, err
}

// holding returns an entry of the same shape as e for the new member, and brings central in line with it.
func (e localEntry) holding(m newMember, central centralHeader) localEntry {
	e = localEntry{slices.Clone(e.header), slices.Clone(e.descriptor)}
	sum, packed, size := m.sum, central.get(packedField), m.size
	for _, c := range m.changes {
		packed += c.growth()
	}
	le.PutUint32(central[16:], sum)
	central.set(packedField, packed)
	central.set(sizeField, size)

	// Ahead of a descriptor, a field that was left as zero stays so.
	stated := func(value uint64) bool { return e.descriptor == nil || value != 0 }
	for at, value := range map[int]uint32{14: sum, 18: uint32(packed), 22: uint32(size)} {
		if was := le.Uint32(e.header[at:]); stated(uint64(was)) && (at == 14 || was != inZip64) {
			le.PutUint32(e.header[at:], value)
		}
	}
	if from, to, ok := extraField(e.extra(), extraZip64); ok {
		for i, value := range []int64{size, packed} {
			if at := from + 8*i; at+8 <= to && stated(le.Uint64(e.extra()[at:])) {
				le.PutUint64(e.extra()[at:], uint64(value))
			}
		}
	}
	if e.descriptor != nil {
		fields := e.descriptor
		if len(fields)%8 == 0 {
			fields = fields[len(descriptorSign):]
		}
		le.PutUint32(fields, sum)
		if len(fields) == 12 {
			le.PutUint32(fields[4:], uint32(packed))
			le.PutUint32(fields[8:], uint32(size))
		} else {
			le.PutUint64(fields[4:], uint64(packed))
			le.PutUint64(fields[12:], uint64(size))
		}
	}
	now := time.Now()
	stamp(e.header[10:], e.extra(), now)
	stamp(central[12:], central.extra(), now)
	return e
}

// deflate cannot fail, since the level is valid and the output is memory.
func deflate(data []byte) []byte {
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, flate.DefaultCompression)
	_, _ = w.Write(data)
	w.Close()
	return packed.Bytes()
}
