package shelf

import (
	"cmp"
	"slices"
	"strings"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// SortItems lets the keyboard do what a click on a header does: choosing the same column again turns the order round.
func (v *Shelf) SortItems() []kit.Command {
	items := make([]kit.Command, len(v.columns))
	for i, c := range v.columns {
		items[i] = kit.Command{
			Label: c.Label(v.shell.Profile()), Checked: func() bool { return v.query.Sort == c },
			Action: func() { v.sortBy(c, v.query.Sort == c && !v.query.Descending) },
		}
	}
	return items
}

// ChooseColumns asks which columns to show besides the usual ones.
func (v *Shelf) ChooseColumns() {
	extra := slices.DeleteFunc(library.Columns(v.shell.Profile()), func(c library.Column) bool { return slices.Contains(library.DefaultColumns(), c) })
	content, ticks := layout.Flow(), make([]*kit.Check, len(extra))
	for i, c := range extra {
		ticks[i] = kit.NewCheck(c.Label(v.shell.Profile()), nil)
		ticks[i].SetChecked(slices.Contains(v.columns, c))
		content.Add(layout.Width(16, ticks[i]))
	}
	apply := func() {
		var names []string
		for i, tick := range ticks {
			if tick.Checked() {
				names = append(names, extra[i].Name())
			}
		}
		v.shell.Remember(func(s *settings.Settings) { s.Columns = names })
		v.layColumns()
	}
	dialog.Show(v.shell.Window(), &dialog.Dialog{
		Title: msg.T("shelf.columns"), Content: content, WidthEm: 54,
		Actions: []dialog.Action{{Label: msg.T("dialog.apply"), Default: true, Do: apply}, dialog.CancelAction()},
	})
}

func (v *Shelf) layColumns() {
	p := v.shell.Profile()
	v.columns = slices.DeleteFunc(library.Columns(p), func(c library.Column) bool {
		return !slices.Contains(library.DefaultColumns(), c) && !slices.Contains(v.shell.Settings().Columns, c.Name())
	})
	v.columns = slices.Insert(v.columns, 1, library.VerdictColumn)
	longestStatus := float32(len(check.Tally{Warnings: 10}.String()))*0.52 + 2
	widths := map[library.Column]float32{
		library.StatusColumn: longestStatus, library.FieldColumn(catalog.Title): 13, library.FieldColumn(catalog.Language): 6.5,
		library.StandardColumn: 9, library.DurationColumn: 6.5, library.PathColumn: 26, library.VerdictColumn: 6.5,
	}
	columns := make([]kit.TableColumn, len(v.columns))
	for i, c := range v.columns {
		columns[i] = kit.TableColumn{
			Title: c.Label(p), WidthEm: cmp.Or(widths[c], 11),
			Stretch: c == library.FieldColumn(catalog.Title), Right: c == library.DurationColumn,
		}
	}
	v.table.SetColumns(columns)
	v.table.SetSort(slices.Index(v.columns, v.query.Sort), v.query.Descending)
}

func (v *Shelf) cell(row, column int) (string, kit.Tone) {
	if row >= len(v.listed) {
		return "", kit.TonePlain
	}
	r, c := v.rows.Row(v.listed[row]), v.columns[column]
	switch c {
	case library.StatusColumn:
		return statusOf(r), forms.Tone(r.Worst())
	case library.VerdictColumn:
		return r.Text(c), screen.VerdictTone(r.Signoff.Status())
	case library.StandardColumn:
		return strings.TrimPrefix(r.Text(c), "ANSI/NISO "), kit.TonePlain
	}
	return r.Text(c), kit.TonePlain
}

// statusOf counts only the worst kind of finding. The side pane has the rest.
func statusOf(r *library.Row) string {
	switch t := r.Tally; {
	case r.Err != nil:
	case t.Errors > 0:
		return check.Tally{Errors: t.Errors}.String()
	case t.Warnings > 0:
		return check.Tally{Warnings: t.Warnings}.String()
	case t.Hints > 0:
		return check.Tally{Hints: t.Hints}.String()
	}
	return r.Text(library.StatusColumn)
}

func (v *Shelf) sortBy(c library.Column, descending bool) {
	v.query.Sort, v.query.Descending = c, descending
	v.table.SetSort(slices.Index(v.columns, c), descending)
	v.table.Select(-1)
	order := "speak.ascending"
	if descending {
		order = "speak.descending"
	}
	v.shell.Window().Announce(msg.T(order, "column", c.Label(v.shell.Profile())))
	v.requery()
}
