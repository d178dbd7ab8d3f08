package journal

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
)

// history is the folder that holds one book's saves, a file each.
type history struct{ dir string }

// stored is a save's file. Its name gives its order, its id and its format.
type stored struct {
	path           string
	number, format int
	id             SaveID
}

var storedPattern = regexp.MustCompile(`^(\d{10})-(\w+)\.v(\d{1,6})$`)

// draftName is a record still being written. There is one writer, so one name does.
const draftName = "unfinished"

func (p place) history(entry string) (history, error) {
	dir, err := userdir.Data("history", shortHash(foldCase(p.root)+"\x00"+entry))
	return history{dir}, err
}

// list returns the saves, oldest first.
func (h history) list() ([]stored, error) {
	entries, err := os.ReadDir(h.dir)
	if err != nil && !os.IsNotExist(err) {
		return nil, msg.IO(h.dir, err)
	}
	var saves []stored
	for _, entry := range entries {
		if m := storedPattern.FindStringSubmatch(entry.Name()); m != nil {
			s := stored{path: filepath.Join(h.dir, entry.Name()), id: SaveID(m[2])}
			s.number, _ = strconv.Atoi(m[1])
			s.format, _ = strconv.Atoi(m[3])
			saves = append(saves, s)
		}
	}
	return saves, nil
}

func (h history) add(id SaveID, r record) error {
	if err := h.write(id, r); err != nil {
		return msg.Wrap(err, "journal.noRecord", "cause", msg.IO(filepath.Dir(h.dir), err).Error(), "variable", userdir.Override)
	}
	return nil
}

func (h history) write(id SaveID, r record) error {
	if err := os.MkdirAll(h.dir, 0o700); err != nil {
		return err
	}
	saves, err := h.list()
	if err != nil {
		return err
	}
	number := 1
	if len(saves) > 0 {
		number = saves[len(saves)-1].number + 1
	}
	draft := filepath.Join(h.dir, draftName)
	if err := remove(draft); err != nil {
		return err
	}
	if err := writeNew(draft, "", r.write); err != nil {
		return err
	}
	if err := rename(draft, filepath.Join(h.dir, fmt.Sprintf("%010d-%s.v%d", number, id, r.format()))); err != nil {
		return err
	}
	if number == 1 {
		return syncFolders(draft, h.dir)
	}
	return syncFolders(draft)
}

// find returns an empty record if the save is not there or cannot be read.
func (h history) find(id SaveID) record {
	saves, _ := h.list()
	for _, s := range saves {
		if s.id == id && s.format <= splicedFormat {
			r, _ := readRecord(s.path)
			return r
		}
	}
	return record{}
}

// drop forgets a save that is not in the book. It may fail, as lastSave passes over such a save.
func (h history) drop(id SaveID) {
	saves, _ := h.list()
	for _, s := range saves {
		if s.id == id && s.format <= splicedFormat {
			_ = remove(s.path)
		}
	}
	_ = remove(filepath.Join(h.dir, draftName))
	_ = os.Remove(h.dir) // only if empty
}

// dropAfter forgets the saves that lastSave passed over to reach id. Once that
// is taken back, they could no longer be told from changes made by someone else.
func (h history) dropAfter(id SaveID) error {
	saves, err := h.list()
	for _, s := range slices.Backward(saves) {
		if s.id == id {
			break
		}
		if err := remove(s.path); err != nil {
			return msg.IO(s.path, err)
		}
	}
	return err
}
