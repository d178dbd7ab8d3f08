package check

import (
	"time"

	"dtbmeta/internal/msg"
)

// Waiver is a reviewer's leave for one finding to pass.
type Waiver struct {
	By, Reason string
	When       time.Time
}

// String says who waived the finding, when and why.
func (w Waiver) String() string {
	return msg.T("waiver.given", "by", w.By, "date", w.When.Local().Format(time.DateOnly), "reason", w.Reason)
}

// Weight is the severity by which a finding is shown and counts as a fault: that of a hint, if it is waived.
func (f Finding) Weight() Severity {
	if f.Waiver != nil {
		return Hint
	}
	return f.Severity
}

// Label returns the finding's severity in the user's language, and says so if it is waived.
func (f Finding) Label() string {
	if f.Waiver != nil {
		return msg.T("waiver." + f.Severity.String())
	}
	return f.Severity.Label()
}

// Same tells a finding again after other edits, which may have moved its line, or after it was waived.
func (f Finding) Same(other Finding) bool {
	return f.Rule == other.Rule && f.Name == other.Name && f.Item == other.Item && f.File == other.File && f.Text.String() == other.Text.String()
}

// AcrossBooks reports whether the rule is one that a book's own files cannot trip.
func (r Rule) AcrossBooks() bool { return r.definition().library }
