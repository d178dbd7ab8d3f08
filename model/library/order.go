package library

import (
	"encoding/binary"
	"iter"
	"math"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/text/language"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sortkey"
)

// ordering is all the rows sorted by one column. The last one is kept, so that typing a search does not sort again.
type ordering struct {
	column   Column
	language language.Tag
	version  int
	ranked   []sortkey.Ranked
	// empty counts the rows with an empty cell, which stand first.
	empty int
}

func (c *Collection) order(rows []*Row, version int, column Column) ordering {
	c.mutex.RLock()
	last := c.sorted
	c.mutex.RUnlock()
	o := ordering{column: column, language: msg.Language(), version: version}
	if last.column == column && last.language == o.language && last.version == version {
		return last
	}
	keys := make([][]byte, len(rows))
	if column.kind != noColumn {
		inParts(len(rows), func(from, to int) {
			k := sortkey.New(o.language)
			for i := from; i < to; i++ {
				keys[i] = rows[i].sortKey(k, column)
			}
		})
	}
	for _, key := range keys {
		if len(key) == 0 {
			o.empty++
		}
	}
	o.ranked = sortkey.Sort(keys)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.sorted = o
	return o
}

// sortKey is empty for an empty cell.
func (r *Row) sortKey(k *sortkey.Maker, c Column) []byte {
	switch {
	case c.kind == statusColumn:
		return statusKey(r)
	case c.kind == verdictColumn:
		return number(int64(r.Signoff.Status()))
	case c.kind == pathColumn:
		return k.Key(r.Location.Root)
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
		default:
		}
	}
	return k.Key(text)
}

// number is a key that comes before that of any text.
func number(n int64) []byte { return binary.BigEndian.AppendUint64(make([]byte, 1, 9), uint64(n)) }

func statusKey(r *Row) []byte {
	if r.Err != nil {
		return []byte{0xFF}
	}
	count := func(n int) int64 { return int64(min(n, math.MaxInt16)) }
	return number(count(r.Tally.Errors)<<40 | count(r.Tally.Warnings)<<24 | count(r.Tally.Hints)<<8)
}

func (o ordering) indexes(descending bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		all := func(part []sortkey.Ranked) bool {
			return !slices.ContainsFunc(part, func(r sortkey.Ranked) bool { return !yield(int(r.Index)) })
		}
		for end := len(o.ranked); end > o.empty; {
			start := o.empty
			if descending {
				for start = end - 1; o.ranked[start].Tied; {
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
