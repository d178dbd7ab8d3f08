package book

import (
	"context"
	"strings"
	"time"

	"github.com/aymanbagabas/go-udiff"

	"dtbmeta/internal/meter"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/journal"
	"dtbmeta/model/internal/patch"
	"dtbmeta/model/internal/store"
)

// The errors of saving and restoring that a caller may want to tell apart.
var (
	// ErrChanged means that someone else has changed a file.
	ErrChanged = journal.ErrChanged
	// ErrNoHistory means that there is no earlier version to restore.
	ErrNoHistory = journal.ErrNoHistory
)

// SaveID names one save in a book's history.
type SaveID string

// Plan is the new bytes of the files that a save or a restore changes.
type Plan struct {
	Location Location
	// Files is empty when there is nothing to write.
	Files []FileChange
}

// FileChange is one file before and after.
type FileChange struct {
	// Name is the file's name as seen from the book's folder.
	Name string
	// Old and New are the whole file, or of an audio file the parts of its tag that change.
	Old, New []byte
	// Shared is set for a disc's discinfo.html. Another book's save may change it first, so Old and New only show what is meant.
	Shared bool

	stored   string
	from, to charset.Encoding
	retitle  retitle
	// edits change an audio file of that size.
	edits patch.Edits
	size  int64
}

// Diff returns the change as a unified diff of the decoded text, or of the values in a tag.
func (c FileChange) Diff() string {
	if c.edits != nil {
		return c.tagDiff()
	}
	text := func(raw []byte, e charset.Encoding) string {
		decoded := string(charset.DecodeAs(raw, e).UTF8)
		return strings.ToValidUTF8(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(decoded), "\uFFFD")
	}
	return udiff.Unified("a/"+c.Name, "b/"+c.Name, text(c.Old, c.from), text(c.New, c.to))
}

// respell gives the changes of a zip the names that its members are stored under.
func (l Location) respell(changes []journal.Change) {
	if !l.Zip {
		return
	}
	names := make([]string, len(changes))
	for i, c := range changes {
		names[i] = c.Name
	}
	for i, name := range store.Stored(l.Root, names...) {
		changes[i].Name = name
	}
}

func (l Location) target() journal.Target {
	if l.Zip {
		l.Entry = store.Stored(l.Root, l.Entry)[0]
	}
	return journal.Target{Root: l.Root, Zip: l.Zip, Entry: l.Entry}
}

// Commit writes all the files or none, and keeps their earlier bytes.
func (p *Plan) Commit() (SaveID, error) {
	saved, err := Commit(context.Background(), p)
	if err != nil {
		return "", err
	}
	return saved[0].ID, nil
}

// Saved names a save of a book.
type Saved struct {
	Location Location
	ID       SaveID
}

// Commit writes all the files of several books or none, even if the program is
// killed, and keeps their earlier bytes. A zip is written once for all its books.
// The context is for progress alone: a save that has begun is not stopped.
func Commit(ctx context.Context, plans ...*Plan) ([]Saved, error) {
	saves := make([]journal.Save, len(plans))
	var retitles []retitle
	for i, p := range plans {
		saves[i].Target = p.Location.target()
		for _, f := range p.Files {
			if f.Shared {
				retitles = append(retitles, f.retitle)
				continue
			}
			saves[i].Changes = append(saves[i].Changes, journal.Change{Name: f.stored, Old: f.Old, New: f.New, Edits: f.edits, Size: f.size})
		}
		p.Location.respell(saves[i].Changes)
		defer store.Forget(p.Location.Root)
	}
	joinSums(saves)
	if len(retitles) > 0 {
		discs.Lock()
		defer discs.Unlock()
		pages, err := discSaves(retitles)
		if err != nil {
			return nil, err
		}
		saves = append(saves, pages...)
	}
	ids, err := journal.Commit(journal.Progress(meter.From(ctx)), saves...)
	ids = ids[:min(len(ids), len(plans))]
	saved := make([]Saved, len(ids))
	for i, id := range ids {
		saved[i] = Saved{plans[i].Location, SaveID(id)}
	}
	return saved, err
}

// Version is a book as it was before a save.
type Version struct {
	ID    SaveID
	Saved time.Time
	// Files leads from the book as it is to the earlier version.
	Files []FileChange
}

// Previous returns what Restore would bring back, and writes nothing.
func Previous(l Location) (Version, error) {
	v, err := journal.Previous(l.target())
	return l.version(v), err
}

// Restore takes back the last save, unless a file has been changed since. If only is not empty, it must be that save.
func Restore(l Location, only SaveID) (Version, error) {
	versions, err := RestoreAll(context.Background(), Saved{l, only})
	if err != nil {
		return Version{}, err
	}
	return versions[0], nil
}

// RestoreAll is Restore for several books, all of them or none. The context is as for Commit.
func RestoreAll(ctx context.Context, saves ...Saved) ([]Version, error) {
	targets := make([]journal.Saved, len(saves))
	for i, s := range saves {
		targets[i] = journal.Saved{Target: s.Location.target(), ID: journal.SaveID(s.ID)}
	}
	restored, err := journal.Restore(journal.Progress(meter.From(ctx)), targets...)
	for _, s := range saves {
		store.Forget(s.Location.Root)
	}
	versions := make([]Version, len(restored))
	for i, v := range restored {
		versions[i] = saves[i].Location.version(v)
	}
	restoreDiscs(saves, versions)
	return versions, err
}

// decodeAlone reads a file with no help from the rest of its book.
func decodeAlone(raw []byte) charset.Text { return charset.Decode(raw).Reconsider(charset.Clues{}) }

func (l Location) version(v journal.Version) Version {
	version := Version{ID: SaveID(v.ID), Saved: v.Saved}
	for _, c := range v.Changes {
		if c.Edits != nil {
			version.Files = append(version.Files, tagChange(l.short(c.Name), c.Name, c.Edits, c.Size))
			continue
		}
		version.Files = append(version.Files, FileChange{
			Name: l.short(c.Name), Old: c.Old, New: c.New, stored: c.Name, from: decodeAlone(c.Old).Encoding, to: decodeAlone(c.New).Encoding,
		})
	}
	return version
}

// Recovery is what became of a save that had been cut short.
type Recovery uint8

// The outcomes of Recover.
const (
	NothingToRecover Recovery = iota
	SaveCompleted
	SaveUndone
)

// Recover completes or undoes a save that was cut short. Call it before opening a book that may be written.
func Recover(l Location) (Recovery, error) {
	if !journal.Interrupted(l.target()) {
		return NothingToRecover, nil
	}
	outcome, err := journal.Recover(l.target())
	switch outcome {
	case journal.Completed:
		return SaveCompleted, err
	case journal.Undone:
		return SaveUndone, err
	default:
		return NothingToRecover, err
	}
}
