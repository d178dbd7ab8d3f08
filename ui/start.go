package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/screen"
)

func (a *app) showStart() {
	path := kit.Named(msg.T("start.path"), kit.NewEntry())
	path.SetPlaceHolder(msg.T("start.path"))
	path.OnSubmitted = a.openTyped

	recent := layout.Column(kit.NewHeading(msg.T("start.recent")))
	for _, p := range a.prefs.Recent {
		name, place := screen.SplitPath(p)
		link := kit.NewLinkButton(name, func() { a.open(p) })
		link.Name = msg.T("speak.openRecent", "name", name)
		recent.Add(layout.Bar(layout.Flow(link, kit.NewSecondary(place).Small())))
	}
	if len(a.prefs.Recent) == 0 {
		recent.Hide()
	}
	trials := layout.Flow()
	for _, s := range samples {
		trials.Add(kit.NewButton(msg.T(s.label), func() { a.openSample(s) }))
	}
	page := layout.LooseColumn(
		layout.Column(kit.NewText(""), kit.NewTitle(Name), kit.NewSecondary(msg.T("start.purpose"))),
		layout.Card(layout.Column(
			layout.Flow(
				kit.NewPrimaryButton(msg.T("menu.openFolder"), a.chooseFolder).WithIcon(theme.FolderOpenIcon()),
				kit.NewButton(msg.T("menu.open"), a.chooseBook).WithIcon(theme.FileIcon()),
			),
			layout.Bar(path, kit.Named(msg.T("speak.openPath"), kit.NewButton(msg.T("start.open"), func() { a.openTyped(path.Text) }))),
			kit.NewSecondary(msg.T("start.drop")),
		)),
		recent,
		layout.Column(kit.NewHeading(msg.T("start.samples")), kit.NewSecondary(msg.T("start.samplesNote")), trials),
		kit.NewSecondary(msg.T("start.screenReader")).Small(),
	)
	a.window.SetContent(kit.NewScroll(layout.Pad(layout.Centred(48, page))))
	a.window.Focus(path)
	a.SetTitle("")
}

func (a *app) recentItems() []kit.Command {
	items := make([]kit.Command, len(a.prefs.Recent))
	for i, path := range a.prefs.Recent {
		name, place := screen.SplitPath(path)
		items[i] = kit.Command{Label: msg.T("start.recentItem", "name", name, "place", filepath.Base(place)), Action: func() { a.open(path) }}
	}
	return items
}

// drop opens a book or a folder, and imports a sheet or a record into what is open.
func (a *app) drop(dropped []fyne.URI) {
	if len(dropped) == 0 || a.window.InDialog() {
		return
	}
	path := filepath.FromSlash(dropped[0].Path())
	switch {
	case len(dropped) > 1:
		dialog.Info(a.window, msg.T("open.failed"), msg.T("open.severalDropped"))
	case isImportable(path) && a.editor != nil:
		a.editor.ImportFrom(path)
	case isImportable(path) && a.library != nil:
		a.library.ImportFrom(path)
	default:
		a.open(path)
	}
}

func isImportable(path string) bool {
	return slices.Contains(exchange.Extensions(), strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
}
