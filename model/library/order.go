package library

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"iter"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// ordering is all the rows sorted by one column. The last one is kept, so that typing a search does not sort again.
type ordering struct {
	column   Column
	language language.Tag
	version  int
	ranked   []ranked
}

// ranked is a row with the bytes that it sorts by. The key of an empty cell is empty.
type ranked struct {
	// head is the start of the key, which decides most comparisons without a visit to memory.
	head  uint64
	key   []byte
	index int
}

func (c *Collection) order(rows []*Row, version int, column Column) ordering {
	c.mutex.RLock()
	last := c.sorted
	c.mutex.RUnlock()
	o := ordering{column: column, language: msg.Language(), version: version}
	switch {
	case column.kind == noColumn:
		return o
	case last.column == column && last.language == o.language && last.version == version:
		return last
	}
	o.ranked = make([]ranked, len(rows))
	inParts(len(rows), func(from, to int) {
		k := keyMaker{collator: collate.New(o.language, collate.Numeric)}
		for i := from; i < to; i++ {
			key := k.key(rows[i], column)
			var head [8]byte
			copy(head[:], key)
			o.ranked[i] = ranked{binary.BigEndian.Uint64(head[:]), key, i}
		}
	})
	slices.SortFunc(o.ranked, func(a, b ranked) int {
		if a.head != b.head {
			return cmp.Compare(a.head, b.head)
		}
		return cmp.Or(bytes.Compare(a.key, b.key), a.index-b.index)
	})
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.sorted = o
	return o
}

func (o ordering) indexes(n int, descending bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		if o.column.kind == noColumn {
			for i := 0; i < n && yield(i); i++ {
			}
			return
		}
		all := func(part []ranked) bool {
			return !slices.ContainsFunc(part, func(r ranked) bool { return !yield(r.index) })
		}
		empty := 0
		for empty < n && len(o.ranked[empty].key) == 0 {
			empty++
		}
		for end := n; end > empty; {
			start := empty
			if descending {
				for start = end - 1; start > empty && bytes.Equal(o.ranked[start-1].key, o.ranked[start].key); {
					start--
				}
			}
			if !all(o.ranked[start:end]) {
				return
			}
			end = start
		}
		all(o.ranked[:empty])
	}
}

type keyMaker struct {
	collator *collate.Collator
	buffer   collate.Buffer
}

func (k *keyMaker) key(r *Row, c Column) []byte {
	number := func(n int64) []byte { return binary.BigEndian.AppendUint64([]byte{0}, uint64(n)) }
	switch {
	case c.kind == statusColumn && r.Err != nil:
		return []byte{0xFF}
	case c.kind == statusColumn:
		const most = 1<<16 - 1
		return number(int64(min(r.Tally.Errors, most))<<32 | int64(min(r.Tally.Warnings, most))<<16 | int64(min(r.Tally.Hints, most)))
	case c.kind == durationColumn && r.Duration > 0:
		return number(int64(r.Duration))
	}
	text := r.Text(c)
	if text == "" {
		return nil
	}
	if c.kind == fieldColumn && r.Err == nil {
		switch r.schema.Field(c.key).Kind {
		case catalog.KindClock:
			if d, ok := catalog.ParseClock(text); ok {
				return number(int64(d))
			}
		case catalog.KindInteger:
			if n, err := strconv.ParseInt(text, 10, 64); err == nil && n >= 0 {
				return number(n)
			}
		}
	}
	return k.collator.KeyFromString(&k.buffer, text)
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
