package ui

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/library"
)

// libraryPage is the library's widgets.
type libraryPage struct {
	content fyne.CanvasObject
	// builtFor is what the words and the columns of the page depend on.
	builtFor pageBasis
	columns  []library.Column
	table    *kit.Table
	filters  *libraryFilters
	side     *librarySide

	footer *fyne.Container
	status *kit.Text
	bar    *kit.ProgressBar
	cancel *kit.Button
	bulk   *kit.Button
}

type pageBasis struct {
	profile  *catalog.Profile
	language string
}

// show keeps the page between visits to its books, so that the user comes back to their place.
func (v *libraryView) show() {
	if basis := (pageBasis{v.app.profile, msg.Language().String()}); basis != v.builtFor {
		v.builtFor = basis
		v.build()
	}
	v.app.window.SetContent(v.content)
	v.app.window.Focus(v.table)
	v.app.setTitle(filepath.Base(v.path))
	v.refresh()
}

func (v *libraryView) build() {
	v.table = kit.NewTable(nil, v.cell)
	v.table.OnActivated, v.table.OnSelected = v.openRow, v.refresh
	v.table.OnSort = func(column int, descending bool) { v.sortBy(v.columns[column], descending) }
	v.layColumns()
	v.table.SetRows(len(v.listed))
	v.filters, v.side = newLibraryFilters(v), newLibrarySide(v)

	v.status, v.bar = kit.NewText(""), kit.NewProgressBar()
	v.cancel = kit.NewButton(kit.CancelAction().Label, func() { v.stopScan() })
	v.bulk = kit.NewButton(msg.T("menu.bulk"), func() { v.app.window.Run("bulk") })
	v.footer = kit.TightColumn(widget.NewSeparator(), kit.Pad(kit.Bar(v.status, kit.Width(14, v.bar), v.cancel, v.bulk)))
	header := kit.TightColumn(kit.Pad(kit.Bar(
		kit.NewTitle(filepath.Base(v.path)).OneLine(), kit.NewSecondary(msg.T("editor.profile", "name", v.app.profile.Name)),
	)), widget.NewSeparator())

	// When room is short the filters move to the side pane, and leave the table its rows.
	above := kit.TightColumn()
	panes := kit.NewPanes(msg.T("shelf.books"), kit.Page(above, v.table, nil), msg.T("shelf.summary"), v.side.box, 21)
	fit := func(cramped bool) {
		above.Objects, v.side.spare.Objects = []fyne.CanvasObject{kit.Pad(v.filters.box)}, nil
		if cramped {
			above.Objects, v.side.spare.Objects = nil, []fyne.CanvasObject{v.filters.box}
		}
		setVisible(v.side.spare, cramped)
		for _, trimming := range []fyne.CanvasObject{above, header, v.bulk} {
			setVisible(trimming, !cramped)
		}
	}
	fit(false)
	v.content = watchRoom(kit.Page(header, panes, v.footer), fit)
}

func (v *libraryView) layColumns() {
	p := v.app.profile
	v.columns = slices.DeleteFunc(library.Columns(p), func(c library.Column) bool {
		return !slices.Contains(library.DefaultColumns(), c) && !slices.Contains(v.app.prefs.Columns, c.Name())
	})
	longestStatus := float32(len(check.Tally{Warnings: 10}.String()))*0.52 + 2
	widths := map[library.Column]float32{
		library.StatusColumn: longestStatus, library.FieldColumn(catalog.Title): 15, library.FieldColumn(catalog.Language): 6.5,
		library.StandardColumn: 9, library.DurationColumn: 6.5, library.PathColumn: 26,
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

func (v *libraryView) cell(row, column int) (string, kit.Tone) {
	if row >= len(v.listed) {
		return "", kit.TonePlain
	}
	r, c := v.rows.Row(v.listed[row]), v.columns[column]
	switch c {
	case library.StatusColumn:
		return statusOf(r), forms.Tone(r.Worst())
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
	}
	return r.Text(library.StatusColumn)
}

func (v *libraryView) sortBy(c library.Column, descending bool) {
	v.query.Sort, v.query.Descending = c, descending
	v.table.SetSort(slices.Index(v.columns, c), descending)
	v.table.Select(-1)
	v.requery()
}

// refresh brings everything but the table in line.
func (v *libraryView) refresh() {
	var status []string
	switch total := v.summary.Books; {
	case v.scanning && v.progress.Total > 0:
		status = append(status, msg.T("shelf.checkedOf", "done", strconv.Itoa(v.progress.Done), "total", strconv.Itoa(v.progress.Total)))
		v.bar.SetValue(float32(v.progress.Done) / float32(v.progress.Total))
	case v.scanning:
		status = append(status, msg.T("shelf.checking"))
	case len(v.listed) < total:
		status = append(status, msg.N("shelf.listedOf", total, "listed", strconv.Itoa(len(v.listed))))
	default:
		status = append(status, msg.N("shelf.count", total))
	}
	if n := len(v.table.Selection()); n > 1 {
		status = append(status, msg.N("shelf.selected", n))
	}
	if v.said != "" {
		status = append(status, v.said)
	}
	v.status.SetText(strings.Join(status, " · "))
	v.bulk.SetEnabled(len(v.listed) > 0)
	if !v.scanning && v.app.window.Focused() == v.cancel {
		v.app.window.Focus(v.table)
	}
	if changed := setVisible(v.bar, v.scanning); setVisible(v.cancel, v.scanning) || changed {
		kit.Relayout(v.footer)
	}
	v.filters.sync()
	v.side.sync()
}

func (v *libraryView) say(outcome string) {
	v.said = outcome
	v.refresh()
}

func (v *libraryView) focusSearch() {
	v.app.window.Focus(v.filters.search)
	v.filters.search.SelectAll()
}

// nextPane goes round the table, the summary and the search.
func (v *libraryView) nextPane() {
	w := v.app.window
	switch focused, summary := w.Focused(), kit.FirstFocusable(v.side.faults); {
	case focused == v.table && summary != nil:
		w.Focus(summary)
	case focused != nil && kit.Contains(v.filters.box, focused):
		w.Focus(v.table)
	default:
		v.focusSearch()
	}
}
