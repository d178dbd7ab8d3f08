package library

import (
	"cmp"
	"slices"
	"time"

	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// Summary sums up a number of books.
type Summary struct {
	// Books is the sum of the five counts after it, which go by each book's worst finding.
	Books                                                  int
	Unreadable, WithErrors, WithWarnings, WithHints, Clean int
	// Tally counts the findings of all the books.
	Tally    check.Tally
	Duration time.Duration
	// Verdicts counts the books by their draft.Status.
	Verdicts [draft.Accepted + 1]int
	// Faults has every rule that a book trips, the commonest first.
	Faults []Fault
}

// Fault says how many books trip a rule, and how badly at worst.
type Fault struct {
	Rule     check.Rule
	Severity check.Severity
	Books    int
}

func summarise(rows []*Row) Summary {
	s := Summary{Books: len(rows)}
	byRule := map[check.Rule]*Fault{}
	count := func(rule check.Rule, severity check.Severity) {
		f := byRule[rule]
		if f == nil {
			f = &Fault{Rule: rule}
			byRule[rule] = f
		}
		f.Severity, f.Books = max(f.Severity, severity), f.Books+1
	}
	byWorst := [...]*int{0: &s.Clean, check.Hint: &s.WithHints, check.Warning: &s.WithWarnings, check.Error: &s.WithErrors}
	for _, r := range rows {
		if s.Verdicts[r.Signoff.Status()]++; r.Err != nil {
			s.Unreadable++
			count(Unreadable, check.Error)
			continue
		}
		*byWorst[r.Worst()]++
		addTally(&s.Tally, r.Tally, 1)
		// One absurd stated time must not make the sum wrap round.
		s.Duration = max(s.Duration, s.Duration+r.Duration)
		for _, f := range r.faults {
			count(f.rule, f.severity)
		}
		for i, f := range r.across {
			if f.Waiver == nil && (i == 0 || r.across[i-1].Rule != f.Rule) {
				count(f.Rule, f.Severity)
			}
		}
	}
	for _, f := range byRule {
		s.Faults = append(s.Faults, *f)
	}
	slices.SortFunc(s.Faults, func(a, b Fault) int {
		return cmp.Or(b.Books-a.Books, cmp.Compare(b.Severity, a.Severity), cmp.Compare(a.Rule, b.Rule))
	})
	return s
}

func addTally(sum *check.Tally, t check.Tally, times int) {
	sum.Errors += times * t.Errors
	sum.Warnings += times * t.Warnings
	sum.Hints += times * t.Hints
	sum.SafeFixes += times * t.SafeFixes
	sum.Waived += times * t.Waived
}
