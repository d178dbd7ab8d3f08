// Package journal makes a save all or nothing, finishes one that a crash cut
// short, keeps two writers apart, and takes saves back. It works on whole files,
// in a folder or a zip, and knows nothing of what they hold.
package journal

import (
	"bytes"
	"errors"
	"slices"
	"time"

	"dtbmeta/internal/msg"
)

// Target names a book. One folder or zip may hold several books: the lock and an
// interrupted save belong to Root, the history to Root and Entry together.
type Target struct {
	Root  string // path of the book's folder, or of the zip
	Zip   bool
	Entry string // slash path of the NCC or OPF within Root
}

// Change replaces the bytes of one file that exists.
type Change struct {
	Name     string // slash path within Root, as on disk; in a zip, zip.File.Name
	Old, New []byte
}

// SaveID names one save in a book's history.
type SaveID string

// Version is a save as seen by its restore: in Changes, Old holds the bytes now
// and New the earlier ones.
type Version struct {
	ID      SaveID
	Saved   time.Time
	Changes []Change
}

// Outcome says what became of an interrupted save.
type Outcome int

const (
	Untouched Outcome = iota // there was nothing to complete or undo
	Completed                // the book holds what was being saved
	Undone                   // the book is as it was before
)

// The errors that this package returns are in words for the user, and wrap these.
var (
	ErrChanged     = errors.New("changed by someone else")
	ErrNoHistory   = errors.New("no earlier version")
	ErrBusy        = errors.New("being saved by someone else")
	ErrReadOnly    = errors.New("read-only")
	ErrInterrupted = errors.New("a save is unfinished")
)

// Commit writes all of the changes or none, provided that each file still holds
// Old, and records them in the book's history. It first recovers an interrupted
// save. If nothing differs it does nothing, and the SaveID is empty.
//
// On Windows the caller must not hold any of the files, or the zip, open.
func Commit(t Target, changes []Change) (SaveID, error) {
	changes = slices.DeleteFunc(slices.Clone(changes), func(c Change) bool { return bytes.Equal(c.Old, c.New) })
	if len(changes) == 0 {
		return "", nil
	}
	s, err := begin(t)
	if err != nil {
		return "", err
	}
	defer s.end()
	w, err := s.place.prepare(changes)
	if err != nil {
		return "", err
	}
	defer w.close()
	h, err := s.place.history(s.place.entry)
	if err != nil {
		return "", err
	}
	id := newID()
	if err := s.run(w, plan{Save: id}, func() error { return h.add(id, w.record) }); err != nil {
		return "", err
	}
	h.prune()
	return id, nil
}

// Interrupted reports whether a save was cut short and awaits Recover. It is
// false while a writer is at work. It writes nothing.
func Interrupted(t Target) bool {
	marker := markerOf(t)
	return exists(marker) && abandoned(marker)
}

// Recover completes or undoes an interrupted save, and removes what it left
// behind. A file that was changed since is left alone; if the save can then be
// neither wholly completed nor wholly undone, Recover completes the rest and
// returns Completed with an error that wraps ErrChanged.
func Recover(t Target) (Outcome, error) {
	if !exists(markerOf(t)) {
		return Untouched, nil
	}
	s, err := lockTarget(t)
	if err != nil {
		return Untouched, err
	}
	defer s.end()
	return s.recover()
}

// Previous returns what Restore would do, and writes nothing. While a save awaits
// Recover that is not known, and the error wraps ErrInterrupted.
func Previous(t Target) (Version, error) {
	p, err := locate(t)
	if err != nil {
		return Version{}, err
	}
	if Interrupted(t) {
		return Version{}, msg.Wrap(ErrInterrupted, "journal.interrupted", "path", p.root)
	}
	version, _, err := p.lastSave("")
	return version, err
}

// Restore takes back the last save, all or nothing; each call goes one save
// further back. If only is not empty and the last save is another, it refuses
// with ErrChanged, or with ErrNoHistory if that save is no longer there to take back.
func Restore(t Target, only SaveID) (Version, error) {
	s, err := begin(t)
	if err != nil {
		return Version{}, err
	}
	defer s.end()
	version, saved, err := s.place.lastSave(only)
	if err != nil {
		return Version{}, err
	}
	w, err := s.place.prepareRestore(version.Changes, saved)
	if err != nil {
		return Version{}, err
	}
	defer w.close()
	h, err := s.place.history(s.place.entry)
	if err != nil {
		return Version{}, err
	}
	if err := s.run(w, plan{Save: version.ID, Restore: true}, func() error { return h.dropAfter(version.ID) }); err != nil {
		return Version{}, err
	}
	return version, nil
}
