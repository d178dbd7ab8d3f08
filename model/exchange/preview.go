package exchange

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Mode says what becomes of the values that a book already has. Its text is the name that the command takes.
type Mode string

// The modes.
const (
	Fill    Mode = "fill"    // only empty fields change
	Replace Mode = "replace" // incoming values take the place of current ones
	Add     Mode = "add"     // incoming values join current ones, where a field repeats
)

// Modes lists every mode.
func Modes() []Mode { return []Mode{Fill, Replace, Add} }

// ParseMode returns the mode with a name, in any case.
func ParseMode(name string) (Mode, error) { return parseWord(name, Modes()) }

// Label says what the mode does.
func (m Mode) Label() string { return msg.T("exchange.mode." + string(m)) }

// Preview is what a record would do to a book. It holds no book, so thousands can be kept.
type Preview struct {
	// Changes lists each field where the record differs from the book, in the order of the form.
	Changes []Change
	// Notes say what could not be placed, and what else the user should know.
	Notes []msg.Text
	// Faults name the invalid cells of a row, or say why a record is unreadable. With any, Apply changes nothing.
	Faults []msg.Text

	record *Record
	mode   Mode
}

// Change is one field's current values beside the incoming ones.
type Change struct {
	// Key is catalog.UID for the unique identifier, and the item's name for one that is no field.
	Key   catalog.Key
	Label string
	// Current, Incoming and Result are as the profile shows them. Result is what
	// the field will hold if it is Ticked, and is empty for a removal.
	Current, Incoming, Result []string
	// Ticked is set by the mode. The user may change it.
	Ticked bool
	// Note, if there is one, says what to consider before ticking.
	Note msg.Text

	destination destination
	before      []string // Current as it is stored
	result      []planned
}

// NewPreview compares a record with a book's draft. An empty mode is the record's DefaultMode.
func NewPreview(d *draft.Draft, r *Record, mode Mode) *Preview {
	s, r := stateOf(d), r.whole()
	if mode == "" {
		mode = r.DefaultMode()
	}
	p := &Preview{record: r, mode: mode, Faults: slices.Clone(r.faults)}
	if !r.Fault.IsZero() {
		p.Faults = append(p.Faults, r.Fault)
	}
	if theirs := TargetOf(d).ISBNs; len(r.isbns) > 0 && len(theirs) > 0 &&
		!slices.ContainsFunc(r.isbns, func(isbn string) bool { return slices.Contains(theirs, isbn) }) {
		p.Notes = append(p.Notes, msg.New("exchange.otherISBN", "record", r.isbns[0], "book", theirs[0]))
	}
	entries := r.entries
	switch r.origin {
	case fromDC:
		entries = r.dcEntries(s)
	case fromCatalogue:
		entries = r.catalogueEntries(s)
	case fromSheet, fromNTL, fromCopy:
	}
	for _, e := range entries {
		p.consider(s, e)
	}
	p.Notes = append(p.Notes, r.unplaced...)
	p.settleSourceTitle(s)
	rank := func(c Change) int {
		if i := slices.Index(s.Schema.Fields, c.destination.Field); i >= 0 {
			return i
		}
		return len(s.Schema.Fields)
	}
	slices.SortStableFunc(p.Changes, func(a, b Change) int { return rank(a) - rank(b) })
	return p
}

// Ticked returns how many changes Apply would make.
func (p *Preview) Ticked() int {
	n := 0
	for _, c := range p.Changes {
		if c.Ticked && len(p.Faults) == 0 {
			n++
		}
	}
	return n
}

func (p *Preview) consider(s *book.State, e entry) {
	if len(e.values) == 0 {
		return
	}
	all := brief(strings.Join(textsOf(e.values), "; "))
	at, ok := p.record.destinationFor(s, e)
	switch {
	case !ok && slices.ContainsFunc(e.values, func(v value) bool { return !isRemoval(v) }):
		p.Notes = append(p.Notes, msg.New("exchange.noSuchField", "name", string(e.key), "value", all, "standard", s.Book.Standard.String()))
		return
	case !ok:
		return
	}
	m := merger{Preview: p, destination: at, state: s, current: at.filled(s)}
	c, differs := m.change(e.values)
	switch {
	case !differs:
	case at.Hidden:
		p.Notes = append(p.Notes, msg.New("exchange.hidden", "name", at.label(), "value", all))
	case p.record.origin == fromCopy && !at.travels(), p.record.origin != fromSheet && at.Section == catalog.Technical:
		p.Notes = append(p.Notes, msg.New("exchange.ownValue", "name", at.label(), "value", all))
	default:
		p.Changes = append(p.Changes, c)
	}
}

// settleSourceTitle keeps a print record's title as the source title only where the book will have another.
func (p *Preview) settleSourceTitle(s *book.State) {
	if p.record.origin != fromCatalogue {
		return
	}
	title := s.Value(catalog.Title)
	for _, c := range p.Changes {
		if c.Key == catalog.Title && c.Ticked {
			title = first(c.Result)
		}
	}
	p.Changes = slices.DeleteFunc(p.Changes, func(c Change) bool {
		return c.Key == catalog.SourceTitle && letters(first(c.Result)) == letters(title)
	})
}
