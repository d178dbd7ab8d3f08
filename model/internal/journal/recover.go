package journal

import (
	"os"
	"path"
	"path/filepath"
	"slices"

	"dtbmeta/internal/msg"
)

// remains is what an interrupted save left of one file.
type remains struct {
	path     string // empty if its folder is gone or lies outside the book
	now      digest // empty if the file is gone
	replaced bool   // the save had reached it, whatever happened to it afterwards
	waiting  bool   // its temporary file is there, whole or not
}

func (s *session) recover() (Outcome, error) {
	s.unfinished = true
	p, err := s.readPlan()
	if err != nil {
		return Untouched, err
	}
	files, err := s.survey(p)
	if err != nil {
		return Untouched, err
	}
	paths := make([]string, len(files))
	for i, f := range files {
		paths[i] = f.path
	}
	outcome, missed, err := s.finish(p, files, paths)
	if err == nil {
		err = msg.IO(s.place.root, s.settle(p, paths, outcome))
	}
	switch {
	case err != nil:
		return Untouched, err
	case len(missed) > 0:
		return outcome, msg.Wrap(ErrChanged, "journal.partial", "path", s.place.root, "files", msg.List(missed, 5))
	}
	return outcome, nil
}

// survey trusts no name in the plan, which came with the book.
func (s *session) survey(p plan) ([]remains, error) {
	files := make([]remains, len(p.Files))
	begun := false
	for i, planned := range p.Files {
		name, f := string(planned.Name), &files[i]
		dir, err := s.place.resolve(path.Dir(name))
		if err != nil || !filepath.IsLocal(filepath.FromSlash(name)) || path.Base(name) == ".." {
			continue
		}
		f.path = s.place.path(path.Join(dir, path.Base(name)))
		if f.now, err = s.place.digestAt(f.path); err != nil {
			return nil, msg.IO(f.path, err)
		}
		f.waiting = exists(p.temp(i, f.path, newSide))
		begun = begun || f.now == planned.New && !f.waiting
	}
	// A file that someone has changed since was replaced first if its temporary
	// file is gone and renaming had begun, as a later temporary file also shows.
	for i, planned := range slices.Backward(p.Files) {
		f := &files[i]
		f.replaced = f.path != "" && (f.now == planned.New || f.now != planned.Old && !f.waiting && begun)
		begun = begun || f.waiting
	}
	return files, nil
}

// digestAt returns an empty digest for what is missing or is no plain file.
func (p place) digestAt(path string) (digest, error) {
	info, err := os.Lstat(path)
	if os.IsNotExist(err) || err == nil && !info.Mode().IsRegular() {
		return "", nil
	}
	if p.zip {
		return zipDigestAt(path)
	}
	data, err := os.ReadFile(path)
	return digestOf(data), err
}

func (p place) holds(path string, want digest) bool {
	got, err := p.digestAt(path)
	return err == nil && got != "" && got == want
}

// finish goes forward if it wholly can, else back if it wholly can, else forward
// as far as it can, returning the names of the files that it had to leave.
func (s *session) finish(p plan, files []remains, paths []string) (Outcome, []string, error) {
	var ready []int
	var missed []string
	anyReplaced, anyOld := false, false
	for i, f := range files {
		planned := p.Files[i]
		anyReplaced = anyReplaced || f.replaced
		anyOld = anyOld || f.now == planned.Old || f.waiting
		switch {
		case f.replaced:
		case f.path != "" && f.now == planned.Old && s.place.holds(p.temp(i, f.path, newSide), planned.New):
			ready = append(ready, i)
		default:
			missed = append(missed, string(planned.Name))
		}
	}
	switch {
	case !anyReplaced && anyOld:
		return Undone, nil, nil
	case !anyReplaced:
		return Untouched, nil, nil
	case len(missed) > 0:
		if back, earlier, ok := s.wayBack(p, files); ok {
			if err := stageOld(p, paths, earlier); err != nil {
				return Untouched, nil, msg.IO(s.place.root, err)
			}
			return Undone, nil, renameAll(p, paths, back, oldSide)
		}
	}
	return Completed, missed, renameAll(p, paths, ready, newSide)
}

// wayBack lists the replaced files, last first, with the earlier bytes of those
// that do not have them waiting already. These come from this user's history.
func (s *session) wayBack(p plan, files []remains) (back []int, earlier map[int][]byte, ok bool) {
	var saved record
	if h, err := s.place.history(string(p.Entry)); err == nil {
		saved = h.find(p.Save)
	}
	earlier = map[int][]byte{}
	for i, f := range slices.Backward(files) {
		if !f.replaced {
			continue
		}
		if f.now != p.Files[i].New {
			return nil, nil, false
		}
		back = append(back, i)
		if s.place.holds(p.temp(i, f.path, oldSide), p.Files[i].Old) {
			continue
		}
		now, err := os.ReadFile(f.path)
		if err != nil || len(saved.Files) != len(files) {
			return nil, nil, false
		}
		d := saved.Files[i]
		if p.Restore {
			d = d.reversed()
		}
		if earlier[i], ok = d.undo(now); !ok {
			return nil, nil, false
		}
	}
	return back, earlier, true
}

func renameAll(p plan, paths []string, which []int, from side) error {
	for _, i := range which {
		if err := rename(p.temp(i, paths[i], from), paths[i]); err != nil {
			return replaceError(paths[i], err)
		}
	}
	return nil
}
