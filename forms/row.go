package forms

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

// Widths, in text sizes.
const (
	labelWidth = 17
	toolsWidth = 12.7
	shortWidth = 14
	// leastWidth is what a line needs. With less, its label goes above it.
	leastWidth = toolsWidth + 26
)

// linesAtOnce is how many more values a row shows at a time, so that a book with thousands still opens.
const linesAtOnce = 100

// row is one field with a line for each of its values. The row of no field holds the other items.
type row struct {
	form  *Form
	field *catalog.Field
	lines []*line
	limit int
	// pinned keeps an optional field in view once it has been visited, even if it is emptied.
	pinned bool

	box, list *fyne.Container
	rest      *kit.Button
	add       *kit.Button
}

func (r *row) build() {
	r.list, r.limit = layout.TightColumn(), max(r.limit, linesAtOnce)
	r.rest = kit.NewLinkButton("", func() {
		next := r.form.draft.Items(r.field)[r.limit].ID
		r.limit += linesAtOnce
		r.form.Focus(r.field, next)
	})
	r.rest.Hide()
	if r.field == nil {
		r.add = kit.NewLinkButton(msg.T("form.addItem"), r.addLine).WithIcon(theme.ContentAddIcon())
		r.box = layout.TightColumn(r.list, r.rest, layout.Flow(r.add))
		return
	}
	caption := kit.NewSecondary(msg.T("form.caption", "obligation", r.field.Marker(), "name", r.field.Name)).Small()
	label := kit.NewText(r.field.Label())
	if r.field.Obligation == catalog.Mandatory {
		label.Bold()
	}
	r.box = layout.LabelledWide(labelWidth, leastWidth, layout.Captioned(label, caption), layout.TightColumn(r.list, r.rest))
}

func (r *row) repeats() bool { return r.field == nil || r.field.Repeats }

func (r *row) sync(now snapshot) {
	items := now.items[r.field]
	if len(items) > r.limit {
		r.rest.SetText(msg.N("form.moreValues", len(items)-r.limit))
	}
	r.form.show(r.rest, len(items) > r.limit)
	items = items[:min(len(items), r.limit)]
	if len(items) == 0 && r.field != nil {
		items = []book.Item{{}}
	}
	r.resize(len(items))
	for i, l := range r.lines {
		l.item = items[i]
	}
	for i, l := range r.lines {
		l.sync(now, r.worst(now.findings[r.field], l, i == 0), i == len(items)-1)
	}
}

func (r *row) resize(n int) {
	if n == len(r.lines) {
		return
	}
	for len(r.lines) < n {
		r.lines = append(r.lines, newLine(r))
	}
	r.lines, r.list.Objects, r.form.reshaped = r.lines[:n], nil, true
	for _, l := range r.lines {
		r.list.Objects = append(r.list.Objects, l.box)
	}
}

// worst returns the finding to show at a line, or nil. The first line takes those of the whole field.
func (r *row) worst(findings []check.Finding, l *line, first bool) *check.Finding {
	i := slices.IndexFunc(findings, func(f check.Finding) bool {
		// The marker beside the label already says that an empty field is recommended.
		if f.Severity == check.Hint && l.item.Blank() {
			return false
		}
		return f.Item == l.item.ID && (f.Item != 0 || r.field != nil) || f.Item == 0 && first && r.field != nil
	})
	if i < 0 {
		return nil
	}
	return &findings[i]
}

// lineOf returns an item's line, or else the first.
func (r *row) lineOf(id book.ItemID) *line {
	return r.lines[max(slices.IndexFunc(r.lines, func(l *line) bool { return l.item.ID == id }), 0)]
}
