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

var errNewer = errors.New("kept by a later release")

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
	Main     string `json:"main"`
	Others   uint32 `json:"others"`
	Encoding string `json:"encoding,omitempty"`
	// Before and UniqueBefore are the items and the unique-identifier attribute as they were read.
	Before       []book.Item `json:"before"`
	UniqueBefore string      `json:"uniqueBefore,omitempty"`
	Edits        book.Edits  `json:"edits"`
}

// sound reports whether the edits are such as a draft could have made.
func (r unsavedRecord) sound() bool {
	element := map[book.ItemID]bool{}
	for _, item := range r.Before {
		element[item.ID] = item.Element
	}
	seen := map[book.ItemID]bool{}
	for _, item := range r.Edits.Items {
		if was, old := element[item.ID]; item.ID <= 0 || seen[item.ID] || old && was != item.Element {
			return false
		}
		seen[item.ID] = true
	}
	return r.Main != "" && !slices.ContainsFunc(r.Edits.Repairs, func(repair book.Repair) bool { return repair.Spot < 0 })
}

// Unsaved returns the edits as they are now, to Keep. It does not touch the disk.
func (d *Draft) Unsaved() *Unsaved {
	b := d.Book()
	u := &Unsaved{b.Location, unsavedRecord{
		Version: unsavedVersion, Path: b.Location.Path(), Kept: time.Now(),
		Main: b.Fingerprint(), Encoding: b.ChosenEncoding(), Before: b.Items, UniqueBefore: d.opened().UniqueID, Edits: d.state.Clone(),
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

// replaceableFile is unsavedFile, unless a later release has kept edits there.
func replaceableFile(l book.Location) (string, error) {
	if _, err := FindUnsaved(l); errors.Is(err, errNewer) {
		return "", err
	}
	return unsavedFile(l)
}

// Keep writes the edits, in place of any that were kept for the book.
func (u *Unsaved) Keep() error {
	file, err := replaceableFile(u.location)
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
// Those of a later release are left as they are.
func Forget(l book.Location) error {
	file, err := replaceableFile(l)
	if errors.Is(err, errNewer) {
		return nil
	} else if err != nil {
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
		return nil, msg.Wrap(errNewer, "unsaved.newer", "file", file)
	case err != nil || u.record.Version < 1 || !u.record.sound():
		return nil, msg.Wrap(err, "unsaved.damaged", "file", file)
	}
	return u, nil
}

// Resume makes kept edits again, as one undo step. Attach the Contents first, or
// repairs of the other files are left out. If the book has changed since, the edits are made item by item.
func (d *Draft) Resume(u *Unsaved) {
	r, b := u.record, d.Book()
	edits := r.Edits.Clone()
	if r.Main != b.Fingerprint() || r.Encoding != b.ChosenEncoding() || d.Dirty() {
		d.replay(book.Edits{Items: r.Before, UniqueID: r.UniqueBefore}, edits, nil)
		return
	}
	if d.contents == nil || d.contents.Fingerprint() != r.Others {
		edits.Repairs = slices.DeleteFunc(slices.Clone(edits.Repairs), func(repair book.Repair) bool { return repair.File != b.Main.Name && repair.Kind != book.WriteTags })
	}
	// JSON cannot hold bytes that are not UTF-8, so an item that was not edited is taken from the book.
	before := map[book.ItemID]book.Item{}
	for _, item := range r.Before {
		before[item.ID] = item
	}
	for i, item := range edits.Items {
		if original, ok := b.Original(item.ID); ok && before[item.ID].Equal(item) {
			edits.Items[i] = original
		}
	}
	d.change(Step{Label: msg.New("step.several")}, func() { d.state.Edits = edits })
}
