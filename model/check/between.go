package check

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

func checkUID(r *run) {
	f := r.Schema.Field(catalog.Identifier)
	candidates := r.filled(f)
	if !family.Of(r.Book.Standard).MarksUID || len(candidates) == 0 {
		return
	}
	finding := Finding{Rule: "uid-undefined", Text: msg.New("check.uidUndefined"), Field: f, Line: candidates[0].Line}
	switch marked := slices.DeleteFunc(r.Marked(), func(item book.Item) bool { return !r.Kept(item) }); {
	case len(marked) > 1:
		finding.Rule, finding.Text = "uid-ambiguous", msg.Count("check.uidAmbiguous", len(marked))
		candidates, finding.Line = marked, marked[1].Line
	case len(marked) == 1 && !marked[0].Blank():
		return
	}
	for _, item := range candidates[:min(len(candidates), 8)] {
		label := msg.New("fix.unique", "value", brief(item.Value))
		finding.Fixes = append(finding.Fixes, Fix{label, len(candidates) == 1, func(s *book.State) { s.MakeUnique(item.ID) }})
	}
	r.add(finding)
}

func checkSourceTitle(r *run) {
	title, _ := r.first(catalog.Title)
	if source, ok := r.first(catalog.SourceTitle); ok && source.Value == title.Value && r.FieldOf(source).Obligation < catalog.Mandatory {
		r.add(r.at(source, "source-title-same", msg.New("check.sourceTitle"), removeItem(source.ID)))
	}
}

func checkDateOrder(r *run) {
	produced, _ := r.first(catalog.ProducedDate)
	revised, _ := r.first(catalog.RevisionDate)
	if catalog.IsDate(produced.Value) && catalog.IsDate(revised.Value) && catalog.Earlier(revised.Value, produced.Value) {
		r.add(r.at(revised, "date-order", msg.New("check.dateOrder", "revised", revised.Value, "produced", produced.Value)))
	}
}

func checkEvents(r *run) {
	const wholeDate = len("2021-03-15")
	for _, f := range r.Schema.Fields {
		if f.Event == "" || !f.Element || len(r.filled(f)) == 0 {
			continue
		}
		dates := r.filled(f)
		whole := func(item book.Item) bool { return len(strings.TrimSpace(item.Value)) == wholeDate }
		if slices.ContainsFunc(dates, func(item book.Item) bool { return whole(item) && item.Attr(catalog.AttrEvent) == f.Event }) {
			continue
		}
		finding := r.at(dates[0], "date-event-missing", msg.New("check.event", "event", f.Event))
		for _, item := range dates {
			if whole(item) {
				give := func(s *book.State) { s.SetAttr(item.ID, catalog.AttrEvent, f.Event) }
				finding.Fixes = append(finding.Fixes, Fix{msg.New("fix.event", "value", item.Value), false, give})
			}
		}
		r.add(finding)
	}
}

// checkLanguage is content when any of the text is marked with any of the book's
// languages, since a book may have a chapter or an index in another.
func checkLanguage(r *run) {
	items, marks := r.filled(r.Schema.Field(catalog.Language)), r.survey.languages
	if len(items) == 0 || len(marks) == 0 {
		return
	}
	for _, item := range items {
		stated, readable := catalog.ReadLanguage(item.Value)
		agrees := func(m languageMark) bool { return catalog.SameLanguage(stated, m.tag) }
		if !readable || stated == "mul" || stated == "und" || slices.ContainsFunc(marks, agrees) {
			return
		}
	}
	text := msg.New("check.language", "marked", marks[0].tag, "files", r.files(marks[0].spread), "stated", brief(items[0].Value))
	own, _ := catalog.ReadLanguage(items[0].Value)
	mark := repair(msg.New("fix.mark", "language", own), false, inEach(marks[0].spread, book.Repair{Kind: book.MarkLanguage, Value: own}))
	r.add(r.at(items[0], "language-text", text, mark, useValue(items[0].ID, marks[0].tag, false)))
}
