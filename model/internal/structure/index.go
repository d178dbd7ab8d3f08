package structure

import (
	"bytes"
	"hash/maphash"
	"net/url"
	"sync"

	"dtbmeta/model/internal/markup"
)

// Index knows the ids of a book's files. It keeps a hash of each and not its text, so that a
// library can be checked without a string for every id. Files are numbered by the caller, from 0.
type Index struct {
	positions map[uint64]int32
	// anchors holds each id's flags by its position, which counts from 1 in the order of Add.
	anchors []flags
	waiting []Link
	// fragments holds the ids that the waiting links name, end to end.
	fragments []byte
}

type flags uint8

const (
	playable flags = 1 << iota
	shown
)

// Link is a link to an id, in a file that may not have been read yet.
type Link struct {
	From, To int32
	Line     int32
	Source   Source
	// Own is the position of the linking element's id, or 0.
	Own int32
	end int32
}

var (
	seed    = maphash.MakeSeed()
	indexes = sync.Pool{New: func() any { return &Index{positions: map[uint64]int32{}} }}
)

// NewIndex returns an empty index.
func NewIndex() *Index {
	x := indexes.Get().(*Index)
	x.anchors = append(x.anchors[:0], 0)
	return x
}

// Release hands the index's memory to the next book, unless clearing it would slow every small one.
func (x *Index) Release() {
	const mostKept = 1 << 14
	if len(x.anchors) <= mostKept && cap(x.waiting) <= 4*mostKept {
		clear(x.positions)
		x.waiting, x.fragments = x.waiting[:0], x.fragments[:0]
		indexes.Put(x)
	}
}

func key(file int32, id []byte) uint64 {
	const spread = 0x9E3779B97F4A7C15
	return maphash.Bytes(seed, id) + uint64(file)*spread
}

// Next returns the position that the next id will get.
func (x *Index) Next() int { return len(x.anchors) }

// Add notes an id as it is written, and reports whether it is new in its file. start says that a player can start there.
func (x *Index) Add(file int32, id []byte, start bool) bool {
	if bytes.IndexByte(id, '&') >= 0 {
		id = []byte(markup.Unescape(id))
	}
	k, position := key(file, id), int32(len(x.anchors))
	x.anchors = append(x.anchors, 0)
	if start {
		x.anchors[position] = playable
	}
	if x.positions[k] != 0 {
		return false
	}
	x.positions[k] = position
	return true
}

// Find returns the position of the id that a link's fragment names, or 0.
func (x *Index) Find(file int32, fragment []byte) int {
	if position := x.positions[key(file, fragment)]; position != 0 {
		return int(position)
	}
	plain := markup.Unescape(bytes.TrimSpace(fragment))
	if decoded, err := url.PathUnescape(plain); err == nil {
		plain = decoded
	}
	return int(x.positions[key(file, []byte(plain))])
}

// Playable reports whether a player can start at a position.
func (x *Index) Playable(position int) bool { return x.anchors[position]&playable != 0 }

// Shown reports whether a SMIL file links to a position, as far as Follow has seen.
func (x *Index) Shown(position int) bool { return x.anchors[position]&shown != 0 }

// Await keeps a link for Follow.
func (x *Index) Await(l Link, fragment []byte) {
	x.fragments = append(x.fragments, fragment...)
	l.end = int32(len(x.fragments))
	x.waiting = append(x.waiting, l)
}

// Follow follows the links that wait, and calls broken for each whose id is not there.
func (x *Index) Follow(broken func(l Link, fragment []byte)) {
	var start int32
	for _, l := range x.waiting {
		fragment := x.fragments[start:l.end]
		start = l.end
		if position := x.Find(l.To, fragment); position == 0 {
			broken(l, fragment)
		} else if l.Source == FromSMIL {
			x.anchors[position] |= shown
		}
	}
	x.waiting, x.fragments = x.waiting[:0], x.fragments[:0]
}
