package library

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// PastEdit is a bulk edit that can be taken back.
type PastEdit struct {
	Label string
	Time  time.Time

	file    string
	entries []*logEntry
}

type logEntry struct {
	number          int
	location        book.Location
	before, written string
	// id is empty if the program stopped during the book's save.
	id      book.SaveID
	settled bool
}

// LastEdit returns the user's last bulk edit, even one that was cut short or made before a
// restart. It returns nil if there is none, or all of it has been taken back.
func LastEdit() (*PastEdit, error) {
	dir, err := userdir.Data(logFolder)
	if err != nil {
		return nil, err
	}
	names := logFiles(dir)
	if len(names) == 0 {
		return nil, nil
	}
	e, err := readLog(names[len(names)-1])
	if err != nil || len(e.entries) == 0 {
		return nil, err
	}
	return e, nil
}

func readLog(name string) (*PastEdit, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, msg.IO(name, err)
	}
	switch version := versionOf(string(data)); {
	case version > logVersion:
		return nil, msg.Err("library.recordNewer", "file", name)
	case version < 1:
		return nil, msg.Err("library.recordDamaged", "file", name)
	}
	past := &PastEdit{file: name}
	numbered := map[int]*logEntry{}
	for line := range strings.Lines(string(data)) {
		var e logEntry
		var seconds int64
		scan := func(format string, into ...any) bool {
			_, err := fmt.Sscanf(line, format, into...)
			return err == nil && strings.HasSuffix(line, "\n")
		}
		switch at := &e.location; {
		case scan(bookLine, &e.number, &at.Root, &at.Entry, &at.Zip, &e.before, &e.written):
			past.entries, numbered[e.number] = append(past.entries, &e), &e
		case scan(savedLine, &e.number, &e.id) && numbered[e.number] != nil:
			numbered[e.number].id = e.id
		case scan(settledLine, &e.number) && numbered[e.number] != nil:
			numbered[e.number].settled = true
		case scan(labelLine, &past.Label, &seconds):
			past.Time = time.Unix(seconds, 0)
		}
	}
	past.entries = slices.DeleteFunc(past.entries, func(e *logEntry) bool { return e.settled })
	// Books in one folder may share files, so theirs are taken back in reverse.
	slices.SortFunc(past.entries, func(a, b *logEntry) int {
		if a.location.Root == b.location.Root {
			return b.number - a.number
		}
		return strings.Compare(a.location.Root, b.location.Root)
	})
	return past, nil
}

// Locations lists the books that are still to be taken back.
func (e *PastEdit) Locations() []book.Location {
	locations := make([]book.Location, len(e.entries))
	for i, entry := range e.entries {
		locations[i] = entry.location
	}
	return locations
}

func (e *PastEdit) byPlace() map[place]*logEntry {
	entries := map[place]*logEntry{}
	for _, entry := range e.entries {
		entries[placeOf(entry.location)] = entry
	}
	return entries
}

// Preview yields what TakeBack would change in each book, or why it would refuse, and writes nothing.
func (e *PastEdit) Preview(ctx context.Context, o draft.Options) iter.Seq[Result[[]book.FileChange]] {
	entries, o := e.byPlace(), shelved(o)
	return Run(ctx, Listed(e.Locations()...), func(ctx context.Context, l book.Location) ([]book.FileChange, error) {
		entry := entries[placeOf(l)]
		last, err := entry.lastSave()
		if err != nil {
			return nil, entry.unlessAsBefore(ctx, o, err)
		}
		return last.Files, nil
	})
}

// TakeBack restores every byte of the edit's books, as Run does, and yields each one's
// new row under the options. A book that has changed since is refused with
// book.ErrChanged, and stays in the LastEdit so that it can be tried again; so do the other volumes of its set.
func (e *PastEdit) TakeBack(ctx context.Context, o draft.Options) iter.Seq[Result[*Row]] {
	return func(yield func(Result[*Row]) bool) {
		// An edit that was cut short has not yet removed the one before, which is not the last even so.
		forgetBefore(e.file)
		log := new(editLog)
		if file, err := os.OpenFile(e.file, os.O_WRONLY|os.O_APPEND, 0); err == nil {
			defer file.Close()
			log.file = file
		}
		entries, o := e.byPlace(), shelved(o)
		writer[*restoring, *Row]{
			prepare: func(ctx context.Context, l book.Location) (*restoring, []book.FileChange, error) {
				return entries[placeOf(l)].prepare(ctx, o)
			},
			write: func(books []*restoring) error { return restoreAll(ctx, books) },
			finish: func(r *restoring, err error) (*Row, error) {
				if err != nil {
					return nil, err
				}
				log.note(fmt.Sprintf("\n"+settledLine, entries[placeOf(r.location)].number))
				return ReadRow(context.WithoutCancel(ctx), asFound(r.location), o), nil
			},
		}.run(ctx, batchesOf(e.Locations(), setsAmong(ctx, e.Locations())))(yield)
	}
}

func (e *logEntry) prepare(ctx context.Context, o draft.Options) (*restoring, []book.FileChange, error) {
	if _, err := book.Recover(e.location); err != nil {
		return nil, nil, err
	}
	last, err := e.lastSave()
	if err != nil {
		return &restoring{location: e.location}, nil, e.unlessAsBefore(context.WithoutCancel(ctx), o, err)
	}
	return &restoring{location: e.location, Restored: Restored{Version: last}}, last.Files, ctx.Err()
}

// unlessAsBefore drops a refusal if the save was never made, or has been taken back already.
func (e *logEntry) unlessAsBefore(ctx context.Context, o draft.Options, err error) error {
	if errors.Is(err, book.ErrChanged) || errors.Is(err, book.ErrNoHistory) {
		if d, unread := draft.Load(ctx, e.location, o); unread == nil && stateOf(d) == e.before {
			return nil
		}
	}
	return err
}

// lastSave returns the book's last save, provided that it is this edit's.
// That is known by its changes if the record stops short of it.
func (e *logEntry) lastSave() (book.Version, error) {
	last, err := book.Previous(e.location)
	if ours := last.ID == e.id || e.id == "" && digestOf(last.Files, true) == e.written; err == nil && !ours {
		err = msg.Wrap(book.ErrChanged, "journal.savedAgain", "path", e.location.Path())
	}
	return last, err
}

// asFound returns a recorded location as a scan gives it, which knows whether a book is alone in its zip.
func asFound(l book.Location) book.Location {
	if l.Zip {
		if found, _ := book.Find(l.Root); len(found) == 1 && placeOf(found[0]) == placeOf(l) {
			return found[0]
		}
	}
	return l
}
