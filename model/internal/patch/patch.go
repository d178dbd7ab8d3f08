// Package patch makes small changes to a file that is too large to hold in memory.
package patch

import (
	"bytes"
	"errors"
	"io"
)

// ErrMismatch means that a file does not hold what an edit replaces.
var ErrMismatch = errors.New("the file is not the one that the edits were made for")

// Edit replaces the bytes Old, which stand at the offset At, with New.
type Edit struct {
	At       int64
	Old, New []byte
}

// Edits are in file order, and do not overlap.
type Edits []Edit

// Growth returns the number of bytes that the edits add.
func (edits Edits) Growth() int64 {
	var growth int64
	for _, e := range edits {
		growth += int64(len(e.New) - len(e.Old))
	}
	return growth
}

// End returns the offset from which the file is left as it is.
func (edits Edits) End() int64 {
	if len(edits) == 0 {
		return 0
	}
	last := edits[len(edits)-1]
	return last.At + int64(len(last.Old))
}

// Reversed returns the edits that lead back from the changed file.
func (edits Edits) Reversed() Edits {
	back := make(Edits, len(edits))
	var shift int64
	for i, e := range edits {
		back[i] = Edit{e.At + shift, e.New, e.Old}
		shift += int64(len(e.New) - len(e.Old))
	}
	return back
}

// Apply copies a file from r to w, changed by the edits.
func (edits Edits) Apply(w io.Writer, r io.Reader) error {
	var at int64
	for _, e := range edits {
		if e.At < at {
			return ErrMismatch
		}
		old := make([]byte, len(e.Old))
		_, err := io.CopyN(w, r, e.At-at)
		if err == nil {
			_, err = io.ReadFull(r, old)
		}
		switch {
		case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || err == nil && !bytes.Equal(old, e.Old):
			return ErrMismatch
		case err != nil:
			return err
		}
		if _, err := w.Write(e.New); err != nil {
			return err
		}
		at = e.At + int64(len(old))
	}
	_, err := io.Copy(w, r)
	return err
}
