package lineedit

import (
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
)

func (e *Editor) check(string) error {
	e.listed = slices.Clone(e.draft.Findings())
	e.sayTally()
	for i, f := range e.listed {
		e.say(msg.T("line.numbered", "number", strconv.Itoa(i+1), "text", describe(f)))
		e.sayWaiver(f)
		e.sayFixes(f)
	}
	return nil
}

// offer is one fix of one finding.
type offer struct {
	finding check.Finding
	fix     check.Fix
}

func offersOf(findings ...check.Finding) []offer {
	var offers []offer
	for _, f := range findings {
		for _, fix := range f.Fixes {
			offers = append(offers, offer{f, fix})
		}
	}
	return offers
}

func (e *Editor) fix(which string) error {
	if which == "" || is(which, "word.all") {
		return e.fixSafely()
	}
	findings, err := e.findingsNamed(which)
	if err != nil {
		return err
	}
	offers := offersOf(findings...)
	switch len(offers) {
	case 0:
		return msg.Err("line.noFix")
	case 1:
		return e.take(offers[0])
	}
	for i, o := range offers {
		e.say(msg.T("line.numbered", "number", strconv.Itoa(i+1), "text", o.fix.Label.String()))
	}
	number, err := e.askNumber(msg.T("line.whichFix"), len(offers))
	if err != nil {
		return err
	}
	return e.take(offers[number-1])
}

// findingsNamed returns the finding with a number, or those of a field.
func (e *Editor) findingsNamed(which string) ([]check.Finding, error) {
	number, rest := cutNumber(which)
	if rest != "" {
		s, rest, err := e.cutSubject("fix", which)
		switch {
		case err != nil:
			return nil, err
		case rest != "":
			return nil, misused("fix")
		case len(e.findingsOf(s)) == 0:
			return nil, msg.Err("line.sound", "field", s.label())
		}
		return e.findingsOf(s), nil
	}
	if e.listed == nil {
		e.listed = slices.Clone(e.draft.Findings())
	}
	if number > len(e.listed) {
		return nil, msg.Err("line.noFinding", "number", which)
	}
	at := slices.IndexFunc(e.draft.Findings(), e.listed[number-1].Same)
	if at < 0 {
		return nil, msg.Err("line.findingGone", "number", which)
	}
	return e.draft.Findings()[at : at+1], nil
}

// askNumber asks until the answer is a number from 1 to count. An empty answer cancels.
func (e *Editor) askNumber(question string, count int) (int, error) {
	for {
		answer, err := e.ask(question)
		if err != nil {
			return 0, err
		}
		if answer == "" || starts(answer, "word.cancel") {
			return 0, errCancelled
		}
		if number, rest := cutNumber(answer); rest == "" && number <= count {
			return number, nil
		}
		question = msg.T("line.numberUpTo", "count", strconv.Itoa(count))
	}
}

func (o offer) String() string {
	return msg.T("line.fixed", "subject", o.finding.Subject(), "fix", o.fix.Label.String())
}

func (e *Editor) take(o offer) error {
	same, err := e.edit(func() error {
		e.draft.ApplyFix(o.finding, o.fix)
		return nil
	})
	if same {
		e.say(o.String()) // it mended the files, and no value tells of it
	}
	return err
}

func (e *Editor) fixSafely() error {
	fixed := e.draft.ApplySafeFixes()
	if len(fixed) == 0 {
		e.say(msg.T("line.noSafeFixes"))
	}
	for _, f := range fixed {
		e.say(offer{f.Finding, f.Fix}.String())
	}
	e.sayNotices(e.draft.Notices())
	e.say(msg.T("line.remaining", "tally", check.Count(e.draft.Findings()).String()))
	return nil
}
