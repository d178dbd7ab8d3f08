package library

import (
	"slices"
	"strings"
	"sync"

	"dtbmeta/internal/loose"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// Collection is the rows of a library. A book keeps its index for good.
// The zero Collection is empty, and safe for concurrent use.
type Collection struct {
	mutex   sync.RWMutex
	rows    []*Row
	indexes map[place]int
	// version counts the changes, so that work done on a snapshot can tell whether it still holds.
	version int
	sorted  ordering

	comparing sync.Mutex
}

// Put adds a row, or puts it in place of the same book's earlier one, and returns its index.
// The findings across books stay as they were until the next Compare.
func (c *Collection) Put(row *Row) int {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.version++
	// A zip or folder that could not be looked into gives its row to the first book that turns out to be there.
	if i, known := c.indexes[place{root: row.Location.Root}]; known {
		delete(c.indexes, place{root: row.Location.Root})
		c.indexes[placeOf(row.Location)] = i
	}
	if i, known := c.indexes[placeOf(row.Location)]; known {
		if row.Err == nil {
			row = row.withAcross(c.rows[i].across)
		}
		c.rows[i] = row
		return i
	}
	if c.indexes == nil {
		c.indexes = map[place]int{}
	}
	c.indexes[placeOf(row.Location)] = len(c.rows)
	c.rows = append(c.rows, row)
	return len(c.rows) - 1
}

// Len counts the rows.
func (c *Collection) Len() int {
	c.mutex.RLock()
	defer c.mutex.RUnlock()
	return len(c.rows)
}

// Row returns the row at an index.
func (c *Collection) Row(i int) *Row {
	c.mutex.RLock()
	defer c.mutex.RUnlock()
	return c.rows[i]
}

// Index returns the index of a book's row, if it has one.
func (c *Collection) Index(l book.Location) (int, bool) {
	c.mutex.RLock()
	defer c.mutex.RUnlock()
	i, ok := c.indexes[placeOf(l)]
	return i, ok
}

// Books lists the books at some indexes, for Check or Bulk.
func (c *Collection) Books(indexes []int) Books {
	locations := make([]book.Location, len(indexes))
	for n, i := range indexes {
		locations[n] = c.Row(i).Location
	}
	return Listed(locations...)
}

func (c *Collection) snapshot() (rows []*Row, version int) {
	c.mutex.RLock()
	defer c.mutex.RUnlock()
	return slices.Clone(c.rows), c.version
}

// Compare works out the findings across books, and gives them to the rows. Call it after
// a scan and after saves, away from the window's thread: it can take a second.
func (c *Collection) Compare() {
	c.comparing.Lock()
	defer c.comparing.Unlock()
	rows, _ := c.snapshot()
	across := compare(rows)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.version++
	for i, findings := range across {
		if c.rows[i] == rows[i] {
			c.rows[i] = rows[i].withAcross(findings)
		}
	}
}

// Query chooses rows and their order. The zero Query gives all, in the order in which they were put.
type Query struct {
	// Search holds words that must all occur, whatever their case and accents, in the values
	// of a book that are not technical or in the name of its folder or zip.
	Search string
	// Worst, unless empty, keeps the books whose Row.Worst is one of these. 0 stands for no findings.
	Worst []check.Severity
	// Rule, unless empty, keeps the books that trip it.
	Rule check.Rule
	// Standards, unless empty, keeps the books of these standards.
	Standards []catalog.Standard
	// Verdicts, unless empty, keeps the books that stand so with their reviewers.
	Verdicts []draft.Status

	// Sort orders text as the user's language does, numbers and times by value, and the status
	// from best to worst. Empty cells come last either way, and equal rows keep their order.
	Sort       Column
	Descending bool
}

// Select returns the indexes of the rows that a query chooses, in its order.
func (c *Collection) Select(q Query) []int {
	rows, version := c.snapshot()
	words := strings.Fields(loose.Fold(q.Search))
	keep := make([]bool, len(rows))
	inParts(len(rows), func(from, to int) {
		for i := from; i < to; i++ {
			keep[i] = q.keeps(rows[i], words)
		}
	})
	chosen := make([]int, 0, len(rows))
	for i := range c.order(rows, version, q.Sort).indexes(q.Descending && q.Sort != Column{}) {
		if keep[i] {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

func (q *Query) keeps(r *Row, words []string) bool {
	switch {
	case len(q.Worst) > 0 && !slices.Contains(q.Worst, r.Worst()),
		len(q.Standards) > 0 && (r.Err != nil || !slices.Contains(q.Standards, r.Standard)),
		len(q.Verdicts) > 0 && !slices.Contains(q.Verdicts, r.Signoff.Status()),
		q.Rule != "" && !r.trips(q.Rule):
		return false
	}
	for _, word := range words {
		if !strings.Contains(r.folded, word) {
			return false
		}
	}
	return true
}

// Summary sums up all the rows.
func (c *Collection) Summary() Summary {
	rows, _ := c.snapshot()
	return summarise(rows)
}
