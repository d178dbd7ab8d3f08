package check

import (
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

func checkSet(r *run) {
	if item, ok := r.first(catalog.SetInfo); ok && r.Book.Volume.Linked {
		if _, of, _ := catalog.ParseVolume(item.Value); of == 1 {
			r.add(r.at(item, "set-info-wrong", msg.New("check.setInfo")))
		}
	}
	// A volume that stands alone is no fault: the others may be kept elsewhere.
	if c := r.view.Contents; c != nil && len(c.Set) > 0 {
		r.missingVolumes(c.Set)
		for _, f := range r.Schema.Fields {
			if f.Section != catalog.Technical && f.Stamp == "" {
				r.compareVolumes(f, c.Set)
			}
		}
	}
}

func (r *run) missingVolumes(set []book.Sibling) {
	own := r.Book.Volume
	var missing []string
	for n := 1; n <= own.Of; n++ {
		if n != own.Number && !slices.ContainsFunc(set, func(v book.Sibling) bool { return v.Number == n }) {
			missing = append(missing, strconv.Itoa(n))
		}
	}
	if len(missing) > 0 {
		text := msg.Count("check.setIncomplete", len(missing), "volumes", msg.List(missing, 6), "of", strconv.Itoa(own.Of))
		r.add(Finding{Rule: "set-incomplete", Text: text, Field: r.Schema.Field(catalog.SetInfo)})
	}
}

func (r *run) compareVolumes(f *catalog.Field, set []book.Sibling) {
	own := r.Values(f.Key)
	for _, volume := range set {
		other := (&book.State{Book: r.Book, Schema: r.Schema, Edits: book.Edits{Items: volume.Items}}).Values(f.Key)
		if slices.Equal(own, other) {
			continue
		}
		finding := Finding{Rule: "set-differs", Field: f}
		finding.Text = msg.New("check.setDiffers",
			"volume", strconv.Itoa(volume.Number), "other", brief(msg.List(other, len(other))), "value", brief(msg.List(own, len(own))))
		if items := r.filled(f); len(items) == 0 {
			finding.Fixes = []Fix{fill(f, false, other...)}
		} else if finding.Item, finding.Line = items[0].ID, items[0].Line; len(items) == 1 && len(other) == 1 {
			finding.Fixes = []Fix{useValue(items[0].ID, other[0], false)}
		}
		r.add(finding)
		return
	}
}
