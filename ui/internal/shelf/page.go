package shelf

import (
	"path/filepath"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/library"
)

// page is the library's widgets.
type page struct {
	content fyne.CanvasObject
	// builtFor is what the words and the columns of the page depend on.
	builtFor pageBasis
	columns  []library.Column
	table    *kit.Table
	filters  *filters
	side     *sidePane

	footer *fyne.Container
	status *kit.Text
	bar    *kit.ProgressBar
	cancel *kit.Button
	edit   *kit.Button
}

type pageBasis struct {
	profile  *catalog.Profile
	language string
}

// Show keeps the page between visits to its books, so that the user comes back to their place.
func (v *Shelf) Show() {
	if basis := (pageBasis{v.shell.Profile(), msg.Language().String()}); basis != v.builtFor {
		v.builtFor = basis
		v.build()
	} else {
		v.content.Refresh() // the theme or the zoom may have changed while it was out of the window
	}
	v.shell.Window().SetContent(v.content)
	v.shell.Window().Focus(v.table)
	v.shell.SetTitle(filepath.Base(v.path))
	v.refresh()
	if !v.scanning {
		v.introduce()
	}
}

// introduce tells a screen reader which library this is, and how its books stand.
func (v *Shelf) introduce() {
	v.shell.Window().Introduce(func() string {
		return filepath.Base(v.path) + ", " + v.count() + ". " + strings.ReplaceAll(v.side.counts.Text(), "\n", ". ")
	})
}

func (v *Shelf) shown() bool { return v.shell.Window().Content() == v.content }

func (v *Shelf) build() {
	v.table = kit.Named(msg.T("shelf.books"), kit.NewTable(nil, v.cell))
	v.table.OnActivated, v.table.OnSelected = v.openRow, v.refresh
	v.table.OnSort = func(column int, descending bool) { v.sortBy(v.columns[column], descending) }
	v.layColumns()
	v.table.SetRows(len(v.listed))
	v.filters, v.side = newFilters(v), newSidePane(v)

	v.status, v.bar = kit.NewText("").AsStatus(), kit.NewProgressBar(msg.T("shelf.checking"))
	v.cancel = kit.Named(msg.T("menu.stopScan"), kit.NewButton(dialog.CancelAction().Label, v.StopScan))
	v.edit = kit.NewButton(msg.T("menu.bulk"), func() { v.shell.Window().Run("bulk") })
	v.footer = layout.TightColumn(widget.NewSeparator(), layout.Pad(layout.Bar(v.status, layout.Width(14, v.bar), v.cancel, v.edit)))
	header := layout.TightColumn(layout.Pad(layout.Bar(
		kit.NewTitle(filepath.Base(v.path)).OneLine(), kit.NewSecondary(msg.T("editor.profile", "name", v.shell.Profile().Name)),
	)), widget.NewSeparator())

	// When room is short the filters move to the side pane, and leave the table its rows.
	above := layout.TightColumn()
	panes := kit.NewPanes(msg.T("shelf.books"), layout.Page(above, v.table, nil), msg.T("shelf.summary"), v.side.box, 21)
	fit := func(cramped bool) {
		above.Objects, v.side.spare.Objects = []fyne.CanvasObject{layout.Pad(v.filters.box)}, nil
		if cramped {
			above.Objects, v.side.spare.Objects = nil, []fyne.CanvasObject{v.filters.box}
		}
		layout.SetVisible(v.side.spare, cramped)
		for _, trimming := range []fyne.CanvasObject{above, header, v.edit} {
			layout.SetVisible(trimming, !cramped)
		}
	}
	fit(false)
	v.content = layout.WatchHeight(layout.Page(header, panes, v.footer), fit)
}

// refresh brings everything but the table in line.
func (v *Shelf) refresh() {
	status := []string{v.count()}
	if v.scanning && v.progress.Total > 0 {
		v.bar.SetValue(float32(v.progress.Done) / float32(v.progress.Total))
	}
	if n := len(v.table.Selection()); n > 1 {
		status = append(status, msg.N("shelf.selected", n))
	}
	if v.shell.Settings().IgnoreWaivers {
		status = append(status, msg.T("judging.ignored"))
	}
	if v.said != "" {
		status = append(status, v.said)
	}
	v.status.SetText(strings.Join(status, " · "))
	v.edit.SetEnabled(len(v.listed) > 0)
	if !v.scanning && v.shell.Window().Focused() == v.cancel {
		v.shell.Window().Focus(v.table)
	}
	if changed := layout.SetVisible(v.bar, v.scanning); layout.SetVisible(v.cancel, v.scanning) || changed {
		layout.Relayout(v.footer)
	}
	v.filters.sync()
	v.side.sync()
}

// Say implements bulk.Shelf.
func (v *Shelf) Say(outcome string) {
	v.said = outcome
	v.shell.Window().Announce(outcome)
	v.refresh()
}

// FocusSearch goes to the search box.
func (v *Shelf) FocusSearch() {
	v.shell.Window().Focus(v.filters.search)
	v.filters.search.SelectAll()
}

// NextPane goes round the table, the book under its cursor, the summary and the search.
func (v *Shelf) NextPane() {
	w := v.shell.Window()
	focused, book, summary := w.Focused(), layout.FirstFocusable(v.side.book.box), layout.FirstFocusable(v.side.faults)
	switch {
	case focused == v.table && book != nil && v.current() != nil:
		w.Focus(book)
	case (focused == v.table || layout.Contains(v.side.book.box, focused)) && summary != nil:
		w.Focus(summary)
	case layout.Contains(v.filters.box, focused):
		w.Focus(v.table)
	default:
		v.FocusSearch()
	}
}

// count words how many books are listed, or how far the scan has come.
func (v *Shelf) count() string {
	switch total := v.summary.Books; {
	case v.scanning && v.progress.Total > 0:
		return msg.T("shelf.checkedOf", "done", strconv.Itoa(v.progress.Done), "total", strconv.Itoa(v.progress.Total))
	case v.scanning:
		return msg.T("shelf.checking")
	case len(v.listed) < total:
		return msg.N("shelf.listedOf", total, "listed", strconv.Itoa(len(v.listed)))
	default:
		return msg.N("shelf.count", total)
	}
}
