package exchange

import (
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

const (
	pathHeader = "path"
	// The last header of an exported sheet is versionHeader and the number, over an empty column.
	versionHeader = "dtbmeta sheet"
	sheetVersion  = 1
)

type sheetWriter struct {
	out    io.Writer
	write  func(io.Writer, iter.Seq[[]string]) error
	groups []*columnGroup
	byKey  map[string]*columnGroup
	rows   []heldRow
}

// columnGroup is the columns of one field.
type columnGroup struct {
	header       string
	rank         int
	start, width int
}

type heldRow struct {
	path, uid string
	cells     []heldCell
}

type heldCell struct {
	group    *columnGroup
	position int
	text     string
}

func (w *sheetWriter) Add(d *draft.Draft) error {
	s := stateOf(d)
	// The text is cloned so that it keeps no part of the book in memory.
	row := heldRow{path: s.Book.Location.Path(), uid: strings.Clone(uidOf(s))}
	for _, at := range destinationsOf(s) {
		items := at.filled(s)
		if at.Hidden || at.room() == 0 && len(items) == 0 {
			continue
		}
		group := w.group(at)
		group.width = max(group.width, len(items))
		for i, item := range items {
			row.cells = append(row.cells, heldCell{group, i, strings.Clone(at.shown(item))})
		}
	}
	row.cells = slices.Clone(row.cells)
	w.rows = append(w.rows, row)
	return nil
}

func (w *sheetWriter) group(at destination) *columnGroup {
	key := strings.ToLower(string(at.Key))
	if w.byKey[key] == nil {
		group := &columnGroup{header: strings.Clone(string(at.Key)), width: 1, rank: slices.Index(catalog.Sections(), at.Section)}
		if at.other {
			group.rank = len(catalog.Sections())
		}
		if w.byKey == nil {
			w.byKey = map[string]*columnGroup{}
		}
		w.byKey[key], w.groups = group, append(w.groups, group)
	}
	return w.byKey[key]
}

func (w *sheetWriter) Close() error {
	slices.SortStableFunc(w.groups, func(a, b *columnGroup) int { return a.rank - b.rank })
	header := []string{pathHeader, catalog.UID}
	for _, group := range w.groups {
		group.start, header = len(header), append(header, group.header)
		for n := 2; n <= group.width; n++ {
			header = append(header, group.header+" "+strconv.Itoa(n))
		}
	}
	header = append(header, versionHeader+" "+strconv.Itoa(sheetVersion))
	return w.write(w.out, func(yield func([]string) bool) {
		more := yield(header)
		for i := 0; more && i < len(w.rows); i++ {
			cells := make([]string, len(header))
			cells[0], cells[1] = w.rows[i].path, w.rows[i].uid
			for _, c := range w.rows[i].cells {
				cells[c.group.start+c.position] = c.text
			}
			more = yield(cells)
		}
	})
}
