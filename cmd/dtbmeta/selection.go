package main

import (
	"context"
	"path/filepath"
	"slices"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/library"
)

// booksNamed is how many books a message names.
const booksNamed = 3

// selection is the books at the paths of a command.
type selection struct {
	books library.Books
	// first holds the books that the list starts with, and one more than a message names if there are so many.
	first []book.Location
	// given holds the paths, made absolute.
	given []string
}

// find looks only far enough to tell one book from several, so that work on a library starts at once.
func find(paths ...string) (selection, error) {
	s := selection{books: library.Find(paths...)}
	for _, path := range paths {
		if path == "" {
			return s, msg.Err("cli.emptyPath") // an unset variable in a script must not mean the working folder
		}
		if abs, err := filepath.Abs(path); err == nil {
			s.given = append(s.given, abs)
		}
	}
	var failure error
	for l, err := range s.books {
		if s.first, failure = append(s.first, l), err; len(s.first) > booksNamed {
			break
		}
	}
	if !s.several() {
		s.books = library.Listed(s.first...)
		return s, failure
	}
	return s, nil
}

func (s selection) several() bool { return len(s.first) > 1 }

func (s selection) names() string {
	var names []string
	for _, l := range s.first[:min(len(s.first), booksNamed)] {
		names = append(names, pathOf(l))
	}
	list := msg.List(names, booksNamed)
	if len(s.first) > booksNamed {
		return msg.T("cli.andOthers", "list", list)
	}
	return list
}

// failure is the status for a book that cannot be read. One that was merely met in a folder stops nothing.
func (s selection) failure(l book.Location) status {
	if !s.several() || slices.Contains(s.given, l.Path()) || len(s.given) > 1 && slices.Contains(s.given, l.Root) {
		return cannotRun
	}
	return faulty
}

// findToRead also points out a folder that holds two books, where the user may have expected one.
func (a *app) findToRead(paths ...string) (selection, error) {
	s, err := find(paths...)
	if err == nil && len(paths) == 1 && s.several() && !s.first[0].Zip && s.first[0].Root == s.given[0] {
		a.log.Lines(msg.T("cli.sideBySide", "path", paths[0], "books", s.names()))
	}
	return s, err
}

// findToWrite refuses several books unless the flags ask for them.
func findToWrite(ctx context.Context, path string, w writing) (selection, error) {
	s, err := find(path)
	switch {
	case err != nil:
	case s.several() && !w.all:
		err = msg.Err("cli.needsAll", "path", path, "books", s.names())
	case w.volumes && !s.several():
		err = s.addVolumes(ctx)
	}
	return s, err
}

func (s *selection) addVolumes(ctx context.Context) error {
	_, contents, err := book.Read(ctx, s.first[0], "", nil)
	if err != nil {
		return err
	}
	if len(contents.Set) == 0 {
		return msg.Err("cli.noVolumes", "path", pathOf(s.first[0]))
	}
	for _, sibling := range contents.Set {
		s.first = append(s.first, sibling.Location)
	}
	s.books, s.given = library.Listed(s.first...), nil
	return nil
}

func pathOf(l book.Location) string { return terminal.Short(l.Path()) }

// troubleLines words a failure of one book among several.
func troubleLines(l book.Location, err error) []string {
	return append([]string{pathOf(l)}, indented(terminal.Causes(err))...)
}
