package draft

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"slices"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/book"
)

// unsavedVersion is the version of the file in which unsaved edits are kept.
const unsavedVersion = 1

// Unsaved is a draft's edits, kept in the user's own folder in case the program
// stops. It shares nothing that changes with the draft.
type Unsaved struct {
	location book.Location
	record   unsavedRecord
}

type unsavedRecord struct {
	Version int       `json:"version"`
	Path    string    `json:"path"`
	Kept    time.Time `json:"kept"`
	// Main and Others identify the files that the edits were made on.
	Main     string      `json:"main"`
	Others   uint32      `json:"others"`
	Encoding string      `json:"encoding,omitempty"`
	Before   []book.Item `json:"before"`
	Edits    book.Edits  `json:"edits"`
}

// Unsaved returns the edits as they are now, to Keep. It does not touch the disk.
func (d *Draft) Unsaved() *Unsaved {
	b := d.Book()
	u := &Unsaved{b.Location, unsavedRecord{
		Version: unsavedVersion, Path: b.Location.Path(), Kept: time.Now(),
		Main: b.Fingerprint(), Encoding: b.ChosenEncoding(), Before: b.Items, Edits: d.state.Clone(),
	}}
	if d.contents != nil {
		u.record.Others = d.contents.Fingerprint()
	}
	return u
}

// Kept returns the time of the edits.
func (u *Unsaved) Kept() time.Time { return u.record.Kept }

func unsavedFile(l book.Location) (string, error) {
	sum := sha256.Sum256([]byte(l.Path()))
	return userdir.Data("unsaved", hex.EncodeToString(sum[:16])+".json")
}

// Keep writes the edits, in place of any that were kept for the book.
func (u *Unsaved) Keep() error {
	file, err := unsavedFile(u.location)
	if err != nil {
		return err
	}
	text, err := json.Marshal(u.record)
	if err != nil {
		return msg.IO(file, err)
	}
	return userdir.Write(file, text)
}

// Forget deletes the edits that were kept for a book. Call it once they are saved or given up.
func Forget(l book.Location) error {
	file, err := unsavedFile(l)
	if err != nil {
		return err
	}
	if err := os.Remove(file); !errors.Is(err, fs.ErrNotExist) {
		return msg.IO(file, err)
	}
	return nil
}

// FindUnsaved returns the edits that were kept for a book, or nil.
func FindUnsaved(l book.Location) (*Unsaved, error) {
	file, err := unsavedFile(l)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, msg.IO(file, err)
	}
	u := &Unsaved{location: l}
	err = json.Unmarshal(text, &u.record)
	switch {
	case u.record.Version > unsavedVersion:
		return nil, msg.Err("unsaved.newer", "file", file)
	case err != nil || u.record.Version < 1:
		return nil, msg.Wrap(err, "unsaved.damaged", "file", file)
	}
	return u, nil
}

// Resume makes kept edits again, as one undo step. Attach the Contents first, or
// repairs of the other files are left out. If the book has changed since, the edits are made field by field.
func (d *Draft) Resume(u *Unsaved) {
	r, b := u.record, d.Book()
	edits := r.Edits.Clone()
	if r.Main != b.Fingerprint() || r.Encoding != b.ChosenEncoding() || d.Dirty() {
		d.replay(r.Before, &book.State{Book: b, Schema: d.Schema(), Edits: edits}, nil)
		return
	}
	if d.contents == nil || d.contents.Fingerprint() != r.Others {
		edits.Repairs = slices.DeleteFunc(slices.Clone(edits.Repairs), func(repair book.Repair) bool { return repair.File != b.Main.Name })
	}
	// JSON cannot hold bytes that are not UTF-8, so an item that was not edited is taken from the book.
	for i, item := range edits.Items {
		untouched := slices.ContainsFunc(r.Before, func(old book.Item) bool { return old.ID == item.ID && old.Equal(item) })
		if original, ok := b.Original(item.ID); ok && untouched {
			edits.Items[i] = original
		}
	}
	d.change(Step{Label: msg.New("step.several")}, func() { d.state.Edits = edits })
}
