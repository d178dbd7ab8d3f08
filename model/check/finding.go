// Package check holds the rules that give findings, and their fixes.
//
// A rule is a function of a run. Rules about items run at every keystroke; rules
// about files run again only when the view of the files changes.
package check

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Severity is how much a finding matters. A greater one matters more.
type Severity uint8

// The severities. The zero Severity is that of a book with no findings.
const (
	Hint    Severity = iota + 1 // a recommended field is empty
	Warning                     // legal but probably wrong, or a missing file
	Error                       // breaks the standard or the profile
)

// String returns the severity as JSON and reports spell it.
func (s Severity) String() string { return [...]string{"none", "hint", "warning", "error"}[s] }

// Label returns the severity in the user's language.
func (s Severity) Label() string { return msg.T("severity." + s.String()) }

// Finding is one fault of a book.
type Finding struct {
	Rule     Rule
	Severity Severity
	Text     msg.Text

	// Field is the field concerned, or nil.
	Field *catalog.Field
	// Name is the name of the field or item concerned, or "" for a finding about files.
	Name string
	// Item is the item concerned, or 0.
	Item book.ItemID

	// File and Line say where the fault is, or where it first is. Line is 0 where there is none.
	File string
	Line int
	// Files names every file with the fault, when it is not in the NCC or package alone.
	Files []string

	// Unfinished is set when more typing could make the value right.
	Unfinished bool
	Fixes      []Fix
	// Waiver is set for a finding that a reviewer has let pass.
	Waiver *Waiver

	// doubts is what the fault puts in doubt, besides what its rule always does. rests is what the fixes
	// rest on, and stated the value that they would overwrite.
	doubts, rests measures
	stated        string
}

// Fix is one way to mend a finding.
type Fix struct {
	Label msg.Text
	// Safe is set when no other answer is possible.
	Safe bool

	apply func(*book.State)
}

// Apply makes the fix in the state that was checked.
func (f Fix) Apply(s *book.State) { f.apply(s) }

// as gives a finding another severity than its rule's.
func (f Finding) as(severity Severity) Finding {
	f.Severity = severity
	return f
}

// Subject names what the finding is about, in the user's language: a field's label, an item's name or a file.
func (f Finding) Subject() string {
	switch {
	case f.Field != nil:
		return f.Field.Label()
	case f.Name != "":
		return f.Name
	}
	return f.File
}

// SafeFix returns the finding's safe fix, if it has one.
func (f Finding) SafeFix() (Fix, bool) {
	if i := slices.IndexFunc(f.Fixes, func(fix Fix) bool { return fix.Safe }); i >= 0 {
		return f.Fixes[i], true
	}
	return Fix{}, false
}

// Tally counts findings. A waived one counts as that alone.
type Tally struct{ Errors, Warnings, Hints, SafeFixes, Waived int }

// Count tallies findings.
func Count(findings []Finding) Tally {
	var t Tally
	for _, f := range findings {
		if f.Waiver != nil {
			t.Waived++
			continue
		}
		switch f.Severity {
		case Error:
			t.Errors++
		case Warning:
			t.Warnings++
		case Hint:
			t.Hints++
		}
		if _, ok := f.SafeFix(); ok {
			t.SafeFixes++
		}
	}
	return t
}

// Worst returns the greatest severity that was counted.
func (t Tally) Worst() Severity {
	switch {
	case t.Errors > 0:
		return Error
	case t.Warnings > 0:
		return Warning
	case t.Hints > 0:
		return Hint
	}
	return 0
}

// String gives the tally in words, such as "1 error, 2 warnings".
func (t Tally) String() string {
	var parts []string
	if t.Errors > 0 {
		parts = append(parts, msg.N("tally.errors", t.Errors))
	}
	if t.Warnings > 0 {
		parts = append(parts, msg.N("tally.warnings", t.Warnings))
	}
	if t.Hints > 0 {
		parts = append(parts, msg.N("tally.hints", t.Hints))
	}
	if t.Waived > 0 {
		parts = append(parts, msg.N("tally.waived", t.Waived))
	}
	if len(parts) == 0 {
		return msg.T("tally.none")
	}
	return msg.List(parts, len(parts))
}
