package draft

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/internal/signoff"
)

// Findings returns the faults of the book as edited, the worst first and the waived ones last. Do not change the slice.
func (d *Draft) Findings() []check.Finding {
	if !d.checked {
		d.findings, d.checked = signoff.Apply(d.signoff, d.checker.Check(d.state, d.currentView()), d.state.Items, d.noWaivers), true
	}
	return d.findings
}

// Measured returns what a technical field was measured to be, if it can be measured.
func (d *Draft) Measured(f *catalog.Field) (string, bool) {
	return check.Measured(d.state, d.currentView(), f)
}

// fault tells one error from another across edits: a wrong value replaced by another wrong value is a new error.
type fault struct {
	rule        check.Rule
	name, value string
}

func faultOf(s *book.State, f check.Finding) fault {
	id := fault{rule: f.Rule, name: f.Name}
	if item, ok := s.Item(f.Item); ok && len(f.Files) == 0 && item.Name != "" && !f.Rule.Structural() {
		id.value = catalog.OneLine(item.Value)
	}
	return id
}

func errorsOf(s *book.State, findings []check.Finding) map[fault]int {
	faults := map[fault]int{}
	for _, f := range findings {
		if f.Severity == check.Error {
			faults[faultOf(s, f)]++
		}
	}
	return faults
}

// errorsBeyond returns the errors that are not among those counted.
func (d *Draft) errorsBeyond(known map[fault]int) []check.Finding {
	var fresh []check.Finding
	seen := map[fault]int{}
	for _, f := range d.Findings() {
		if f.Weight() != check.Error {
			break
		}
		id := faultOf(d.state, f)
		if seen[id]++; seen[id] > known[id] {
			fresh = append(fresh, f)
		}
	}
	return fresh
}

// NewErrors returns the errors that the edits have brought. Ask before saving with any.
func (d *Draft) NewErrors() []check.Finding {
	if check.Count(d.Findings()).Errors == 0 {
		return nil
	}
	if d.faults == nil {
		opened := d.opened()
		d.faults = errorsOf(opened, new(check.Checker).Check(opened, opened.View(d.contents, nil)))
	}
	return slices.DeleteFunc(d.errorsBeyond(d.faults), func(f check.Finding) bool { return slices.Contains(d.uncovered, faultOf(d.state, f)) })
}

func refusal(f check.Finding) error {
	return msg.Wrap(ErrRefused, "assign.refused", "field", f.Subject(), "cause", f.Text.String())
}

// ApplyFix makes one of the fixes of a current finding, as one undo step.
func (d *Draft) ApplyFix(finding check.Finding, fix check.Fix) {
	d.change(Step{Label: fix.Label, Field: keyOf(finding.Field)}, func() { fix.Apply(d.state) })
}

// Fixed is a safe fix that was made.
type Fixed struct {
	Finding check.Finding
	Fix     check.Fix
}

// ApplySafeFixes makes every safe fix, and those that these uncover, as one undo step.
func (d *Draft) ApplySafeFixes() []Fixed {
	const rounds = 8
	var fixed []Fixed
	known := errorsOf(d.state, d.Findings())
	d.change(Step{Label: msg.New("step.safeFixes")}, func() {
		for range rounds {
			made := d.fixOnce()
			if len(made) == 0 {
				break
			}
			fixed = append(fixed, made...)
		}
		for _, f := range d.errorsBeyond(known) {
			d.uncovered = append(d.uncovered, faultOf(d.state, f))
		}
	})
	return fixed
}

// fixOnce makes at most one fix for each item, since a second was worked out from the value before the first.
func (d *Draft) fixOnce() []Fixed {
	var fixed []Fixed
	touched := map[book.ItemID]bool{}
	for _, finding := range d.Findings() {
		if fix, ok := finding.SafeFix(); ok && !touched[finding.Item] {
			touched[finding.Item] = finding.Item != 0
			fix.Apply(d.state)
			fixed = append(fixed, Fixed{finding, fix})
		}
	}
	d.checked = d.checked && len(fixed) == 0
	return fixed
}
