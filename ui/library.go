package ui

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// scanRefresh is how often the table takes in what a scan has found.
const scanRefresh = 250 * time.Millisecond

// libraryView is the page of a folder of books.
type libraryView struct {
	app  *app
	path string
	rows *library.Collection
	libraryPage

	query   library.Query
	summary library.Summary
	// listed holds the indexes of the rows in the table, in its order.
	listed []int
	// walk is the list as it was when a book was opened, so that mending a book does not lose the place in it.
	walk []int
	// querying is set while the list is being worked out, and stale when it must be again.
	querying, stale bool

	scanning bool
	progress library.Progress
	stopScan context.CancelFunc
	said     string
	closed   bool
}

func (a *app) openLibrary(path string) {
	a.opening++
	a.dropEditor()
	a.dropLibrary()
	a.library = &libraryView{app: a, path: path, stopScan: func() {}}
	a.library.rescan()
	a.show()
}

func (v *libraryView) options() draft.Options { return draft.Options{Profile: v.app.profile} }

// rescan reads every book afresh, filling the table as it goes.
func (v *libraryView) rescan() {
	v.stopScan()
	ctx, cancel := context.WithCancel(context.Background())
	rows, options, path := &library.Collection{}, v.options(), v.path
	v.rows, v.listed, v.walk, v.summary = rows, nil, nil, library.Summary{}
	v.scanning, v.progress, v.stopScan, v.said = true, library.Progress{}, cancel, ""
	if v.table != nil {
		v.table.SetRows(0)
	}
	background(func() error {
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
		if v.rows == rows && !v.closed {
			v.scanEnded(ctx.Err() != nil, err)
		}
		cancel()
	})
}

func (v *libraryView) scanned(rows *library.Collection, progress library.Progress) {
	if v.rows == rows && v.scanning {
		v.progress = progress
		v.requery()
	}
}

func (v *libraryView) scanEnded(stopped bool, err error) {
	a := v.app
	v.scanning = false
	// A folder with no book in it comes back as one row that says so.
	if v.rows.Len() == 1 && v.rows.Row(0).Err != nil && v.rows.Row(0).Location.Entry == "" && a.editor == nil {
		err = v.rows.Row(0).Err
		a.dropLibrary()
		a.show()
	}
	if err != nil {
		a.window.Error(msg.T("open.failed"), err)
		return
	}
	if stopped {
		v.said = msg.T("shelf.stopped")
	}
	path := v.path
	a.remember(func(s *settings.Settings) { s.Remember(path) })
	v.requery()
}

func (v *libraryView) close() {
	v.closed = true
	v.stopScan()
}

// listing is the answer to a query.
type listing struct {
	indexes []int
	summary library.Summary
}

// requery sorts and filters in the background. Requests that come meanwhile share the next run.
func (v *libraryView) requery() {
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
		}
	})
}

// list keeps the cursor and the selection on the same books.
func (v *libraryView) list(found listing) {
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
	for _, index := range v.selected() {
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

// selected returns the indexes of the selected books.
func (v *libraryView) selected() []int {
	var indexes []int
	for _, row := range v.table.Selection() {
		if row < len(v.listed) {
			indexes = append(indexes, v.listed[row])
		}
	}
	return indexes
}

// refreshBook reads a book's row again after a save.
func (v *libraryView) refreshBook(l book.Location) {
	rows, options := v.rows, v.options()
	background(func() error {
		if _, ok := rows.Index(l); ok {
			rows.Put(library.ReadRow(context.Background(), l, options))
			rows.Compare()
		}
		return nil
	}, func(error) { v.requery() })
}

func (v *libraryView) openRow(row int) {
	chosen := v.rows.Row(v.listed[row])
	if chosen.Err != nil && chosen.Location.Entry == "" {
		v.app.window.Error(msg.T("open.failed"), chosen.Err)
		return
	}
	v.walk = v.listed
	v.app.openBook(chosen.Location, fromLibrary)
}

// placeOf returns a book's place, from 1, in the list that is being walked, or 0.
func (v *libraryView) placeOf(l book.Location) (place, of int) {
	if v.walk == nil && !v.scanning {
		v.walk = v.listed
	}
	index, ok := v.rows.Index(l)
	if !ok {
		return 0, len(v.walk)
	}
	return slices.Index(v.walk, index) + 1, len(v.walk)
}

// neighbour returns the next readable book of the walk, or for -1 the previous one.
func (v *libraryView) neighbour(from book.Location, by int) (book.Location, bool) {
	place, of := v.placeOf(from)
	for i := place - 1 + by; place > 0 && i >= 0 && i < of; i += by {
		if row := v.rows.Row(v.walk[i]); row.Err == nil {
			return row.Location, true
		}
	}
	return book.Location{}, false
}

// point puts the table's cursor on a book, for when the user comes back to it.
func (v *libraryView) point(l book.Location) {
	if index, ok := v.rows.Index(l); ok && slices.Contains(v.listed, index) {
		v.table.Select(slices.Index(v.listed, index))
	}
}
