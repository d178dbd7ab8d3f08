package ui

import (
	"path/filepath"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/ui/internal/editor"
	"dtbmeta/ui/internal/screen"
)

// The methods here are all that the screens know of the app: see screen.Shell and shelf.Shell.

func (a *app) Window() *kit.Window                       { return a.window }
func (a *app) Profile() *catalog.Profile                 { return a.profile }
func (a *app) Settings() settings.Settings               { return a.prefs }
func (a *app) Queue(work func() error, done func(error)) { a.queue.add(work, done) }
func (a *app) OpenListed(l book.Location)                { a.openBook(l, editor.FromLibrary) }

func (a *app) KeepOpen() (release func()) {
	a.tasks++
	return func() { a.tasks-- }
}

func (a *app) SetTitle(subject string) {
	title := Name
	if subject != "" {
		title = msg.T("app.title", "subject", subject, "product", Name)
	}
	if a.window.Title() != title {
		a.window.SetTitle(title)
	}
}

// Remember changes the settings, here at once and on disk in the background.
func (a *app) Remember(change func(*settings.Settings)) {
	change(&a.prefs)
	a.queue.add(func() error { return settings.Update(change) }, func(err error) {
		if err != nil && !a.complained {
			a.complained = true
			dialog.Error(a.window, msg.T("app.settingsFailed"), err)
		}
	})
}

// Close goes from the editor back to its library, and from anything else to the start screen.
func (a *app) Close() {
	a.leave(func() {
		a.opening++
		if a.editor == nil {
			a.dropLibrary()
		}
		a.dropEditor()
		a.show()
	})
}

// ChooseFile shows a file dialog that starts where the last one ended.
func (a *app) ChooseFile(request dialog.FileRequest, chosen func(path string)) {
	if request.Folder = a.folder; a.folder == "" && len(a.prefs.Recent) > 0 {
		_, request.Folder = screen.SplitPath(a.prefs.Recent[0])
	}
	dialog.ChooseFile(a.window, request, func(path string) {
		a.folder = filepath.Dir(path)
		chosen(path)
	})
}
