package library

import (
	"context"
	"slices"
	"strings"
	"sync"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// holder is a book with its identifier.
type holder struct {
	uid    string
	folder place
	volume book.Volume
}

// holdersAmong reads the identifiers of a run's books, the first time that a fix depends on them.
func holdersAmong(ctx context.Context, books Books) func() map[string][]holder {
	return sync.OnceValue(func() map[string][]holder {
		holders := map[string][]holder{}
		for r := range Run(ctx, books, func(_ context.Context, l book.Location) (holder, error) {
			b, err := book.Open(l, "")
			if err != nil {
				return holder{}, err
			}
			uid, _ := book.NewState(b, catalog.StandardProfile()).UID()
			return holder{uidKey(uid.Value), folderOf(l), b.Volume}, nil
		}) {
			holders[r.Value.uid] = append(holders[r.Value.uid], r.Value)
		}
		return holders
	})
}

func uidKey(uid string) string { return strings.ToLower(catalog.OneLine(uid)) }

// sharedWith tells whether any other book has an identifier, as UIDDuplicate would.
func sharedWith(b *book.Book, holders func() map[string][]holder) func(uid string) bool {
	folder, volume := folderOf(b.Location), b.Volume // so that the book itself is not kept
	return func(uid string) bool {
		return slices.ContainsFunc(holders()[uidKey(uid)], func(h holder) bool {
			return h.folder != folder && !oneSet(volume, h.volume)
		})
	}
}
