package id3

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"slices"

	"dtbmeta/model/internal/patch"
)

// padding is the room that a new or outgrown tag gets, so that later edits do not move the audio.
const padding = 1024

// maxSize is the most that a header can state.
const maxSize = 1<<28 - 1

// Set returns the edits that give the tag those values that are not empty: none
// if it has them, or is Locked. A tag keeps its version, and a new one is 2.3.
func (t Tag) Set(values Values) patch.Edits {
	if t.Locked {
		return nil
	}
	header := []byte{'I', 'D', '3', 3, 0, 0}
	if t.Size > 0 {
		header = slices.Clone(t.header[:6])
	}
	var fresh [fields][]byte
	for field, value := range values {
		if value = Fit(value); value != "" && value != t.Values[field] {
			fresh[field] = textFrame(frameNames[header[3]][field], value, header[3])
		}
	}
	var edits patch.Edits
	unplaced := fresh
	for _, f := range t.frames {
		if fresh[f.field] != nil {
			edits = append(edits, patch.Edit{At: f.at, Old: f.raw, New: unplaced[f.field]})
			unplaced[f.field] = nil
		}
	}
	last := patch.Edit{At: t.end, New: slices.Concat(unplaced[:]...)}
	if len(edits)+len(last.New) == 0 {
		return nil
	}
	growth := edits.Growth() + int64(len(last.New))
	switch {
	case growth <= 0:
		last.New = append(last.New, make([]byte, -growth)...)
		return append(edits, last)
	case growth <= t.Size-t.end:
		last.Old = make([]byte, growth)
		return append(edits, last)
	}
	last.New = append(last.New, make([]byte, padding)...)
	size := max(t.Size-HeaderLen, 0) + growth + padding
	header = appendSyncsafe(header, size)
	switch {
	case size > maxSize:
		return nil
	case t.Size == 0:
		return patch.Edits{{New: append(header, last.New...)}}
	}
	return slices.Concat(patch.Edits{{Old: t.header, New: header}}, edits, patch.Edits{last})
}

func textFrame(name, text string, version byte) []byte {
	body := encode(text)
	raw := binary.BigEndian.AppendUint32([]byte(name), uint32(len(body)))
	if version == 4 {
		raw = appendSyncsafe(raw[:4], int64(len(body)))
	}
	return append(append(raw, 0, 0), body...)
}

func appendSyncsafe(to []byte, n int64) []byte {
	return append(to, byte(n>>21&0x7F), byte(n>>14&0x7F), byte(n>>7&0x7F), byte(n&0x7F))
}

// ValuesIn returns the values in one side of an edit that Set made.
func ValuesIn(side []byte) Values {
	if Length(side) > 0 {
		side = side[HeaderLen:]
	}
	var t Tag
	// The frames are sound, so they read in their own version alone, or alike in both.
	for _, version := range []byte{3, 4} {
		header := appendSyncsafe([]byte{'I', 'D', '3', version, 0, 0}, int64(len(side)))
		if t = Read(bufio.NewReader(bytes.NewReader(append(header, side...)))); !t.Locked {
			break
		}
	}
	return t.Values
}
