package journal

import (
	"compress/gzip"
	"encoding/gob"
	"io"
	"os"
	"slices"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/patch"
)

// record is one save in a book's history. It is stored as a gob in a gzip stream,
// whose checksum shows damage.
type record struct {
	Saved time.Time
	Files []delta
	Zip   *zipPatch // leads from the saved zip back to the very bytes of the earlier one
	Books int       // in the history of a whole zip, how many of its books were saved
}

// delta holds the stretch of a file that a save changed. The rest need not be
// kept, since a save is taken back only from a file that is still as it left it.
type delta struct {
	Name             string
	Old, New         digest
	Start            int
	OldPart, NewPart []byte
	Edits            patch.Edits // in place of the stretch, for a file that was spliced
}

func newDelta(c Change) delta {
	shorter := min(len(c.Old), len(c.New))
	start, tail := 0, 0
	for start < shorter && c.Old[start] == c.New[start] {
		start++
	}
	for start+tail < shorter && c.Old[len(c.Old)-1-tail] == c.New[len(c.New)-1-tail] {
		tail++
	}
	return delta{
		Name: c.Name, Old: digestOf(c.Old), New: digestOf(c.New), Start: start,
		OldPart: c.Old[start : len(c.Old)-tail], NewPart: c.New[start : len(c.New)-tail],
	}
}

func (d delta) reversed() delta {
	d.Old, d.New, d.OldPart, d.NewPart = d.New, d.Old, d.NewPart, d.OldPart
	if d.Edits != nil {
		d.Edits = d.Edits.Reversed()
	}
	return d
}

// undo returns the earlier bytes, if now holds the saved ones.
func (d delta) undo(now []byte) ([]byte, bool) {
	end := d.Start + len(d.NewPart)
	if d.Start < 0 || end > len(now) || digestOf(now) != d.New {
		return nil, false
	}
	earlier := slices.Concat(now[:d.Start], d.OldPart, now[end:])
	return earlier, digestOf(earlier) == d.Old
}

func (r record) format() int {
	if slices.ContainsFunc(r.Files, func(d delta) bool { return d.Edits != nil }) {
		return splicedFormat
	}
	return format
}

func (r record) write(w io.Writer) error {
	packed := gzip.NewWriter(w)
	if err := gob.NewEncoder(packed).Encode(r); err != nil {
		return err
	}
	return packed.Close()
}

func readRecord(path string) (record, error) {
	f, err := os.Open(path)
	if err != nil {
		return record{}, msg.IO(path, err)
	}
	defer f.Close()
	var r record
	packed, err := gzip.NewReader(f)
	if err == nil {
		err = gob.NewDecoder(packed).Decode(&r)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, packed) // the checksum is at the end
	}
	if err != nil {
		return record{}, msg.Wrap(err, "journal.damagedHistory", "path", path)
	}
	return r, nil
}
