package book

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"dtbmeta/model/catalog"
)

// Volume is a book's place in a set. The zero Volume is a book that does not say.
type Volume struct {
	Number, Of int
	// Linked is set when the NCC has links into other volumes.
	Linked bool
}

// InSet reports whether the book is one volume of several.
func (v Volume) InSet() bool { return v.Of > 1 || v.Linked }

func (b *Book) readVolume(s store) Volume {
	var v Volume
	stated := b.first(catalog.SetInfo)
	if b.Main.Role == NCC {
		v.Linked = slices.ContainsFunc(b.parsed.links.links, func(l link) bool { return l.volume > 0 })
	} else {
		stated = b.medium(s)
	}
	if number, of, ok := catalog.ParseVolume(stated); ok {
		v.Number, v.Of = number, of
	}
	return v
}

// Sibling is another volume of a book's set.
type Sibling struct {
	Location Location
	Number   int
	Items    []Item
	// Time is the sum of the volume's own clips, if Timed. It is measured only when the set is whole.
	Time  time.Duration
	Timed bool
}

// Shelf remembers which books in each folder are volumes of sets, so that a scan
// of a library looks into each folder once. The zero Shelf is ready, and safe for concurrent use.
type Shelf struct {
	mutex   sync.Mutex
	folders map[string]func() []shelved
}

func (s *Shelf) volumesIn(ctx context.Context, dir string) []shelved {
	if s == nil {
		return findVolumes(ctx, dir)
	}
	s.mutex.Lock()
	if s.folders == nil {
		s.folders = map[string]func() []shelved{}
	}
	if s.folders[dir] == nil {
		s.folders[dir] = sync.OnceValue(func() []shelved { return findVolumes(ctx, dir) })
	}
	volumes := s.folders[dir]
	s.mutex.Unlock()
	return volumes()
}

// findVolumes passes over what it cannot read: the neighbours of a book may be anything.
func findVolumes(ctx context.Context, dir string) []shelved {
	var volumes []shelved
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if ctx.Err() != nil || !e.IsDir() && (!e.Type().IsRegular() || !hasExt(e.Name(), ".zip")) {
			continue
		}
		found, _ := Find(filepath.Join(dir, e.Name()))
		for _, l := range found {
			if b, err := Open(l, ""); err == nil && b.Volume.Of > 1 {
				volumes = append(volumes, shelve(b))
			}
		}
	}
	return volumes
}

// siblings finds the other volumes of a book's set among the folders and zips beside it.
func (s *Shelf) siblings(ctx context.Context, b *Book) []Sibling {
	if b.Volume.Of < 2 {
		return nil
	}
	set := shelve(b).setAmong(s.volumesIn(ctx, filepath.Dir(b.Location.Root)))
	if len(set)+1 == b.Volume.Of && b.Main.Role == NCC {
		for i := range set {
			set[i].Time, set[i].Timed = ownTime(ctx, set[i].Location)
		}
	}
	return set
}

func ownTime(ctx context.Context, l Location) (time.Duration, bool) {
	s, err := openStore(l)
	if err != nil {
		return 0, false
	}
	defer s.close()
	b, err := open(s, l, "")
	if err != nil {
		return 0, false
	}
	c, err := b.measureAlone(ctx, s)
	if err != nil {
		return 0, false
	}
	return c.Time, c.Timed
}
