// Package journal makes a save all or nothing, finishes one that a crash cut
// short, keeps two writers apart, and takes saves back. It works on files
// in a folder or a zip, and knows nothing of what they hold.
package journal

import (
	"bytes"
	"errors"
	"slices"
	"sync"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/patch"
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
	// Edits stand in for Old and New in a file that is too large to hold. It is streamed, and has Size bytes.
	Edits patch.Edits
	Size  int64
}

// Save is the changes to one book.
type Save struct {
	Target  Target
	Changes []Change
}

// Saved is a book whose last save is to be taken back. If ID is not empty, it must be that save.
type Saved struct {
	Target Target
	ID     SaveID
}

// SaveID names one save in a book's history.
type SaveID string

// Version is a save as seen by its restore: in Changes, Old holds the bytes now
// and New the earlier ones.
type Version struct {
	ID      SaveID
	Saved   time.Time // the same for all the books of one Commit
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

// Commit writes all the changes to all the books or none, provided that each file
// still holds Old, and records them in each book's history. A zip is written once,
// however many of the books it holds. Commit first recovers an interrupted save.
// The SaveID is empty for a book in which nothing differs.
//
// On Windows the caller must not hold any of the files, or the zip, open.
func Commit(progress Progress, saves ...Save) ([]SaveID, error) {
	ids := make([]SaveID, len(saves))
	var books []*share
	for i, save := range saves {
		changes := slices.DeleteFunc(slices.Clone(save.Changes), func(c Change) bool { return c.Edits == nil && bytes.Equal(c.Old, c.New) })
		if len(changes) == 0 {
			continue
		}
		p, err := locate(save.Target)
		if err != nil {
			return nil, err
		}
		books = append(books, &share{place: p, index: i, changes: changes})
	}
	t, err := begin(books)
	if err != nil {
		return nil, err
	}
	defer t.end()
	now, m := time.Now(), t.meter(progress)
	for _, s := range t {
		if err := s.prepareSave(now, m); err != nil {
			return nil, err
		}
	}
	if err := t.run((*session).addHistory); err != nil {
		return nil, err
	}
	for _, s := range t {
		for _, b := range s.books {
			ids[b.index] = b.id
		}
		s.pruneHistory()
	}
	return ids, nil
}

// recovering keeps one volume of a set from being read while another's recovery is at work on it.
var recovering sync.Mutex

// Interrupted reports whether a save was cut short and awaits Recover. It is
// false while a writer is at work. It writes nothing.
func Interrupted(t Target) bool {
	marker := markerOf(t)
	if !exists(marker) {
		return false
	}
	recovering.Lock()
	defer recovering.Unlock()
	return exists(marker) && abandoned(marker)
}

// Recover completes or undoes an interrupted save, in all its books, and removes what
// it left behind. A file that was changed since is left alone; if the save can then be
// neither wholly completed nor wholly undone, Recover completes the rest and
// returns Completed with an error that wraps ErrChanged.
func Recover(t Target) (Outcome, error) {
	if !exists(markerOf(t)) {
		return Untouched, nil
	}
	p, err := locate(t)
	if err != nil {
		return Untouched, err
	}
	return p.recover()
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

// Restore takes back the last save of each book, all or nothing; each call goes one
// save further back. If a book's last save is not the one that is named, it refuses
// with ErrChanged, or with ErrNoHistory if that save is no longer there to take back.
func Restore(progress Progress, saves ...Saved) ([]Version, error) {
	books := make([]*share, len(saves))
	for i, save := range saves {
		p, err := locate(save.Target)
		if err != nil {
			return nil, err
		}
		books[i] = &share{place: p, index: i, id: save.ID}
	}
	t, err := begin(books)
	if err != nil {
		return nil, err
	}
	defer t.end()
	for _, s := range t {
		if err := s.findLastSaves(); err != nil {
			return nil, err
		}
	}
	m := t.meter(progress)
	for _, s := range t {
		if err := s.prepareRestore(m); err != nil {
			return nil, err
		}
	}
	if err := t.run((*session).dropLaterHistory); err != nil {
		return nil, err
	}
	versions := make([]Version, len(books))
	for i, b := range books {
		versions[i] = Version{ID: b.id, Saved: b.record.Saved, Changes: b.changes}
	}
	return versions, nil
}
