package book

import (
	"bytes"
	"context"
	"os"
	"path"
	"path/filepath"
	"sync"
	"time"

	"dtbmeta/internal/disk"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/store"
)

// Volume is a book's place in a set. The zero Volume is a book that does not say.
type Volume struct {
	Number, Of int
	// Linked is set when the NCC has links into other volumes.
	Linked bool
}

// InSet reports whether the book is one volume of several.
func (v Volume) InSet() bool { return v.Of > 1 || v.Linked }

func (b *Book) readVolume(s store.Store) Volume {
	stated, linked := b.family().volume(b, s)
	v := Volume{Linked: linked}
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
	// discs holds, for each folder, a func() bool that tells whether it has a discinfo.html.
	discs sync.Map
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
		if ctx.Err() != nil || !e.IsDir() && (!disk.IsFile(e.Type()) || !store.HasExt(e.Name(), ".zip")) {
			continue
		}
		found, _ := Find(filepath.Join(dir, e.Name()))
		for _, l := range found {
			if b, ok := openVolume(l); ok {
				volumes = append(volumes, shelve(b))
			}
		}
	}
	return volumes
}

func openVolume(l Location) (*Book, bool) {
	s, err := l.open()
	if err != nil {
		return nil, false
	}
	defer s.Close()
	if !mayBeVolume(s, l) {
		return nil, false
	}
	b, err := open(s, l, "")
	return b, err == nil && b.Volume.Of > 1
}

// mayBeVolume spares most of a library a second parse, by a glance at the head of an NCC.
func mayBeVolume(s store.Store, l Location) bool {
	name, found := s.Find(path.Clean(store.Slashed(l.Entry)))
	if !store.HasExt(l.Entry, ".html", ".htm") || found != store.Exact {
		return true
	}
	buffer := buffers.Get().(*[]byte)
	defer buffers.Put(buffer)
	raw, err := s.Read(name, *buffer)
	if err != nil {
		return false
	}
	for scan := markup.NewScanner(charset.Decode(raw).UTF8, 0); scan.Next(); {
		switch {
		case scan.Kind != markup.StartTag:
		case scan.Is("body"):
			return false
		case scan.Is("meta") && bytes.Contains(bytes.ToLower(scan.Raw("name")), []byte("setinfo")):
			_, of, _ := catalog.ParseVolume(scan.Value("content"))
			return of > 1
		}
	}
	return false
}

// siblings finds the other volumes of a book's set among the folders and zips beside it.
func (s *Shelf) siblings(ctx context.Context, b *Book) []Sibling {
	if b.Volume.Of < 2 {
		return nil
	}
	set := shelve(b).setAmong(s.volumesIn(ctx, filepath.Dir(b.Location.Root)))
	if len(set)+1 == b.Volume.Of && family.Of(b.Standard).NCC {
		for i := range set {
			set[i].Time, set[i].Timed = ownTime(ctx, set[i].Location)
		}
	}
	return set
}

func ownTime(ctx context.Context, l Location) (time.Duration, bool) {
	s, err := l.open()
	if err != nil {
		return 0, false
	}
	defer s.Close()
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
