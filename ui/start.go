package ui

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
)

func (a *app) showStart() {
	path := kit.NewEntry()
	path.SetPlaceHolder(msg.T("start.path"))
	path.OnSubmitted = a.openTyped

	recent := kit.Column(kit.NewHeading(msg.T("start.recent")))
	for _, p := range a.prefs.Recent {
		name, place := splitPath(p)
		link := kit.NewLinkButton(name, func() { a.open(p) })
		recent.Add(kit.Bar(kit.Flow(link, kit.NewSecondary(place).Small())))
	}
	if len(a.prefs.Recent) == 0 {
		recent.Hide()
	}
	trials := kit.Flow()
	for _, s := range samples {
		trials.Add(kit.NewButton(msg.T(s.label), func() { a.openSample(s) }))
	}
	page := kit.LooseColumn(
		kit.Column(kit.NewText(""), kit.NewTitle(Name), kit.NewSecondary(msg.T("start.purpose"))),
		kit.Card(kit.Column(
			kit.Flow(
				kit.NewPrimaryButton(msg.T("menu.openFolder"), a.chooseFolder).WithIcon(theme.FolderOpenIcon()),
				kit.NewButton(msg.T("menu.open"), a.chooseBook).WithIcon(theme.FileIcon()),
			),
			kit.Bar(path, kit.NewButton(msg.T("start.open"), func() { a.openTyped(path.Text) })),
			kit.NewSecondary(msg.T("start.drop")),
		)),
		recent,
		kit.Column(kit.NewHeading(msg.T("start.samples")), kit.NewSecondary(msg.T("start.samplesNote")), trials),
		kit.NewSecondary(msg.T("start.screenReader")).Small(),
	)
	a.window.SetContent(kit.NewScroll(kit.Pad(kit.Centred(48, page))))
	a.window.Focus(path)
	a.setTitle("")
}

// splitPath names a book by its folder, since every NCC is called the same.
func splitPath(path string) (name, place string) {
	if ext := strings.ToLower(filepath.Ext(path)); ext == ".html" || ext == ".htm" || ext == ".opf" {
		path = filepath.Dir(path)
	}
	return filepath.Base(path), filepath.Dir(path)
}

func (a *app) recentItems() []kit.Command {
	items := make([]kit.Command, len(a.prefs.Recent))
	for i, path := range a.prefs.Recent {
		name, place := splitPath(path)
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
		a.window.Info(msg.T("open.failed"), msg.T("open.severalDropped"))
	case isImportable(path) && a.editor != nil:
		a.editor.importFrom(path)
	case isImportable(path) && a.library != nil:
		a.library.importFrom(path)
	default:
		a.open(path)
	}
}
