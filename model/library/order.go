package library

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"iter"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/text/language"

	"dtbmeta/internal/msg"
)

// ordering is all the rows sorted by one column. The last one is kept, so that typing a search does not sort again.
type ordering struct {
	column   Column
	language language.Tag
	version  int
	ranked   []ranked
	// empty counts the rows with an empty cell, which stand first.
	empty int
}

type ranked struct {
	// piece is the part of the row's key that is being sorted by.
	piece uint64
	index int32
	// tied is set when the row before has the same key.
	tied bool
}

func (c *Collection) order(rows []*Row, version int, column Column) ordering {
	c.mutex.RLock()
	last := c.sorted
	c.mutex.RUnlock()
	o := ordering{column: column, language: msg.Language(), version: version}
	if last.column == column && last.language == o.language && last.version == version {
		return last
	}
	o.ranked = make([]ranked, len(rows))
	for i := range o.ranked {
		o.ranked[i].index = int32(i)
	}
	if column.kind != noColumn {
		keys := make([][]byte, len(rows))
		inParts(len(rows), func(from, to int) {
			k := newKeyMaker(o.language)
			for i := from; i < to; i++ {
				keys[i] = k.key(rows[i], column)
			}
		})
		for _, key := range keys {
			if len(key) == 0 {
				o.empty++
			}
		}
		sortFrom(0, o.ranked, keys)
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.sorted = o
	return o
}

// sortFrom sorts rows whose keys agree up to an offset, seven bytes at a time,
// which spares most comparisons a visit to the keys.
func sortFrom(offset int, rows []ranked, keys [][]byte) {
	if len(rows) < 2 {
		return
	}
	first := keys[rows[0].index]
	if !slices.ContainsFunc(rows[1:], func(r ranked) bool { return !bytes.Equal(keys[r.index], first) }) {
		for i := range rows[1:] {
			rows[i+1].tied = true
		}
		return
	}
	for i, r := range rows {
		// The last byte tells a key that ends here from one that goes on with zeros.
		var piece [8]byte
		key := keys[r.index]
		piece[7] = byte(copy(piece[:7], key[min(offset, len(key)):]))
		rows[i].piece = binary.BigEndian.Uint64(piece[:])
	}
	slices.SortFunc(rows, func(a, b ranked) int {
		if a.piece != b.piece {
			return cmp.Compare(a.piece, b.piece)
		}
		return int(a.index - b.index)
	})
	for start, end := 0, 0; start < len(rows); start = end {
		for end < len(rows) && rows[end].piece == rows[start].piece {
			end++
		}
		sortFrom(offset+7, rows[start:end], keys)
	}
}

func (o ordering) indexes(descending bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		all := func(part []ranked) bool {
			return !slices.ContainsFunc(part, func(r ranked) bool { return !yield(int(r.index)) })
		}
		for end := len(o.ranked); end > o.empty; {
			start := o.empty
			if descending {
				for start = end - 1; o.ranked[start].tied; {
					start--
				}
			}
			if !all(o.ranked[start:end]) {
				return
			}
			end = start
		}
		all(o.ranked[:o.empty])
	}
}

// inParts shares a range out among the processors.
func inParts(n int, work func(from, to int)) {
	const least = 2000
	size := max(n/runtime.GOMAXPROCS(0)+1, least)
	var parts sync.WaitGroup
	for from := size; from < n; from += size {
		parts.Go(func() { work(from, min(from+size, n)) })
	}
	work(0, min(size, n))
	parts.Wait()
}
