// Package screen is what the screens of the window stand on: the shell as they see it, and the
// parts that they show alike.
package screen

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/settings"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Shell is what a screen may ask of the window that shows it.
type Shell interface {
	Window() *kit.Window
	// Profile is the one in use.
	Profile() *catalog.Profile
	Settings() settings.Settings
	// Remember changes the settings, here at once and on disk in the background.
	Remember(change func(*settings.Settings))
	// SetTitle names in the title bar what is open.
	SetTitle(subject string)
	// ChooseFile shows a file dialog that starts where the last one ended.
	ChooseFile(request dialog.FileRequest, chosen func(path string))
	// Queue runs small jobs on the user's own files in the background, in order. done runs on the UI thread.
	Queue(work func() error, done func(error))
	// KeepOpen stops the window from closing until release is called.
	KeepOpen() (release func())
}

// SaveOptions returns what the settings ask of a save.
func SaveOptions(shell Shell) draft.SaveOptions {
	return draft.SaveOptions{User: shell.Settings().UserName(), RaiseRevision: shell.Settings().RaiseRevision}
}

// OpenOptions returns how the profile and the settings have books opened.
func OpenOptions(shell Shell) draft.Options {
	return draft.Options{Profile: shell.Profile(), NoWaivers: shell.Settings().IgnoreWaivers}
}
