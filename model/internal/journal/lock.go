package journal

import (
	"errors"
	"io/fs"
	"os"
	"time"

	"dtbmeta/internal/msg"
)

// lockWait is how long a second writer waits for the first.
var lockWait = 3 * time.Second

// session is one writer's hold on a folder or zip.
//
// The lock is on the marker, a file that stands in the book only during a save. So
// it binds all users, on all computers that share the disk, and the system drops
// it when the writer dies. A marker that nobody holds is an interrupted save.
type session struct {
	place      place
	marker     *os.File
	unfinished bool // the marker holds a plan that must outlive this session
}

func lockTarget(t Target) (*session, error) {
	p, err := locate(t)
	if err != nil {
		return nil, err
	}
	if err := checkWritable(p.dir); err != nil {
		return nil, err
	}
	path := markerOf(Target{Root: p.root, Zip: p.zip})
	if err := before(opCreate, path); err != nil {
		return nil, msg.IO(p.root, err)
	}
	for deadline := time.Now().Add(lockWait); ; time.Sleep(10 * time.Millisecond) {
		marker, err := takeMarker(path)
		switch {
		case err == nil:
			return &session{place: p, marker: marker}, nil
		case (errors.Is(err, ErrBusy) || heldOpen(err)) && time.Now().Before(deadline):
			continue
		case errors.Is(err, ErrBusy):
			return nil, msg.Wrap(ErrBusy, "journal.busy", "path", p.root)
		case exists(path):
			return nil, msg.IO(path, err)
		case errors.Is(err, fs.ErrPermission):
			return nil, msg.Wrap(ErrReadOnly, "journal.readOnlyFolder", "path", p.dir)
		}
		return nil, msg.IO(p.root, err)
	}
}

// begin returns a session with an empty marker, on a book with no unfinished save.
func begin(t Target) (*session, error) {
	for {
		s, err := lockTarget(t)
		if err != nil {
			return nil, err
		}
		if info, err := s.marker.Stat(); err == nil && info.Size() == 0 {
			return s, nil
		}
		// A used marker is never emptied: a copy of the book may share it through a hard link.
		if _, err := s.recover(); err != nil {
			s.end()
			return nil, err
		}
		if err := s.release(); err != nil {
			return nil, msg.IO(s.marker.Name(), err)
		}
	}
}

// end ignores a marker that cannot be removed, since the next writer removes it.
func (s *session) end() { _ = s.release() }

func (s *session) release() error {
	defer s.marker.Close()
	if s.unfinished {
		return nil
	}
	if err := before(opRemove, s.marker.Name()); err != nil {
		return err
	}
	return dropMarker(s.marker)
}
