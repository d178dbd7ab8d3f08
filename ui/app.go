// Package ui is the shell of the window: the start screen, the table of commands, and moving
// between the screens under ui/internal. It holds no rule about books.
package ui

import (
	"os"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/editor"
	"dtbmeta/ui/internal/screen"
	"dtbmeta/ui/internal/shelf"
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
	editor  *editor.Editor
	library *shelf.Shelf

	queue jobQueue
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
	defer a.connectReaders()()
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
		ahead = readAhead(start.Path, screen.OpenOptions(a))
	}
	look.SetTheme(look.Scheme(a.prefs.Theme), a.prefs.Zoom)
	size := fyne.NewSize(1240, 700)
	if a.prefs.Width >= 320 && a.prefs.Height >= 240 {
		size = fyne.NewSize(float32(a.prefs.Width), float32(a.prefs.Height))
	}
	window := newWindow(size)
	a.window = window
	window.ShowFault = func(err error) { dialog.Error(window, "", err) }
	window.SetCloseIntercept(func() { kit.Guard(a.quit) })
	window.SetOnDropped(func(_ fyne.Position, dropped []fyne.URI) { kit.Guard(func() { a.drop(dropped) }) })
	window.SetCommands(a.commands())
	a.findProfiles()
	if d := ahead(); d != nil {
		a.showBook(editor.Opened{Draft: d}, editor.FromPath)
	} else if a.show(); start.Path != "" {
		a.open(start.Path)
	} else if start.Sample {
		a.openSample(samples[0])
	}
	if settingsErr != nil {
		dialog.Error(window, msg.T("app.settingsFailed"), settingsErr)
	}
	if profileErr != nil {
		dialog.Error(window, msg.T("app.profileFellBack"), profileErr)
	}
	return a
}

// show puts the current page in the window.
func (a *app) show() {
	switch {
	case a.editor != nil:
		a.editor.Show()
	case a.library != nil:
		a.library.Show()
	default:
		a.showStart()
	}
}

// leave runs next once the open book, if there is one, has no edits left to lose.
func (a *app) leave(next func()) {
	if a.editor == nil {
		next()
		return
	}
	a.editor.Leave(next)
}

func (a *app) dropEditor() {
	if a.editor != nil {
		a.editor.Close()
		a.editor = nil
	}
}

func (a *app) dropLibrary() {
	if a.library != nil {
		a.library.Close()
		a.library = nil
	}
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
		a.Remember(func(s *settings.Settings) { s.Width, s.Height = int(size.Width), int(size.Height) })
		a.queue.add(func() error {
			for _, folder := range scratch {
				_ = os.RemoveAll(folder) // the system clears its temporary folder in the end
			}
			return nil
		}, func(error) { a.window.Close() })
	})
}
