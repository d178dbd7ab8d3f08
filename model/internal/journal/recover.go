package journal

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"slices"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
)

// remains is what an interrupted save left of one file.
type remains struct {
	target
	now      digest // empty if the file is gone
	replaced bool   // the save had reached it, whatever happened to it afterwards
	waiting  bool   // its temporary file is there, whole or not
}

func (p place) recover() (Outcome, error) {
	recovering.Lock()
	defer recovering.Unlock()
	t, err := p.lockUnfinished()
	if err != nil {
		return Untouched, err
	}
	outcome, missed, err := t.recover()
	switch err = cmp.Or(msg.IO(p.root, err), t.release()); {
	case err != nil:
		return Untouched, err
	case len(missed) > 0:
		return outcome, msg.Wrap(ErrChanged, "journal.partial", "path", p.root, "files", msg.List(missed, 5))
	}
	return outcome, nil
}

func (t transaction) recover() (Outcome, []string, error) {
	targets := t.targets()
	files, err := survey(targets)
	if err != nil {
		return Untouched, nil, err
	}
	outcome, missed, err := t.finish(files, targets)
	if err == nil {
		err = t.settle(targets, outcome)
	}
	return outcome, missed, err
}

// targets trusts no name in the plans, which came with the books.
func (t transaction) targets() []target {
	var files []target
	for _, s := range t {
		for i, planned := range s.plan.Files {
			name, f := string(planned.Name), target{plannedFile: planned, session: s, number: i}
			dir, err := s.place.resolve(path.Dir(name))
			if err == nil && filepath.IsLocal(filepath.FromSlash(name)) && path.Base(name) != ".." {
				f.path = s.place.path(path.Join(dir, path.Base(name)))
			}
			files = append(files, f)
		}
	}
	return files
}

func survey(targets []target) (files []remains, err error) {
	files = make([]remains, len(targets))
	begun := false
	for i := range files {
		f := &files[i]
		if f.target = targets[i]; f.path == "" {
			continue
		}
		if f.now, err = f.session.place.digestAt(f.path); err != nil {
			return nil, msg.IO(f.path, err)
		}
		f.waiting = exists(f.temp(newSide))
		begun = begun || f.now == f.New && !f.waiting
	}
	// A file that someone has changed since was replaced first if its temporary
	// file is gone and renaming had begun, as a later temporary file also shows.
	for i := range slices.Backward(files) {
		f := &files[i]
		f.replaced = f.path != "" && (f.now == f.New || f.now != f.Old && !f.waiting && begun)
		begun = begun || f.waiting
	}
	return files, nil
}

// digestAt returns an empty digest for what is missing or is no plain file.
func (p place) digestAt(path string) (digest, error) {
	info, err := os.Lstat(path)
	if os.IsNotExist(err) || err == nil && !disk.IsFile(info.Mode()) {
		return "", nil
	}
	if p.zip {
		return zipDigestAt(path)
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	return digestOfStream(f)
}

// staged reports whether one side of the file waits whole in its temporary file.
func (f target) staged(s side, want digest) bool {
	got, err := f.session.place.digestAt(f.temp(s))
	return err == nil && got != "" && got == want
}

// finish goes forward if it wholly can, else back if it wholly can, else forward
// as far as it can, returning the names of the files that it had to leave.
func (t transaction) finish(files []remains, targets []target) (Outcome, []string, error) {
	var ready []target
	var missed []string
	anyReplaced, anyOld := false, false
	for _, f := range files {
		anyReplaced = anyReplaced || f.replaced
		anyOld = anyOld || f.now == f.Old || f.waiting
		switch {
		case f.replaced:
		case f.path != "" && f.now == f.Old && f.staged(newSide, f.New):
			ready = append(ready, f.target)
		case len(t) > 1:
			missed = append(missed, f.session.place.path(string(f.Name)))
		default:
			missed = append(missed, string(f.Name))
		}
	}
	switch {
	case !anyReplaced && anyOld:
		return Undone, nil, nil
	case !anyReplaced:
		return Untouched, nil, nil
	case len(missed) > 0:
		if back, earlier, ok := wayBack(files); ok {
			if err := stageOld(targets, earlier); err != nil {
				return Untouched, nil, err
			}
			return Undone, nil, renameAll(back, oldSide)
		}
	}
	return Completed, missed, renameAll(ready, newSide)
}

// wayBack lists the replaced files, last first, with the earlier bytes of those
// that do not have them waiting already. These come from this user's history.
func wayBack(files []remains) (back []target, earlier map[int]content, ok bool) {
	earlier = map[int]content{}
	records := map[*session][]record{}
	for i, f := range slices.Backward(files) {
		if !f.replaced {
			continue
		}
		if f.now != f.New {
			return nil, nil, false
		}
		if back = append(back, f.target); f.staged(oldSide, f.Old) {
			continue
		}
		if records[f.session] == nil {
			records[f.session] = f.session.records()
		}
		if earlier[i] = f.earlierIn(records[f.session]); earlier[i] == nil {
			return nil, nil, false
		}
	}
	return back, earlier, true
}

// records returns what this user's histories hold of the plan's saves.
func (s *session) records() []record {
	var records []record
	for _, save := range s.plan.saves() {
		if h, err := s.place.history(string(save.Entry)); err == nil {
			records = append(records, h.find(save.Save))
		}
	}
	return records
}

// earlierIn returns nil if the records do not lead back from the file as it is.
func (f target) earlierIn(records []record) content {
	for _, r := range records {
		if r.Zip != nil && r.Zip.From == f.New && r.Zip.To == f.Old {
			return r.Zip.applyTo(f.path)
		}
		for _, d := range r.Files {
			if f.session.plan.Restore {
				d = d.reversed()
			}
			if d.Old != f.Old || d.New != f.New {
				continue
			}
			if d.Edits != nil {
				return splicedContent(f.path, d.Edits.Reversed())
			}
			now, err := os.ReadFile(f.path)
			if earlier, ok := d.undo(now); ok && err == nil {
				return bytesContent(earlier)
			}
		}
	}
	return nil
}

func renameAll(files []target, from side) error {
	for _, f := range files {
		if err := rename(f.temp(from), f.path); err != nil {
			return replaceError(f.path, err)
		}
	}
	return nil
}
