package ui

import (
	"fyne.io/fyne/v2"

	"dtbmeta"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
)

func (a *app) showKeys() {
	dialog.ShowKeys(a.window, dialog.KeyHelp{Keys: kit.Bare(fyne.KeyReturn).String(), Does: msg.T("help.enter")},
		dialog.KeyHelp{Keys: kit.Bare(fyne.KeyDown).String(), Does: msg.T("help.down")},
	)
}

func (a *app) showScreenReaderHelp() {
	dialog.Info(a.window, msg.T("menu.screenReaders"), msg.T("help.screenReaders"))
}

func (a *app) showAbout() {
	dialog.Show(a.window, &dialog.Dialog{
		Title: Name,
		Content: layout.Column(
			kit.NewText(msg.T("about.version", "version", dtbmeta.Version())),
			kit.NewText(msg.T("start.purpose")),
			kit.NewSecondary(msg.T("about.licence")),
			kit.NewSecondary(msg.T("about.translations")),
		),
		Actions: []dialog.Action{dialog.CloseAction()},
	})
}
