package draft

import (
	"slices"

	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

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
