// Package signoff keeps what reviewers decided of a book, its verdicts and waivers, in a file beside it.
package signoff

import (
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
)

// Decision is what a verdict says, as the file and JSON spell it.
type Decision string

// The decisions.
const (
	Accept Decision = "accepted"
	Reject Decision = "rejected"
	Clear  Decision = "cleared" // the book is to be reviewed again
)

// Verdict is one reviewer's decision.
type Verdict struct {
	Decision Decision
	By, Note string
	When     time.Time
	// Forced is set if the book was accepted with errors that were not waived.
	Forced bool
}

// String words the verdict without its note.
func (v Verdict) String() string {
	id := "verdict." + string(v.Decision)
	if v.Forced {
		id = "verdict.forced"
	}
	return msg.T(id, "by", v.By, "time", v.When.Local().Format("2006-01-02 15:04"))
}

// Status is where a book stands, in the order of the work that it still needs.
type Status uint8

// The statuses.
const (
	Unreviewed Status = iota
	Stale             // the book has changed since its verdict
	Rejected
	Accepted
)

// String returns the status as the command spells it.
func (s Status) String() string { return [...]string{"unreviewed", "stale", "rejected", "accepted"}[s] }

// Label returns the status in the user's language.
func (s Status) Label() string { return msg.T("verdict.status." + s.String()) }

// Record is what a book's sign-off file says. It never changes. A nil Record is that of a book with no such file.
type Record struct {
	verdicts []Verdict
	stale    bool
	// waivers are those in force, by the identity of their findings.
	waivers map[string]*check.Waiver
	// err is why the file cannot be read.
	err error
}

// History returns all the book's verdicts, the oldest first. Do not change the slice.
func (r *Record) History() []Verdict {
	if r == nil {
		return nil
	}
	return r.verdicts
}

// Err returns why the sign-off file cannot be read, which is a finding too.
func (r *Record) Err() error {
	if r == nil {
		return nil
	}
	return r.err
}

// Verdict returns the latest verdict, unless there is none or it was cleared.
func (r *Record) Verdict() (Verdict, bool) {
	all := r.History()
	if len(all) == 0 || all[len(all)-1].Decision == Clear {
		return Verdict{}, false
	}
	return all[len(all)-1], true
}

// Status says where the book stands.
func (r *Record) Status() Status {
	switch v, ok := r.Verdict(); {
	case !ok:
		return Unreviewed
	case r.stale:
		return Stale
	case v.Decision == Reject:
		return Rejected
	}
	return Accepted
}

// String words the latest verdict without its note, and says so if it is stale.
func (r *Record) String() string {
	switch v, ok := r.Verdict(); {
	case !ok:
		return Unreviewed.Label()
	case r.stale:
		return msg.T("verdict.stale", "verdict", v.String())
	default:
		return v.String()
	}
}

// Book is a book as it was read. Main and Contents spare a second reading of its markup, and may be nil.
type Book struct {
	Location book.Location
	Main     *book.Document
	Contents *book.Contents
}

// Read returns a book's record, and writes nothing. A file that cannot be read is a finding of Apply.
// A verdict is not judged to be stale while the book has a Main and no Contents, since that would take too long.
func Read(b Book) *Record {
	name, key := fileOf(b.Location)
	f, err := readFile(name)
	if err != nil {
		return &Record{err: err}
	} else if f == nil {
		return nil
	}
	r, state := &Record{waivers: map[string]*check.Waiver{}}, ""
	for _, v := range f.Verdicts {
		if strings.EqualFold(v.Book, key) {
			r.verdicts, state = append(r.verdicts, Verdict{v.Verdict, v.By, v.Note, v.When, v.Forced}), v.State
		}
	}
	for _, w := range f.Waivers {
		switch {
		case !strings.EqualFold(w.Book, key):
		case w.Withdrawn:
			delete(r.waivers, w.ID)
		default:
			r.waivers[w.ID] = &check.Waiver{By: w.By, When: w.When, Reason: w.Reason}
		}
	}
	if _, ok := r.Verdict(); ok && (b.Main == nil || b.Contents != nil) {
		now, err := stateOf(b)
		r.stale = err != nil || now != state
	}
	return r
}

// Decide records a verdict on a book as it was read.
func Decide(b Book, v Verdict) error {
	name, key := fileOf(b.Location)
	entry := verdictEntry{Book: key, Verdict: v.Decision, By: tidy(v.By), When: now(), Note: tidy(v.Note), Forced: v.Forced}
	if v.Decision != Clear {
		var err error
		if entry.State, err = stateOf(b); err != nil {
			return err
		}
	}
	return appendTo(name, file{Verdicts: []verdictEntry{entry}})
}

func now() time.Time { return time.Now().Truncate(time.Second) }

// tidy leaves only what TOML can hold.
func tidy(text string) string {
	return strings.TrimSpace(strings.ToValidUTF8(strings.ReplaceAll(text, "\r\n", "\n"), "\uFFFD"))
}
