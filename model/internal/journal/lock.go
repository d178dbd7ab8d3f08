package journal

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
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

	books []*share
	// histories are the books, and the zip that holds them if the save is in its history too.
	histories []*share
	plan      plan
	work      work
}

// transaction is the sessions of one save, in the order in which they are locked and written.
type transaction []*session

func (p place) lock() (*session, error) {
	if err := checkWritable(p.dir); err != nil {
		return nil, err
	}
	path := p.marker()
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

// begin locks the folders and zips of some books, settling any unfinished save of theirs first.
// All writers lock in the order of the paths, so that no two wait for each other.
func begin(books []*share) (transaction, error) {
	books = slices.Clone(books)
	slices.SortStableFunc(books, func(a, b *share) int { return strings.Compare(a.place.root, b.place.root) })
	var t transaction
	for next := 0; next < len(books); {
		b := books[next]
		if len(t) == 0 || t[len(t)-1].place.root != b.place.root {
			s, err := b.place.lock()
			if err != nil {
				t.end()
				return nil, err
			}
			// A used marker is never emptied: a copy of the book may share it through a hard link.
			if t = append(t, s); !s.unused() {
				s.unfinished = true
				t.end()
				if _, err := b.place.recover(); err != nil {
					return nil, err
				}
				t, next = nil, 0
				continue
			}
		}
		t[len(t)-1].books = append(t[len(t)-1].books, b)
		next++
	}
	return t, nil
}

func (s *session) unused() bool {
	info, err := s.marker.Stat()
	return err == nil && info.Size() == 0
}

// end ignores a marker that cannot be removed, since the next writer removes it.
func (t transaction) end() { _ = t.release() }

func (t transaction) release() (first error) {
	for _, s := range t {
		s.work.close()
		first = cmp.Or(first, msg.IO(s.marker.Name(), s.release()))
	}
	return first
}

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

// lockUnfinished locks all that is left of the interrupted save whose marker is at p, and reads the plans.
// It goes on to another folder or zip only if the marker there belongs to the same save.
func (p place) lockUnfinished() (transaction, error) {
	own, err := p.lockWithPlan()
	if err != nil {
		return nil, err
	}
	set := own.plan.Set
	if !slices.ContainsFunc(set, func(m setMember) bool { return m.Save == own.plan.Save }) {
		return transaction{own}, nil
	}
	transaction{own}.end() // to be locked again in its turn
	var t transaction
	for _, m := range set {
		at, err := p, error(nil)
		if m.Save != own.plan.Save {
			at, err = locate(Target{Root: p.path(string(m.Root)), Zip: m.Zip})
		}
		if err != nil || !exists(at.marker()) || slices.ContainsFunc(t, func(s *session) bool { return s.place.root == at.root }) {
			continue
		}
		s, err := at.lockWithPlan()
		switch {
		case err != nil:
			t.end()
			return nil, err
		case s.plan.Save == "" || at.root == p.root || s.plan.Save == m.Save && len(s.plan.Set) > 0:
			t = append(t, s)
		default:
			transaction{s}.end()
		}
	}
	return t, nil
}

func (p place) lockWithPlan() (*session, error) {
	s, err := p.lock()
	if err != nil {
		return nil, err
	}
	s.unfinished = true
	if s.plan, err = s.readPlan(); err != nil {
		transaction{s}.end()
		return nil, err
	}
	return s, nil
}
