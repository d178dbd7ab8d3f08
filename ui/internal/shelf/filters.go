package shelf

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// filters are the search box and the lists that narrow the table.
type filters struct {
	view                              *Shelf
	box                               *fyne.Container
	search                            *kit.Entry
	severity, rule, standard, verdict *kit.Select
	// rules are the options of the rule list, of which the first is none.
	rules []check.Rule
}

// severityFilters pairs the id of each option's label with the worst severities that it keeps.
var severityFilters = []struct {
	label string
	worst []check.Severity
}{
	{"shelf.anyStatus", nil},
	{"shelf.withErrors", []check.Severity{check.Error}},
	{"shelf.withWarnings", []check.Severity{check.Warning}},
	{"shelf.withFaults", []check.Severity{check.Error, check.Warning}},
	{"shelf.withoutFaults", []check.Severity{check.Hint, 0}},
}

// verdictFilters holds the statuses that each option keeps.
var verdictFilters = [][]draft.Status{nil, {draft.Unreviewed, draft.Stale}, {draft.Unreviewed}, {draft.Stale}, {draft.Rejected}, {draft.Accepted}}

func newFilters(v *Shelf) *filters {
	f := &filters{view: v, search: kit.NewEntry()}
	f.search.SetPlaceHolder(msg.T("shelf.search"))
	f.search.SetTextSilently(v.query.Search)
	f.search.OnChanged = func(text string) { v.filter(func(q *library.Query) { q.Search = text }) }
	f.search.OnSubmitted = func(string) { v.shell.Window().Focus(v.table) }
	f.search.OnKey = screen.ClearsOnEscape(f.search)

	var severities []string
	for _, option := range severityFilters {
		severities = append(severities, msg.T(option.label))
	}
	f.severity = kit.NewSelect(severities, func(i int) { v.filter(func(q *library.Query) { q.Worst = severityFilters[i].worst }) })
	f.rule = kit.NewSelect(nil, func(i int) { v.filter(func(q *library.Query) { q.Rule = f.rules[i] }) })
	standards := []string{msg.T("shelf.anyStandard")}
	for _, s := range catalog.Standards() {
		standards = append(standards, s.String())
	}
	f.standard = kit.NewSelect(standards, func(i int) {
		v.filter(func(q *library.Query) { q.Standards = catalog.Standards()[max(i-1, 0):i] })
	})
	f.search.Name, f.severity.Name = msg.T("speak.searchBooks"), msg.T("speak.byStatus")
	f.rule.Name, f.standard.Name = msg.T("speak.byFault"), msg.T("speak.byStandard")
	verdicts := []string{msg.T("judging.anyVerdict"), msg.T("judging.toReview")}
	for _, statuses := range verdictFilters[len(verdicts):] {
		verdicts = append(verdicts, statuses[0].Label())
	}
	f.verdict = kit.NewSelect(verdicts, func(i int) { v.filter(func(q *library.Query) { q.Verdicts = verdictFilters[i] }) })
	f.verdict.Name = msg.T("speak.byVerdict")
	f.box = layout.Flow(layout.Width(15, f.search), layout.Width(13, f.severity), layout.Width(16, f.rule), layout.Width(13, f.standard), layout.Width(11, f.verdict))
	return f
}

func (v *Shelf) filter(change func(*library.Query)) {
	change(&v.query)
	v.said, v.owesCount = "", true
	v.requery()
}

// Filtered reports whether the search or a filter is in use.
func (v *Shelf) Filtered() bool {
	q := v.query
	return q.Search != "" || len(q.Worst) > 0 || q.Rule != "" || len(q.Standards) > 0 || len(q.Verdicts) > 0
}

// ClearFilters lists every book again.
func (v *Shelf) ClearFilters() {
	v.filters.search.SetTextSilently("")
	v.filter(func(q *library.Query) { *q = library.Query{Sort: q.Sort, Descending: q.Descending} })
}

func (f *filters) sync() {
	q := f.view.query
	for i, option := range severityFilters {
		if slices.Equal(option.worst, q.Worst) {
			f.severity.SetSelected(i)
		}
	}
	f.verdict.SetSelected(slices.IndexFunc(verdictFilters, func(option []draft.Status) bool { return slices.Equal(option, q.Verdicts) }))
	f.standard.SetSelected(0)
	if len(q.Standards) > 0 {
		f.standard.SetSelected(1 + slices.Index(catalog.Standards(), q.Standards[0]))
	}
	rules := []check.Rule{""}
	for _, fault := range f.view.summary.Faults {
		rules = append(rules, fault.Rule)
	}
	// The chosen rule stays in the list when its last book has been mended.
	if !slices.Contains(rules, q.Rule) {
		rules = append(rules, q.Rule)
	}
	if !slices.Equal(rules, f.rules) {
		labels := []string{msg.T("shelf.anyRule")}
		for _, rule := range rules[1:] {
			labels = append(labels, rule.Title())
		}
		f.rules = rules
		f.rule.SetOptions(labels, 0)
	}
	f.rule.SetSelected(slices.Index(rules, q.Rule))
}
