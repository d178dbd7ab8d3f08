package draft

import (
	"context"
	"time"

	"dtbmeta/model/book"
)

// PastSave is a book's last save, in all the volumes that it reached.
type PastSave struct {
	Time time.Time
	// Plans lead back to the earlier version: the book's own, then those of the other volumes.
	Plans []*book.Plan

	saves []book.Saved
}

// LastSave returns what taking back a book's last save would do, and writes nothing.
func LastSave(ctx context.Context, l book.Location) (*PastSave, error) {
	own, err := book.Previous(l)
	if err != nil {
		return nil, err
	}
	past := &PastSave{Time: own.Saved}
	past.add(l, own)
	// A book that cannot be read can still be restored, alone.
	if _, contents, err := book.Read(ctx, l, "", nil); err == nil {
		for _, volume := range contents.Set {
			if v, err := book.Previous(volume.Location); err == nil && v.Saved.Equal(own.Saved) {
				past.add(volume.Location, v)
			}
		}
	}
	return past, nil
}

func (p *PastSave) add(l book.Location, v book.Version) {
	p.Plans = append(p.Plans, &book.Plan{Location: l, Files: v.Files})
	p.saves = append(p.saves, book.Saved{Location: l, ID: v.ID})
}

// Restore takes the save back in all its volumes, or in none.
func (p *PastSave) Restore(ctx context.Context) error {
	_, err := book.RestoreAll(ctx, p.saves...)
	return err
}
