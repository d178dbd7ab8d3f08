package sortkey

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// Ranked is a key in its sorted place.
type Ranked struct {
	// piece is the part of the row's key that is being sorted by.
	piece uint64
	Index int32
	// Tied is set when the row before has the same key.
	Tied bool
}

// Sort returns the keys' indexes in order. Equal keys keep theirs.
func Sort(keys [][]byte) []Ranked {
	rows := make([]Ranked, len(keys))
	for i := range rows {
		rows[i].Index = int32(i)
	}
	sortFrom(0, rows, keys)
	return rows
}

// sortFrom sorts rows whose keys agree up to an offset, seven bytes at a time,
// which spares most comparisons a visit to the keys.
func sortFrom(offset int, rows []Ranked, keys [][]byte) {
	if len(rows) < 2 {
		return
	}
	first := keys[rows[0].Index]
	if !slices.ContainsFunc(rows[1:], func(r Ranked) bool { return !bytes.Equal(keys[r.Index], first) }) {
		for i := range rows[1:] {
			rows[i+1].Tied = true
		}
		return
	}
	for i, r := range rows {
		// The last byte tells a key that ends here from one that goes on with zeros.
		var piece [8]byte
		key := keys[r.Index]
		piece[7] = byte(copy(piece[:7], key[min(offset, len(key)):]))
		rows[i].piece = binary.BigEndian.Uint64(piece[:])
	}
	slices.SortFunc(rows, func(a, b Ranked) int {
		if a.piece != b.piece {
			return cmp.Compare(a.piece, b.piece)
		}
		return int(a.Index - b.Index)
	})
	for start, end := 0, 0; start < len(rows); start = end {
		for end < len(rows) && rows[end].piece == rows[start].piece {
			end++
		}
		sortFrom(offset+7, rows[start:end], keys)
	}
}
