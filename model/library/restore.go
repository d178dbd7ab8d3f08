package library

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"dtbmeta/model/book"
)

// Restored is what taking back a book's last save came to.
type Restored struct {
	// Recovery is what became of an interrupted save. If that was undone, no other is taken back.
	Recovery book.Recovery
	// Version is the save that was taken back, and has no ID if there was none.
	Version book.Version
}

type restoring struct {
	location book.Location
	Restored
	// noHistory is no reason to hold back the other volumes of the set.
	noHistory error
}

// Restore takes back each book's own last save, as Run does: in all the volumes of a set or in
// none, and writing a zip once. A book with no earlier version has the error book.ErrNoHistory.
func Restore(ctx context.Context, books Books) iter.Seq[Result[Restored]] {
	return func(yield func(Result[Restored]) bool) {
		var locations []book.Location
		for l, err := range books {
			if err == nil {
				locations = append(locations, l)
			} else if !yield(Result[Restored]{Location: l, Err: err}) {
				return
			}
			if ctx.Err() != nil {
				return
			}
		}
		writer[*restoring, Restored]{
			prepare: prepareRestore,
			write: func(books []*restoring) error {
				// Undoing an interrupted save has taken back the last one. Going further would lose a save that the user wants.
				if !slices.ContainsFunc(books, func(r *restoring) bool { return r.Recovery == book.SaveUndone }) {
					return restoreAll(ctx, books)
				}
				for _, r := range books {
					r.Restored = Restored{Recovery: book.SaveUndone}
				}
				return nil
			},
			finish: func(r *restoring, err error) (Restored, error) {
				if err = cmp.Or(err, r.noHistory); err != nil && r.Recovery != book.SaveUndone {
					return Restored{}, err
				}
				return r.Restored, nil
			},
		}.run(ctx, batchesOf(locations, setsAmong(ctx, locations)))(yield)
	}
}

func prepareRestore(ctx context.Context, l book.Location) (*restoring, []book.FileChange, error) {
	r, err := &restoring{location: l}, ctx.Err()
	if err == nil {
		r.Recovery, err = book.Recover(l)
	}
	if err != nil || r.Recovery == book.SaveUndone {
		return r, nil, err
	}
	if r.Version, err = book.Previous(l); errors.Is(err, book.ErrNoHistory) {
		r.noHistory, err = err, nil
	}
	return r, r.Version.Files, err
}

// restoreAll passes over the books that have no save to take back.
func restoreAll(ctx context.Context, books []*restoring) error {
	var saves []book.Saved
	for _, r := range books {
		if r.Version.ID != "" {
			saves = append(saves, book.Saved{Location: r.location, ID: r.Version.ID})
		}
	}
	_, err := book.RestoreAll(ctx, saves...)
	return err
}
