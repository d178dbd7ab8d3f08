package library

import (
	"errors"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Edit changes one book's draft, and may return notes for the user. An error leaves
// the book as it is. An Edit is called on several goroutines at once, and for each
// book twice, to preview and to apply: it must make the same changes both times.
type Edit func(*draft.Draft) (notes []msg.Text, err error)

// ErrSkipped is wrapped by an Edit's error to say that the edit is not for this book, which is no failure.
var ErrSkipped = errors.New("book skipped")

// Assign returns the edit that makes assignments as draft.Assign does: set, fill if
// empty, add or remove. A book is skipped if it is to get a field that only other standards have.
func Assign(force bool, assignments ...draft.Assignment) Edit {
	return func(d *draft.Draft) ([]msg.Text, error) {
		var possible []draft.Assignment
		var skipped error
		for _, a := range assignments {
			if err := lacking(d, a.Name); err == nil {
				possible = append(possible, a)
			} else if skipped = err; a.Action != draft.Delete {
				return nil, err
			}
		}
		if len(possible) == 0 {
			return nil, skipped
		}
		return d.Assign(force, possible...)
	}
}

// lacking returns an error that wraps ErrSkipped if a name is a field of other standards alone.
func lacking(d *draft.Draft, name string) error {
	if _, _, err := d.Resolve(name); !errors.Is(err, draft.ErrUnknownName) {
		return nil
	}
	if label := labelElsewhere(d, name); label != "" {
		return msg.Wrap(ErrSkipped, "library.lacksField", "standard", d.Book().Standard.String(), "field", label)
	}
	return nil
}

// labelElsewhere returns the label of the field that a name stands for in any standard, or "".
func labelElsewhere(d *draft.Draft, name string) string {
	for _, standard := range catalog.Standards() {
		if f := d.Schema().Profile.For(standard).Lookup(name); f != nil {
			return f.Label()
		}
	}
	return ""
}

// SafeFixes is the Edit that applies every safe fix.
func SafeFixes(d *draft.Draft) ([]msg.Text, error) {
	d.ApplySafeFixes()
	return nil, nil
}
