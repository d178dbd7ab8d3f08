package journal

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"dtbmeta/internal/msg"
)

// work is a save or restore that has been checked and is ready to be written.
type work struct {
	files  []replacement
	deltas []delta   // one for each change
	back   *zipPatch // leads from the written zip to the present one
	source *os.File  // the zip that files are copied from, if any
}

// replacement is one file on disk: a file of the book, or the whole zip.
type replacement struct {
	name     string
	seen     fs.FileInfo // as it was when it was checked
	old, new digest
	write    content
	writeOld content            // for putting it back once it has been replaced
	reread   func(string) error // checks the written file, if not nil
}

func (w work) close() {
	if w.source != nil {
		w.source.Close()
	}
}

// run carries out the sessions' work. The order of its steps is what recovery relies on:
// the plans come first; temporary files are made, and later renamed, from first to last;
// and none is renamed until all of them, and the histories, are safely on disk.
func (t transaction) run(keepHistory func(*session) error) error {
	t.makePlans()
	var files []target
	for _, s := range t {
		s.unfinished = true
		for i, planned := range s.plan.Files {
			files = append(files, target{planned, s, i, s.place.path(string(planned.Name))})
		}
	}
	if err := t.stage(files, keepHistory); err != nil {
		_ = t.settle(files, Undone) // the books are old, and what is left awaits recovery
		return err
	}
	for i, f := range files {
		if err := rename(f.temp(newSide), f.path); err != nil {
			return t.putBack(files, i, replaceError(f.path, err))
		}
	}
	_ = t.settle(files, Completed) // the books are new, and what is left awaits recovery
	return nil
}

func (f target) replacement() replacement { return f.session.work.files[f.number] }

func (t transaction) stage(files []target, keepHistory func(*session) error) error {
	for _, s := range t {
		if err := s.writePlan(); err != nil {
			return msg.IO(s.place.root, err)
		}
	}
	for _, f := range files {
		r := f.replacement()
		err := writeNew(f.temp(newSide), f.path, r.write)
		if err == nil && r.reread != nil {
			err = r.reread(f.temp(newSide))
		}
		if err != nil {
			return msg.IO(f.path, err)
		}
	}
	if err := syncFolders(pathsOf(files)...); err != nil {
		return msg.IO(t[0].place.root, err)
	}
	for _, s := range t {
		if err := keepHistory(s); err != nil {
			return err
		}
		s.work.close()
	}
	return checkUnmoved(files)
}

func pathsOf(files []target) []string {
	var paths []string
	for _, f := range files {
		if f.path != "" {
			paths = append(paths, f.path)
		}
	}
	return paths
}

// checkUnmoved catches a program that knows nothing of our lock and wrote while
// the temporary files were made, which for a large zip takes a while.
func checkUnmoved(files []target) error {
	for _, f := range files {
		now, err := os.Stat(f.path)
		if seen := f.replacement().seen; err != nil || now.Size() != seen.Size() || !now.ModTime().Equal(seen.ModTime()) {
			return msg.Wrap(ErrChanged, "journal.changed", "path", f.path)
		}
	}
	return nil
}

func replaceError(path string, err error) error {
	if heldOpen(err) {
		return msg.Wrap(err, "io.busy", "path", path)
	}
	return msg.IO(path, err)
}

// putBack undoes the first files, which were replaced before cause stopped the save.
func (t transaction) putBack(files []target, replaced int, cause error) error {
	earlier := map[int]content{}
	for i, f := range files[:replaced] {
		earlier[i] = f.replacement().writeOld
	}
	err := stageOld(files, earlier)
	for i := replaced - 1; i >= 0 && err == nil; i-- {
		err = rename(files[i].temp(oldSide), files[i].path)
	}
	if err != nil {
		return msg.Wrap(errors.Join(ErrInterrupted, cause), "journal.stuck", "path", t[0].place.root, "cause", cause.Error())
	}
	_ = t.settle(files, Undone) // as in run
	return cause
}

// stageOld writes the earlier bytes of the given files. The way forward stays
// open until it returns, so a crash at any moment leaves one way or the other.
func stageOld(files []target, earlier map[int]content) error {
	var temps []string
	for i, f := range files {
		if earlier[i] == nil {
			continue
		}
		temp := f.temp(oldSide)
		if err := remove(temp); err != nil {
			return err
		}
		if err := writeNew(temp, f.path, earlier[i]); err != nil {
			return err
		}
		temps = append(temps, temp)
	}
	return syncFolders(temps...)
}

// settle makes the outcome last, clears up, and only then lets the markers go.
func (t transaction) settle(files []target, outcome Outcome) error {
	if err := syncFolders(pathsOf(files)...); err != nil {
		return err
	}
	for _, f := range slices.Backward(files) {
		if f.path == "" {
			continue
		}
		if err := errors.Join(remove(f.temp(oldSide)), remove(f.temp(newSide))); err != nil {
			return err
		}
	}
	for _, s := range t {
		if p := s.plan; p.Restore && outcome == Completed || !p.Restore && outcome == Undone {
			for _, save := range p.saves() {
				if h, err := s.place.history(string(save.Entry)); err == nil {
					h.drop(save.Save)
				}
			}
		}
		s.unfinished = false
	}
	return nil
}
