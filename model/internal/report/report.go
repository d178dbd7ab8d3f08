// Package report writes the findings of books for other people: as one HTML page, or as CSV.
package report

import (
	"iter"
	"strings"
	"time"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/internal/signoff"
)

// Report is all that a report says.
type Report struct {
	Profile string
	Made    time.Time
	// Partial is set if the check was stopped.
	Partial bool
	// These count the books by their worst finding.
	Unreadable, WithErrors, WithWarnings, WithHints, Clean int
	Tally                                                  check.Tally
	// Verdicts counts the books by their status.
	Verdicts [signoff.Accepted + 1]int
	// Faults counts the books that trip each rule, the commonest first.
	Faults []Fault
	// Books is in the order of the Details. Listed holds their indexes, the worst first.
	Books   []Book
	Listed  []int
	Details iter.Seq2[Detail, error]
}

// signedOff reports whether any book has a verdict or a waiver.
func (r *Report) signedOff() bool {
	return r.Verdicts[signoff.Unreviewed] < len(r.Books) || r.Tally.Waived > 0
}

// Fault says how often a rule is tripped, and how badly at worst.
type Fault struct {
	Rule     check.Rule
	Severity check.Severity
	Books    int
}

// Book is one book in brief. Its Path starts at the folder that holds all the books, since a report is read on other computers.
type Book struct {
	Path, Name, Title, UID, Standard, Duration string
	Unreadable                                 bool
	Tally                                      check.Tally
	Worst                                      check.Severity
	Signoff                                    *signoff.Record
}

// Detail is the rest of a book. Why it cannot be read is a finding.
type Detail struct {
	Index    int
	Findings []check.Finding
	Items    []book.Item
	Schema   *catalog.Schema
}

// fixesOf words a finding's safe fix, or else all that it offers.
func fixesOf(f check.Finding) string {
	if fix, ok := f.SafeFix(); ok {
		return fix.Label.String()
	}
	labels := make([]string, len(f.Fixes))
	for i, fix := range f.Fixes {
		labels[i] = fix.Label.String()
	}
	return strings.Join(labels, "; ")
}
