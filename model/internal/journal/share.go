package journal

import (
	"slices"
	"time"
)

// wholeZip is the entry under which a zip has a history of its own. When several of its books
// are saved at once, the way back to its very bytes is kept there, and not once for each book.
const wholeZip = "."

// share is one book's part in a save or a restore.
type share struct {
	place   place
	index   int // in the caller's list
	id      SaveID
	changes []Change
	record  record
}

func (s *session) changes() []Change {
	var all []Change
	for _, b := range s.books {
		all = append(all, b.changes...)
	}
	return all
}

// prepareSave checks that the books' changes can be made, and writes nothing.
func (s *session) prepareSave(now time.Time, m *meter) (err error) {
	if s.work, err = s.place.prepare(s.changes(), nil, m); err != nil {
		return err
	}
	id, deltas := newID(), s.work.deltas
	for _, b := range s.books {
		b.id, b.record = id, record{Saved: now, Files: deltas[:len(b.changes)]}
		deltas = deltas[len(b.changes):]
	}
	s.histories = s.books
	if len(s.books) == 1 {
		s.books[0].record.Zip = s.work.back
	} else if s.place.zip {
		s.addWholeZip(id, record{Saved: now, Zip: s.work.back, Books: len(s.books)})
	}
	return nil
}

// findLastSaves gives each book the changes that take back its last save.
func (s *session) findLastSaves() (err error) {
	for _, b := range s.books {
		var version Version
		if version, b.record, err = b.place.lastSave(b.id); err != nil {
			return err
		}
		b.id, b.changes = version.ID, version.Changes
	}
	return nil
}

// prepareRestore is prepareSave for those changes.
func (s *session) prepareRestore(m *meter) (err error) {
	s.plan.Restore, s.histories = true, s.books
	first := s.books[0]
	exact := first.record.Zip
	if len(s.books) > 1 {
		exact = nil
		h, err := s.place.history(wholeZip)
		if err != nil {
			return err
		}
		r := h.find(first.id)
		if r.Books == len(s.books) && !slices.ContainsFunc(s.books, func(b *share) bool { return b.id != first.id }) {
			exact = r.Zip
			s.addWholeZip(first.id, r)
		}
	}
	s.work, err = s.place.prepare(s.changes(), exact, m)
	return err
}

func (s *session) addWholeZip(id SaveID, r record) {
	zip := s.place
	zip.entry = wholeZip
	s.histories = append(slices.Clip(s.books), &share{place: zip, id: id, record: r})
}

func (s *session) eachHistory(do func(history, *share) error) error {
	for _, b := range s.histories {
		h, err := b.place.history(b.place.entry)
		if err == nil {
			err = do(h, b)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *session) addHistory() error {
	return s.eachHistory(func(h history, b *share) error { return h.add(b.id, b.record) })
}

func (s *session) dropLaterHistory() error {
	return s.eachHistory(func(h history, b *share) error { return h.dropAfter(b.id) })
}

func (s *session) pruneHistory() {
	_ = s.eachHistory(func(h history, _ *share) error { // the histories were found for addHistory
		h.prune()
		return nil
	})
}
