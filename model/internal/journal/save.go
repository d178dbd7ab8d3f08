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
	record record
	source *os.File // the zip that files are copied from, if any
}

// replacement is one file on disk: a file of the book, or the whole zip.
type replacement struct {
	name     string
	seen     fs.FileInfo // as it was when it was checked
	old, new digest
	write    content
	oldBytes []byte             // nil for a zip, which is alone in its save and so is never put back
	reread   func(string) error // checks the written file, if not nil
}

func (w work) close() {
	if w.source != nil {
		w.source.Close()
	}
}

// run carries out w. The order of its steps is what recovery relies on: the plan
// comes first; temporary files are made, and later renamed, from first to last;
// and none is renamed until all of them, and the history, are safely on disk.
func (s *session) run(w work, p plan, keepHistory func() error) error {
	p.Format, p.Entry = format, []byte(s.place.entry)
	paths := make([]string, len(w.files))
	for i, f := range w.files {
		p.Files = append(p.Files, plannedFile{Name: []byte(f.name), Old: f.old, New: f.new})
		paths[i] = s.place.path(f.name)
	}
	s.unfinished = true
	err := s.stage(w, p, paths)
	if err == nil {
		err = keepHistory()
	}
	w.close()
	if err == nil {
		err = checkUnmoved(w.files, paths)
	}
	if err != nil {
		_ = s.settle(p, paths, Undone) // the book is old, and what is left awaits recovery
		return err
	}
	for i, path := range paths {
		if err := rename(p.temp(i, path, newSide), path); err != nil {
			return s.putBack(w.files[:i], p, paths, replaceError(path, err))
		}
	}
	_ = s.settle(p, paths, Completed) // the book is new, and what is left awaits recovery
	return nil
}

func (s *session) stage(w work, p plan, paths []string) error {
	if err := s.writePlan(p); err != nil {
		return msg.IO(s.place.root, err)
	}
	for i, f := range w.files {
		temp := p.temp(i, paths[i], newSide)
		err := writeNew(temp, paths[i], f.write)
		if err == nil && f.reread != nil {
			err = f.reread(temp)
		}
		if err != nil {
			return msg.IO(paths[i], err)
		}
	}
	return msg.IO(s.place.root, syncFolders(paths...))
}

// checkUnmoved catches a program that knows nothing of our lock and wrote while
// the temporary files were made, which for a large zip takes a while.
func checkUnmoved(files []replacement, paths []string) error {
	for i, f := range files {
		now, err := os.Stat(paths[i])
		if err != nil || now.Size() != f.seen.Size() || !now.ModTime().Equal(f.seen.ModTime()) {
			return msg.Wrap(ErrChanged, "journal.changed", "path", paths[i])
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

// putBack undoes the files that were replaced before cause stopped the save.
func (s *session) putBack(replaced []replacement, p plan, paths []string, cause error) error {
	earlier := map[int][]byte{}
	for i, f := range replaced {
		earlier[i] = f.oldBytes
	}
	err := stageOld(p, paths, earlier)
	for i := len(replaced) - 1; i >= 0 && err == nil; i-- {
		err = rename(p.temp(i, paths[i], oldSide), paths[i])
	}
	if err != nil {
		return msg.Wrap(errors.Join(ErrInterrupted, cause), "journal.stuck", "path", s.place.root, "cause", cause.Error())
	}
	_ = s.settle(p, paths, Undone) // as in run
	return cause
}

// stageOld writes the earlier bytes of the given files. The way forward stays
// open until it returns, so a crash at any moment leaves one way or the other.
func stageOld(p plan, paths []string, earlier map[int][]byte) error {
	var temps []string
	for i, path := range paths {
		data, wanted := earlier[i]
		if !wanted {
			continue
		}
		temp := p.temp(i, path, oldSide)
		if err := remove(temp); err != nil {
			return err
		}
		if err := writeNew(temp, path, bytesContent(data)); err != nil {
			return err
		}
		temps = append(temps, temp)
	}
	return syncFolders(temps...)
}

// settle makes the outcome last, clears up, and only then lets the marker go.
// An empty path is that of a file whose folder is gone.
func (s *session) settle(p plan, paths []string, outcome Outcome) error {
	if err := syncFolders(slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == "" })...); err != nil {
		return err
	}
	for i, path := range slices.Backward(paths) {
		if path == "" {
			continue
		}
		if err := errors.Join(remove(p.temp(i, path, oldSide)), remove(p.temp(i, path, newSide))); err != nil {
			return err
		}
	}
	if p.Restore && outcome == Completed || !p.Restore && outcome == Undone {
		if h, err := s.place.history(string(p.Entry)); err == nil {
			h.drop(p.Save)
		}
	}
	s.unfinished = false
	return nil
}
