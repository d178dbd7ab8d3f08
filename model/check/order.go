package check

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/structure"
)

// checkOrder finds headings that lead backwards, and elapsed times that tell of another order of the SMIL files.
func checkOrder(r *run) {
	s, last := r.structure(), 0
	backwards := r.entriesWhere(func(e structure.Entry) bool {
		if e.Kind != structure.Heading || e.Position == 0 {
			return false
		}
		before := last
		last = e.Position
		return e.Position < before
	})
	r.once(backwards, Finding{Text: msg.Count("check.backwards", len(backwards), "file", s.Navigation)})
	if early, late, ok := reordered(r.view); ok && len(backwards) == 0 {
		text := msg.New("check.reordered", "first", r.Book.ShortName(early), "second", r.Book.ShortName(late), "list", r.Book.ShortName(r.Book.Main))
		r.add(Finding{Text: text, Files: []string{r.Book.ShortName(early), r.Book.ShortName(late)}})
	}
}

// reordered reports whether the elapsed times make an unbroken chain in another order than the
// files are played in. It returns a file that they put first, and one that is played before it.
func reordered(v *book.View) (early, late *book.Document, ok bool) {
	c := v.Contents
	if c == nil || !c.Timed {
		return nil, nil, false
	}
	type start struct {
		*book.Document
		at time.Duration
	}
	starts := make([]start, c.Playing)
	for i, d := range v.Documents[1 : 1+c.Playing] {
		at, stated := clockAt(d, d.ElapsedMeta())
		if !stated {
			return nil, nil, false
		}
		if starts[i] = (start{d, at}); i > 0 && at < starts[i-1].at && early == nil {
			early, late = d, starts[i-1].Document
		}
	}
	if early == nil {
		return nil, nil, false
	}
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(a.at, b.at) })
	var end time.Duration
	for _, s := range starts {
		if !sameTime(s.at, end) {
			return nil, nil, false
		}
		end = s.at + s.Duration
	}
	return early, late, true
}

// checkPlayOrder wants the numbers to run from 1 with the reading order, and to be equal where the targets are.
func checkPlayOrder(r *run) {
	s := r.structure()
	if r.Book.Standard != catalog.Z2005 || len(s.Entries) == 0 {
		return
	}
	if lacking := r.entriesWhere(func(e structure.Entry) bool { return e.PlayOrder == 0 }); len(lacking) > 0 {
		r.once(lacking, Finding{Text: msg.Count("check.playOrderNone", len(lacking), "file", s.Navigation)})
		return
	}
	entries := slices.SortedStableFunc(slices.Values(s.Entries), func(a, b structure.Entry) int {
		return cmp.Or(cmp.Compare(a.PlayOrder, b.PlayOrder), cmp.Compare(a.Position, b.Position))
	})
	var gaps, wrong []structure.Place
	var skipped, misplaced int
	severity := Warning // validators let the order itself pass
	var previous, placed structure.Entry
	for _, e := range entries {
		at := structure.Place{File: s.Navigation, Line: e.Line}
		if e.PlayOrder > previous.PlayOrder+1 {
			gaps, skipped = append(gaps, at), cmp.Or(skipped, previous.PlayOrder+1)
		}
		if previous = e; e.Position == 0 {
			continue
		}
		if placed.Position > 0 && cmp.Compare(e.PlayOrder, placed.PlayOrder) != cmp.Compare(e.Position, placed.Position) {
			wrong, misplaced = append(wrong, at), cmp.Or(misplaced, e.PlayOrder)
			if e.PlayOrder == placed.PlayOrder || e.Position == placed.Position {
				severity = Error
			}
		}
		placed = e
	}
	r.once(gaps, Finding{Text: msg.Count("check.playOrderGap", len(gaps), "file", s.Navigation, "number", strconv.Itoa(skipped)), doubts: counts})
	r.once(wrong, Finding{Severity: severity, Text: msg.Count("check.playOrder", len(wrong), "file", s.Navigation, "number", strconv.Itoa(misplaced))})
}
