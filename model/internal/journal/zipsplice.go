package journal

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"hash/crc32"
	"io"
	"math"
)

// newMember is what a member of a zip is to hold, as changes to its packed data.
type newMember struct {
	sum     uint32
	size    int64
	changes []packedChange
}

// packedChange replaces length bytes from at.
type packedChange struct {
	at, length int64
	data       []byte
	// fill writes filled bytes in place of data, when they are too many to hold.
	fill   content
	filled int64
}

func (c packedChange) growth() int64 { return int64(len(c.data)) + c.filled - c.length }

func wholeMember(m *zip.File, data []byte) newMember {
	packed := data
	if m.Method == zip.Deflate {
		packed = deflate(data)
	}
	return newMember{crc32.ChecksumIEEE(data), int64(len(data)), []packedChange{{length: int64(m.CompressedSize64), data: packed}}}
}

// spliceMember leaves as much of the packed data as it can, so that the way back is small and exact.
func (p place) spliceMember(a *archive, c Change, meter *meter) (delta, newMember, error) {
	r, m, err := a.open(c.Name, splicedLimit)
	if err != nil {
		return delta{}, newMember{}, err
	}
	defer r.Close()
	s, err := p.trySplice(c, r, int64(m.UncompressedSize64), meter)
	if err != nil {
		return delta{}, newMember{}, zipError(p.root, err)
	}
	member := newMember{sum: s.sum, size: c.Size + c.Edits.Growth()}
	if m.Method == zip.Store {
		for _, e := range c.Edits {
			member.changes = append(member.changes, packedChange{at: e.At, length: int64(len(e.Old)), data: e.New})
		}
	} else if change, ok := spliceFirstBlock(m, c); ok {
		member.changes = []packedChange{change}
	} else {
		member.changes = []packedChange{repack(m, c, member.size)}
	}
	return s.delta, member, nil
}

// A stored block of a deflate stream has a header, and up to maxBlock bytes as they are.
const blockHeader, maxBlock = 5, math.MaxUint16

func appendBlock(to, data []byte, final bool) []byte {
	var kind byte
	if final {
		kind = 1
	}
	return append(le.AppendUint16(le.AppendUint16(append(to, kind), uint16(len(data))), ^uint16(len(data))), data...)
}

// spliceFirstBlock puts a stored block before a deflate stream, or changes the one that an earlier save put there.
func spliceFirstBlock(m *zip.File, c Change) (change packedChange, ok bool) {
	const longestTag = 8 << 10 // a longer block is the zip program's own, and holds audio
	var head []byte
	if c.Edits.End() > 0 {
		raw, err := m.OpenRaw()
		if err != nil {
			return change, false
		}
		packed := bufio.NewReaderSize(raw, blockHeader+longestTag)
		start, _ := packed.Peek(blockHeader + longestTag)
		if len(start) < blockHeader || start[0] != 0 {
			return change, false
		}
		if change.length = blockHeader + int64(le.Uint16(start[1:])); change.length > int64(len(start)) {
			return change, false
		}
		head = bytes.Clone(start[blockHeader:change.length])
		// The rest unpacks alone only if it refers to nothing in the block.
		_, _ = packed.Discard(int(change.length))
		if _, err := io.Copy(io.Discard, flate.NewReader(packed)); err != nil {
			return change, false
		}
	}
	var fresh bytes.Buffer
	if c.Edits.Apply(&fresh, bytes.NewReader(head)) != nil || fresh.Len() > maxBlock {
		return change, false
	}
	change.data = appendBlock(nil, fresh.Bytes(), false)
	return change, true
}

// repack writes a deflated member anew. It uses stored blocks, whose length is known beforehand; audio hardly compresses.
func repack(m *zip.File, c Change, size int64) packedChange {
	return packedChange{length: int64(m.CompressedSize64), filled: size + (size/maxBlock+1)*blockHeader, fill: func(w io.Writer) error {
		r, err := m.Open()
		if err != nil {
			return err
		}
		defer r.Close()
		blocks := &blockWriter{w: w}
		if err := c.Edits.Apply(blocks, r); err != nil {
			return err
		}
		return blocks.flush(true)
	}}
}

type blockWriter struct {
	w           io.Writer
	held, block []byte
}

func (b *blockWriter) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		n := min(len(rest), maxBlock-len(b.held))
		if b.held, rest = append(b.held, rest[:n]...), rest[n:]; len(b.held) < maxBlock {
			break
		}
		if err := b.flush(false); err != nil {
			return 0, err
		}
	}
	return len(data), nil
}

func (b *blockWriter) flush(final bool) error {
	b.block, b.held = appendBlock(b.block[:0], b.held, final), b.held[:0]
	_, err := b.w.Write(b.block)
	return err
}
