// Package library works on many books at once: it scans them into a table that
// can be sorted and filtered, compares them with each other, edits them in bulk
// and writes reports.
//
// Find names the books, and Run or Load does something to each. On those stand
// Scan and Collection for a table, Check for reports, and Bulk for edits.
package library

import (
	"iter"
	"path/filepath"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/signoff"
)

// Books is a list of books, as Find, Listed and book.Walk give it. A place that
// cannot be read comes with an error, as a Location that has only its Root.
type Books = iter.Seq2[book.Location, error]

// Find yields the books at some paths, each book once. A path is what book.Find
// takes, or a folder with no book directly in it, which is searched at any depth.
// A path that leads to no book comes with an error.
func Find(paths ...string) Books {
	return func(yield func(book.Location, error) bool) {
		seen := map[place]bool{}
		for _, path := range paths {
			if len(paths) > 1 && strings.HasSuffix(path, signoff.Suffix) {
				continue // a pattern such as delivery/* takes these in
			}
			for l, err := range booksAt(path) {
				if len(paths) > 1 {
					if seen[placeOf(l)] {
						continue
					}
					seen[placeOf(l)] = true
				}
				if !yield(l, err) {
					return
				}
			}
		}
	}
}

func booksAt(path string) Books {
	found, err := book.Find(path)
	if err == nil && len(found) > 0 {
		return Listed(found...)
	}
	return func(yield func(book.Location, error) bool) {
		failure := err
		if failure == nil {
			failure = msg.Err("library.noBooks", "path", path)
			for l, err := range book.Walk(path) {
				if failure = nil; !yield(l, err) {
					return
				}
			}
		}
		if failure != nil {
			root, err := filepath.Abs(path)
			if err != nil {
				root = path
			}
			yield(book.Location{Root: root}, failure)
		}
	}
}

// Listed yields the given books, such as those of selected rows. A Location that
// has only its Root, which could not be read before, is looked into again.
func Listed(locations ...book.Location) Books {
	return func(yield func(book.Location, error) bool) {
		for _, l := range locations {
			if l.Entry != "" {
				if !yield(l, nil) {
					return
				}
				continue
			}
			for l, err := range booksAt(l.Root) {
				if !yield(l, err) {
					return
				}
			}
		}
	}
}

// place identifies a book, however it was found.
type place struct{ root, entry string }

func placeOf(l book.Location) place { return place{l.Root, l.Entry} }
