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

// format is the version of the marker and of the history's files.
const format = 1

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

// temp returns where one side of file i, which is at path, waits to be renamed over it.
func (p plan) temp(i int, path string, s side) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf("%s%s-%d.%s", ours, p.Save, i, s))
}

func (s *session) writePlan(p plan) error {
	err := fill(s.marker, func(w io.Writer) error { return json.NewEncoder(w).Encode(p) })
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
	if json.NewDecoder(bytes.NewReader(data)).Decode(&head) == nil && head.Format > format {
		return plan{}, msg.Err("journal.newerSave", "path", s.place.root)
	}
	var p plan
	if json.Unmarshal(data, &p) != nil || !idPattern.MatchString(string(p.Save)) {
		return plan{}, nil
	}
	return p, nil
}
