package check

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/structure"
)

// structure returns the book's accounts of itself, which are empty until it has been measured.
func (r *run) structure() *structure.Book {
	if r.view.Contents == nil {
		return &structure.Book{}
	}
	return &private.Of(r.view.Contents).Structure
}

// once adds one finding for a fault that stands at some places, if there are any. Its text tells of the first.
func (r *run) once(places []structure.Place, f Finding) {
	if len(places) == 0 {
		return
	}
	f.File, f.Line = places[0].File, places[0].Line
	seen := map[string]bool{}
	for _, at := range places {
		if !seen[at.File] {
			f.Files, seen[at.File] = append(f.Files, at.File), true
		}
	}
	r.add(f)
}

// checkIDLinks gives one finding for each kind of link.
func checkIDLinks(r *run) {
	s := r.structure()
	for _, kind := range []struct {
		source   structure.Source
		misaimed bool
		finding  Finding
	}{
		{structure.FromNavigation, false, Finding{doubts: times | counts}},
		{structure.FromNavigation, true, Finding{}},
		{structure.FromSMIL, false, Finding{doubts: sizes}},
		{structure.FromText, false, Finding{Severity: Warning}},
		{structure.FromHyperlink, false, Finding{Severity: Warning}},
	} {
		var places []structure.Place
		var first structure.BrokenLink
		for _, l := range s.Broken {
			if l.Source == kind.source && l.Misaimed == kind.misaimed {
				if places = append(places, l.Place); len(places) == 1 {
					first = l
				}
				if l.Source == structure.FromText && !l.Played {
					kind.finding.doubts = times
				}
			}
		}
		if len(places) == 0 {
			continue
		}
		id := "check.linkBroken"
		if kind.misaimed {
			id = "check.linkMisaimed"
		}
		kind.finding.Text = msg.Count(id, len(places), "file", brief(first.File), "target", brief(first.To), "id", brief(first.ID))
		r.once(places, kind.finding)
	}
	if unlinked := r.entriesWhere(func(e structure.Entry) bool { return !e.Linked }); len(unlinked) > 0 {
		r.once(unlinked, Finding{Text: msg.Count("check.linkNone", len(unlinked), "file", s.Navigation), doubts: times})
	}
}

func (r *run) entriesWhere(faulty func(structure.Entry) bool) []structure.Place {
	var places []structure.Place
	s := r.structure()
	for _, e := range s.Entries {
		if faulty(e) {
			places = append(places, structure.Place{File: s.Navigation, Line: e.Line})
		}
	}
	return places
}

func checkRepeatedIDs(r *run) {
	repeated := r.structure().Repeated
	if len(repeated) == 0 {
		return
	}
	f := Finding{Text: msg.Count("check.idRepeated", len(repeated), "id", brief(repeated[0].ID), "file", brief(repeated[0].File))}
	places := make([]structure.Place, len(repeated))
	for i, id := range repeated {
		places[i] = id.Place
	}
	r.once(places, f)
}
