package journal

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"regexp"

	"dtbmeta/internal/msg"
)

const (
	// format is the version of the history's files, and of the marker of one folder or zip.
	format = 1
	// setFormat is that of a marker with a Set, which a release that knows no sets must not settle alone.
	setFormat = 2
	// splicedFormat is that of a save in the history that has Edits, which a release that knows none cannot take back.
	splicedFormat = 2
)

// planLimit is far above the plan of any real book, at some 250 bytes a file.
const planLimit = 128 << 20

// plan is what the marker holds: enough for anyone to finish the save wherever
// the book is by then, and none of the book's bytes.
type plan struct {
	Format  int
	Save    SaveID
	Restore bool   // Save is being taken back
	Entry   []byte // names are bytes, because JSON would spoil one that is not UTF-8
	Files   []plannedFile
	// Others are the further histories that the save is in, when it is of several books in this folder or zip.
	Others []plannedSave `json:",omitempty"`
	// Set lists all the folders and zips of a save that spans several, in the order in which they are written.
	Set []setMember `json:",omitempty"`
}

type plannedSave struct {
	Save  SaveID
	Entry []byte
}

func (p plan) saves() []plannedSave { return append([]plannedSave{{p.Save, p.Entry}}, p.Others...) }

// setMember is a folder or zip whose own marker names Save.
type setMember struct {
	Root []byte // a slash path from the folder of the marker that lists it
	Zip  bool
	Save SaveID
}

type plannedFile struct {
	Name     []byte
	Old, New digest
}

// digest identifies the contents of a file.
type digest string

func digestOf(data []byte) digest {
	sum := sha256.Sum256(data)
	return digest(hex.EncodeToString(sum[:]))
}

var idPattern = regexp.MustCompile(`^[0-9a-f]{16}$`)

func newID() SaveID {
	var random [8]byte
	_, _ = rand.Read(random[:]) // documented never to fail
	return SaveID(hex.EncodeToString(random[:]))
}

// side is one of the two states between which a save moves a file.
type side string

const (
	oldSide side = "old"
	newSide side = "new"
)

// target is one file of a plan, at its place on the disk.
type target struct {
	plannedFile
	session *session
	number  int    // in the session's plan
	path    string // empty if its folder is gone or lies outside the book
}

// temp returns where one side of the file waits to be renamed over it.
func (f target) temp(s side) string {
	return filepath.Join(filepath.Dir(f.path), fmt.Sprintf("%s%s-%d.%s", ours, f.session.plan.Save, f.number, s))
}

// makePlans fills in each session's plan from its work.
func (t transaction) makePlans() {
	for _, s := range t {
		first := s.histories[0]
		s.plan.Format, s.plan.Save, s.plan.Entry = format, first.id, []byte(first.place.entry)
		for _, b := range s.histories[1:] {
			s.plan.Others = append(s.plan.Others, plannedSave{b.id, []byte(b.place.entry)})
		}
		for _, f := range s.work.files {
			s.plan.Files = append(s.plan.Files, plannedFile{Name: []byte(f.name), Old: f.old, New: f.new})
		}
	}
	if len(t) == 1 {
		return
	}
	for _, s := range t {
		s.plan.Format = setFormat
		for _, other := range t {
			// No such path leads to another drive, where links may have put a volume. That one settles alone.
			if root, err := filepath.Rel(s.place.dir, other.place.root); err == nil {
				s.plan.Set = append(s.plan.Set, setMember{[]byte(filepath.ToSlash(root)), other.place.zip, other.plan.Save})
			}
		}
	}
}

func (s *session) writePlan() error {
	err := fill(s.marker, func(w io.Writer) error { return json.NewEncoder(w).Encode(s.plan) })
	if err != nil {
		return err
	}
	return syncFolders(s.marker.Name())
}

// readPlan returns a plan with no files if the marker was not written to its
// end, in which case the save had touched nothing else.
func (s *session) readPlan() (plan, error) {
	data, err := io.ReadAll(io.NewSectionReader(s.marker, 0, planLimit))
	if err != nil {
		return plan{}, msg.IO(s.marker.Name(), err)
	}
	var head struct{ Format int }
	if json.NewDecoder(bytes.NewReader(data)).Decode(&head) == nil && head.Format > setFormat {
		return plan{}, msg.Err("journal.newerSave", "path", s.place.root)
	}
	var p plan
	if json.Unmarshal(data, &p) != nil || !idPattern.MatchString(string(p.Save)) {
		return plan{}, nil
	}
	return p, nil
}
