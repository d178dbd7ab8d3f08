package library

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
)

// The notes that tell of a part of an edit that a book does not get.
const (
	fieldLeftOut = "names.fieldLeftOut"
	namesBoth    = "names.both"
)

// AssignWherePossible is Assign for a form of several fields: a book whose standard lacks some gets
// the others, and a note of each that was left out. Assignments of one kind to one name are made together.
func AssignWherePossible(assignments ...draft.Assignment) Edit {
	var merged []draft.Assignment
	for _, a := range assignments {
		at := slices.IndexFunc(merged, func(m draft.Assignment) bool { return m.Name == a.Name && m.Action == a.Action })
		switch {
		case at < 0:
			merged = append(merged, a)
		case a.Action == draft.Delete && (len(a.Values) == 0 || len(merged[at].Values) == 0):
			merged[at].Values = nil
		default:
			merged[at].Values = slices.Concat(merged[at].Values, a.Values)
		}
	}
	return func(d *draft.Draft) (notes []msg.Text, err error) {
		var possible []draft.Assignment
		for _, a := range merged {
			if lacking(d, a.Name) == nil || a.Action == draft.Delete {
				possible = append(possible, a)
			} else {
				notes = append(notes, msg.New(fieldLeftOut, "standard", d.Book().Standard.String(), "field", labelElsewhere(d, a.Name)))
			}
		}
		if len(possible) == 0 {
			return Assign(false, merged...)(d)
		}
		said, err := Assign(false, possible...)(d)
		return append(notes, said...), err
	}
}

// LeftOut returns those of the notes that tell of a part of the edit that the book does not get.
func (p *Proposal) LeftOut() []msg.Text {
	return slices.DeleteFunc(slices.Clone(p.Notes), func(note msg.Text) bool { return note.ID() != fieldLeftOut && note.ID() != namesBoth })
}
