// Package ui is the window: the start screen, the editor of one book, the
// library of many, and their dialogs. It holds no rule about books.
package ui

import (
	"os"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Name is the product's name.
const Name = "DTB Metadata Editor"

// Start says what the window shows first. The zero Start is the start screen.
type Start struct {
	// Path is a book or a folder of books.
	Path string
	// Sample opens a scratch copy of a sample book.
	Sample bool
}

// app is the one window and what it shows.
type app struct {
	window *kit.Window
	prefs  settings.Settings
	// profile is the one in use, and profiles are the user's own that the menu offers.
	profile  *catalog.Profile
	profiles []*catalog.Profile

	// The editor is shown if there is one, else the library, else the start screen.
	editor  *editor
	library *libraryView

	chores chores
	// tasks counts the jobs on many books that are under way.
	tasks int
	// opening counts requests to open something, so that a slow one cannot overtake a later one.
	opening int
	// scratch holds the folders of sample books, which go when the window does.
	scratch []string
	// folder is where the last file dialog ended.
	folder string
	// complained is set once the user has heard that the settings cannot be kept.
	complained bool
}

// Run shows the window, and returns when it is closed.
func Run(fyneApp fyne.App, start Start) {
	a := launch(func(size fyne.Size) *kit.Window {
		textLoaded := loadText()
		window := kit.NewWindow(fyneApp.NewWindow(Name))
		window.SetMaster()
		window.ResizeWithinScreen(size)
		window.CenterOnScreen()
		window.Show() // empty as yet, so that it needs no font
		textLoaded()
		return window
	}, start)
	a.window.ShowAndRun() // showing it again paints at once
}

// launch reads the settings on its own thread, as there is no window yet to keep alive.
func launch(newWindow func(fyne.Size) *kit.Window, start Start) *app {
	a := &app{}
	var settingsErr, profileErr error
	a.prefs, settingsErr = settings.Load()
	a.complained = settingsErr != nil
	a.useLanguage()
	if a.profile, profileErr = catalog.LoadProfile(a.prefs.Profile); profileErr != nil {
		a.profile = catalog.StandardProfile()
	}
	ahead := func() *draft.Draft { return nil }
	if start.Path != "" {
		ahead = readAhead(start.Path, draft.Options{Profile: a.profile})
	}
	kit.SetTheme(kit.Scheme(a.prefs.Theme), a.prefs.Zoom)
	size := fyne.NewSize(1240, 700)
	if a.prefs.Width >= 320 && a.prefs.Height >= 240 {
		size = fyne.NewSize(float32(a.prefs.Width), float32(a.prefs.Height))
	}
	window := newWindow(size)
	a.window = window
	window.SetCloseIntercept(func() { kit.Guard(a.quit) })
	window.SetOnDropped(func(_ fyne.Position, dropped []fyne.URI) { kit.Guard(func() { a.drop(dropped) }) })
	window.SetCommands(a.commands())
	a.findProfiles()
	if d := ahead(); d != nil {
		a.showBook(opened{draft: d}, fromPath)
	} else if a.show(); start.Path != "" {
		a.open(start.Path)
	} else if start.Sample {
		a.openSample(samples[0])
	}
	if settingsErr != nil {
		window.Error(msg.T("app.settingsFailed"), settingsErr)
	}
	if profileErr != nil {
		window.Error(msg.T("app.profileFellBack"), profileErr)
	}
	return a
}

// show puts the current page in the window.
func (a *app) show() {
	switch {
	case a.editor != nil:
		a.editor.show()
	case a.library != nil:
		a.library.show()
	default:
		a.showStart()
	}
}

func (a *app) setTitle(subject string) {
	title := Name
	if subject != "" {
		title = msg.T("app.title", "subject", subject, "product", Name)
	}
	if a.window.Title() != title {
		a.window.SetTitle(title)
	}
}

// leave runs next once the open book, if there is one, has no edits left to lose.
func (a *app) leave(next func()) {
	if a.editor == nil {
		next()
		return
	}
	a.editor.leave(next)
}

func (a *app) dropEditor() {
	if a.editor != nil {
		a.editor.close()
		a.editor = nil
	}
}

func (a *app) dropLibrary() {
	if a.library != nil {
		a.library.close()
		a.library = nil
	}
}

// closePage goes from the editor back to its library, and from anything else to the start screen.
func (a *app) closePage() {
	a.leave(func() {
		a.opening++
		if a.editor == nil {
			a.dropLibrary()
		}
		a.dropEditor()
		a.show()
	})
}

func (a *app) quit() {
	if a.tasks > 0 {
		return // its dialog has a Cancel button, which stops between two books
	}
	a.leave(func() {
		a.opening++
		a.dropEditor()
		a.dropLibrary()
		size, scratch := a.window.Canvas().Size(), a.scratch
		a.complained = true
		a.remember(func(s *settings.Settings) { s.Width, s.Height = int(size.Width), int(size.Height) })
		a.chores.add(func() error {
			for _, folder := range scratch {
				_ = os.RemoveAll(folder) // the system clears its temporary folder in the end
			}
			return nil
		}, func(error) { a.window.Close() })
	})
}

// remember changes the settings, here at once and on disk in the background.
func (a *app) remember(change func(*settings.Settings)) {
	change(&a.prefs)
	a.chores.add(func() error { return settings.Update(change) }, func(err error) {
		if err != nil && !a.complained {
			a.complained = true
			a.window.Error(msg.T("app.settingsFailed"), err)
		}
	})
}
