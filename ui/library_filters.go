package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/library"
)

// libraryFilters are the search box and the lists that narrow the table.
type libraryFilters struct {
	view                     *libraryView
	box                      *fyne.Container
	search                   *kit.Entry
	severity, rule, standard *kit.Select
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

func newLibraryFilters(v *libraryView) *libraryFilters {
	f := &libraryFilters{view: v, search: kit.NewEntry()}
	f.search.SetPlaceHolder(msg.T("shelf.search"))
	f.search.SetTextSilently(v.query.Search)
	f.search.OnChanged = func(text string) { v.filter(func(q *library.Query) { q.Search = text }) }
	f.search.OnSubmitted = func(string) { v.app.window.Focus(v.table) }
	f.search.OnKey = clearsOnEscape(f.search)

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
	f.box = kit.Flow(kit.Width(18, f.search), kit.Width(15, f.severity), kit.Width(19, f.rule), kit.Width(15, f.standard))
	return f
}

func clearsOnEscape(entry *kit.Entry) func(fyne.KeyName) bool {
	return func(name fyne.KeyName) bool {
		if name == fyne.KeyEscape {
			entry.SetText("")
		}
		return name == fyne.KeyEscape
	}
}

func (v *libraryView) filter(change func(*library.Query)) {
	change(&v.query)
	v.said = ""
	v.requery()
}

func (v *libraryView) filtered() bool {
	q := v.query
	return q.Search != "" || len(q.Worst) > 0 || q.Rule != "" || len(q.Standards) > 0
}

func (v *libraryView) clearFilters() {
	v.filters.search.SetTextSilently("")
	v.filter(func(q *library.Query) { *q = library.Query{Sort: q.Sort, Descending: q.Descending} })
}

func (f *libraryFilters) sync() {
	q := f.view.query
	for i, option := range severityFilters {
		if slices.Equal(option.worst, q.Worst) {
			f.severity.SetSelected(i)
		}
	}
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
