// Package shelf is the library screen: a table of the books in a folder, with its filters and summary.
package shelf

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/bulk"
	"dtbmeta/ui/internal/screen"
)

// scanRefresh is how often the table takes in what a scan has found.
const scanRefresh = 250 * time.Millisecond

// Shell is what the library asks of the window, besides what any screen does.
type Shell interface {
	screen.Shell
	// OpenListed opens one of the library's books over it.
	OpenListed(book.Location)
	// Close goes back to the start screen.
	Close()
}

// Shelf is the page of a folder of books.
type Shelf struct {
	bulk.Jobs
	shell Shell
	path  string
	rows  *library.Collection
	page

	query   library.Query
	summary library.Summary
	// listed holds the indexes of the rows in the table, in its order.
	listed []int
	// walk is the list as it was when a book was opened, so that mending a book does not lose the place in it.
	walk []int
	// querying is set while the list is being worked out, and stale when it must be again.
	querying, stale bool
	// owesCount and owesSummary say what a screen reader is to hear once it has been.
	owesCount, owesSummary bool

	scanning bool
	progress library.Progress
	stopScan context.CancelFunc
	said     string
	closed   bool
}

// Open starts to read the books at a path. Show puts them in the window.
func Open(shell Shell, path string) *Shelf {
	v := &Shelf{shell: shell, path: path, stopScan: func() {}}
	v.Jobs = bulk.On(shell, v)
	v.Rescan()
	return v
}

// Path implements bulk.Shelf.
func (v *Shelf) Path() string { return v.path }

// Rows implements bulk.Shelf.
func (v *Shelf) Rows() *library.Collection { return v.rows }

// Listed implements bulk.Shelf.
func (v *Shelf) Listed() []int { return v.listed }

// Changed implements bulk.Shelf.
func (v *Shelf) Changed(outcome string) {
	v.said = outcome
	v.shell.Window().Announce(outcome)
	v.requery()
}

// HasBooks reports whether the table lists any.
func (v *Shelf) HasBooks() bool { return len(v.listed) > 0 }

// Scanning reports whether books are still being read.
func (v *Shelf) Scanning() bool { return v.scanning }

// StopScan leaves the table with the books read so far.
func (v *Shelf) StopScan() { v.stopScan() }

func (v *Shelf) options() draft.Options { return screen.OpenOptions(v.shell) }

// Rescan reads every book afresh, filling the table as it goes.
func (v *Shelf) Rescan() {
	v.stopScan()
	ctx, cancel := context.WithCancel(context.Background())
	rows, options, path := &library.Collection{}, v.options(), v.path
	v.rows, v.listed, v.walk, v.summary = rows, nil, nil, library.Summary{}
	v.scanning, v.progress, v.stopScan, v.said = true, library.Progress{}, cancel, ""
	if v.table != nil {
		v.table.SetRows(0)
		v.refresh()
	}
	hush := v.shell.Window().AnnounceUntil(func() string {
		if !v.shown() {
			return ""
		}
		return v.count()
	})
	kit.Do(func() error {
		shown := time.Now()
		for row, progress := range library.Scan(ctx, library.Find(path), options) {
			rows.Put(row)
			if time.Since(shown) >= scanRefresh {
				shown = time.Now()
				fyne.Do(func() { v.scanned(rows, progress) })
			}
		}
		rows.Compare()
		return nil
	}, func(err error) {
		if hush(); v.rows == rows && !v.closed {
			v.scanEnded(ctx.Err() != nil, err)
		}
		cancel()
	})
}

func (v *Shelf) scanned(rows *library.Collection, progress library.Progress) {
	if v.rows == rows && v.scanning {
		v.progress = progress
		v.requery()
	}
}

func (v *Shelf) scanEnded(stopped bool, err error) {
	v.scanning = false
	// A folder with no book in it comes back as one row that says so.
	if v.rows.Len() == 1 && v.rows.Row(0).Err != nil && v.rows.Row(0).Location.Entry == "" && v.shown() {
		err = v.rows.Row(0).Err
		v.shell.Close()
	}
	if err != nil {
		dialog.Error(v.shell.Window(), msg.T("open.failed"), err)
		return
	}
	if stopped {
		v.said = msg.T("shelf.stopped")
	}
	v.owesSummary = true
	path := v.path
	v.shell.Remember(func(s *settings.Settings) { s.Remember(path) })
	v.requery()
}

// Close stops the work that is under way.
func (v *Shelf) Close() {
	v.closed = true
	v.stopScan()
}

// listing is the answer to a query.
type listing struct {
	indexes []int
	summary library.Summary
}

// requery sorts and filters in the background. Requests that come meanwhile share the next run.
func (v *Shelf) requery() {
	if v.querying || v.closed {
		v.stale = true
		return
	}
	v.querying, v.stale = true, false
	rows, query := v.rows, v.query
	kit.Go(func() (listing, error) { return listing{rows.Select(query), rows.Summary()}, nil }, func(found listing, err error) {
		v.querying = false
		if err == nil && rows == v.rows && !v.closed {
			v.list(found)
		}
		if v.stale {
			v.requery()
		} else {
			v.announceList()
		}
	})
}

func (v *Shelf) announceList() {
	switch {
	case !v.shown():
	case v.owesSummary:
		v.introduce()
	case v.owesCount:
		v.shell.Window().AnnounceAtRest(v.count)
	}
	v.owesCount, v.owesSummary = false, false
}

// list keeps the cursor and the selection on the same books.
func (v *Shelf) list(found listing) {
	// Hints are the commonest of all, and are no faults, so they come last.
	isHint := func(f library.Fault) bool { return f.Severity == check.Hint }
	faults := found.summary.Faults
	v.summary = found.summary
	v.summary.Faults = slices.Concat(
		slices.DeleteFunc(slices.Clone(faults), isHint),
		slices.DeleteFunc(slices.Clone(faults), func(f library.Fault) bool { return !isHint(f) }))
	if v.table == nil {
		v.listed = found.indexes
		return
	}
	selected, cursor := map[int]bool{}, -1
	for _, index := range v.Selected() {
		selected[index] = true
	}
	if row := v.table.Cursor(); row >= 0 && row < len(v.listed) {
		cursor = v.listed[row]
	}
	v.listed = found.indexes
	v.table.SetRows(len(v.listed))
	// Select scrolls, so it is left alone while the cursor's book keeps its row.
	if row := max(slices.Index(v.listed, cursor), 0); row != v.table.Cursor() {
		v.table.Select(row)
	}
	var rows []int
	for row, index := range v.listed {
		if selected[index] {
			rows = append(rows, row)
		}
	}
	if len(rows) > 0 {
		v.table.SetSelection(rows)
	} else {
		v.table.Select(v.table.Cursor())
	}
	v.refresh()
}

// Selected returns the indexes of the selected books.
func (v *Shelf) Selected() []int {
	var indexes []int
	for _, row := range v.table.Selection() {
		if row < len(v.listed) {
			indexes = append(indexes, v.listed[row])
		}
	}
	return indexes
}

// RefreshBook reads a book's row again after a save.
func (v *Shelf) RefreshBook(l book.Location) {
	rows, options := v.rows, v.options()
	kit.Do(func() error {
		if _, ok := rows.Index(l); ok {
			rows.Put(library.ReadRow(context.Background(), l, options))
			rows.Compare()
		}
		return nil
	}, func(error) { v.requery() })
}
