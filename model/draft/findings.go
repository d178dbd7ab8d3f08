package draft

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

// Findings returns the faults of the book as edited, the worst first. Do not change the slice.
func (d *Draft) Findings() []check.Finding {
	if !d.checked {
		d.findings, d.checked = d.checker.Check(d.state, d.currentView()), true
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
		if f.Severity != check.Error {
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
	if d.faults == nil {
		opened := book.NewState(d.Book(), d.Schema().Profile)
		d.faults = errorsOf(opened, new(check.Checker).Check(opened, opened.View(d.contents, nil)))
	}
	return d.errorsBeyond(d.faults)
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
	d.change(Step{Label: msg.New("step.safeFixes")}, func() {
		for range rounds {
			made := d.fixOnce()
			if len(made) == 0 {
				return
			}
			fixed = append(fixed, made...)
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

// Share is so many of a total.
type Share struct{ Filled, Of int }

// Completeness counts the mandatory and the recommended fields that have a value.
// A conditional field counts as mandatory when it is filled or its condition holds.
func (d *Draft) Completeness() (mandatory, recommended Share) {
	filled := map[*catalog.Field]bool{}
	for _, item := range d.state.Items {
		f := d.FieldOf(item)
		filled[f] = filled[f] || !item.Blank()
	}
	for _, f := range d.Schema().Fields {
		lacking := func(severity check.Severity) bool {
			return slices.ContainsFunc(d.Findings(), func(found check.Finding) bool { return found.Field == f && found.Severity >= severity })
		}
		var share *Share
		switch {
		case f.Hidden:
			continue
		case f.Obligation == catalog.Mandatory, f.Obligation == catalog.Conditional && (filled[f] || lacking(check.Warning)):
			share = &mandatory
		case f.Obligation != catalog.Optional && (filled[f] || lacking(check.Hint)):
			share = &recommended
		default:
			continue
		}
		share.Of++
		if filled[f] {
			share.Filled++
		}
	}
	return mandatory, recommended
}
