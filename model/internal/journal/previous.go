package journal

import (
	"errors"
	"slices"

	"dtbmeta/internal/msg"
)

// lastSave returns the newest save that is in the book. One that is wholly absent
// is passed over: a crash cut it short, and it was undone by another user.
func (p place) lastSave(only SaveID) (Version, record, error) {
	h, err := p.history(p.entry)
	if err != nil {
		return Version{}, record{}, err
	}
	saves, err := h.list()
	if err != nil {
		return Version{}, record{}, err
	}
	for i, s := range slices.Backward(saves) {
		if only != "" && !slices.ContainsFunc(saves[:i+1], func(s stored) bool { return s.id == only }) {
			break
		}
		if s.format > splicedFormat {
			return Version{}, record{}, msg.Err("journal.newerHistory", "path", p.root)
		}
		r, err := readRecord(s.path)
		if err != nil {
			return Version{}, record{}, err
		}
		changes, err := p.undoing(r)
		switch {
		case err != nil:
			return Version{}, record{}, err
		case len(changes) == 0:
			continue
		case only != "" && s.id != only:
			return Version{}, record{}, msg.Wrap(ErrChanged, "journal.savedAgain", "path", p.root)
		}
		return Version{ID: s.id, Saved: r.Saved, Changes: changes}, r, nil
	}
	if only != "" {
		return Version{}, record{}, msg.Wrap(ErrNoHistory, "journal.saveGone", "path", p.root)
	}
	return Version{}, record{}, msg.Wrap(ErrNoHistory, "journal.noHistory", "path", p.root)
}

// undoing returns the changes that take r back: none if every file is as it was before r.
func (p place) undoing(r record) ([]Change, error) {
	read := func(name string) ([]byte, error) {
		data, _, _, err := p.read(name)
		return data, err
	}
	sum := p.digest
	if p.zip {
		a, err := openArchive(p.root)
		if err != nil {
			return nil, err
		}
		defer a.file.Close()
		read, sum = a.read, a.digest
	}
	var changes []Change
	var differing []string
	absent := 0
	for _, d := range r.Files {
		c, now, err := d.undoing(read, sum)
		switch {
		case err != nil && !errors.Is(err, ErrChanged):
			return nil, err
		case err == nil && c.Name != "":
			changes = append(changes, c)
			continue
		case err == nil && now == d.Old:
			absent++
		}
		differing = append(differing, d.Name)
	}
	if len(differing) > 0 && absent < len(r.Files) {
		return nil, msg.Wrap(ErrChanged, "journal.changedSince", "path", p.root, "files", msg.List(differing, 5))
	}
	return changes, nil
}

// undoing returns the digest of the file as it is, and the change that takes d back. That has no Name if there is none.
func (d delta) undoing(read func(string) ([]byte, error), sum func(string) (digest, int64, error)) (Change, digest, error) {
	if d.Edits != nil {
		now, size, err := sum(d.Name)
		if now != d.New {
			return Change{}, now, err
		}
		return Change{Name: d.Name, Edits: d.Edits.Reversed(), Size: size}, now, err
	}
	now, err := read(d.Name)
	if earlier, ok := d.undo(now); ok {
		return Change{Name: d.Name, Old: now, New: earlier}, d.New, err
	}
	return Change{}, digestOf(now), err
}
