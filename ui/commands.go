package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
)

// commands is the one table that feeds the menus, the shortcuts and the list of keys.
func (a *app) commands() []kit.Command {
	return slices.Concat(
		inMenu(msg.T("menu.file"), a.fileCommands()),
		inMenu(msg.T("menu.edit"), a.editCommands()),
		inMenu(msg.T("menu.book"), a.bookCommands()),
		inMenu(msg.T("menu.library"), a.libraryCommands()),
		inMenu(msg.T("menu.view"), a.viewCommands()),
		inMenu(msg.T("menu.help"), a.helpCommands()),
	)
}

func inMenu(menu string, commands []kit.Command) []kit.Command {
	for i := range commands {
		commands[i].Menu = menu
	}
	return commands
}

func divided(c kit.Command) kit.Command {
	c.Divider = true
	return c
}

// onBook is a command of the editor. can, if it is not nil, says when it is enabled.
func (a *app) onBook(id, label string, key kit.Key, can func(*editor) bool, do func(*editor)) kit.Command {
	return kit.Command{
		ID: id, Label: label, Key: key,
		Enabled: func() bool { return a.editor != nil && (can == nil || can(a.editor)) },
		Action: func() {
			a.editor.form.Commit()
			do(a.editor)
		},
	}
}

// onEither is a command that works on the open book, or else on the library.
func (a *app) onEither(id, label string, key kit.Key, onBook func(*editor), onLibrary func(*libraryView)) kit.Command {
	return kit.Command{
		ID: id, Label: label, Key: key,
		Enabled: func() bool { return a.editor != nil || a.library != nil },
		Action: func() {
			if a.editor == nil {
				onLibrary(a.library)
				return
			}
			a.editor.form.Commit()
			onBook(a.editor)
		},
	}
}

var noKey kit.Key

func (a *app) fileCommands() []kit.Command {
	closing := a.onEither("close", msg.T("menu.close"), kit.Ctrl(fyne.KeyW), func(*editor) { a.closePage() }, func(*libraryView) { a.closePage() })
	return []kit.Command{
		{ID: "open", Label: msg.T("menu.open"), Key: kit.Ctrl(fyne.KeyO), Action: a.chooseBook},
		{ID: "open-folder", Label: msg.T("menu.openFolder"), Key: kit.CtrlShift(fyne.KeyO), Action: a.chooseFolder},
		{ID: "open-path", Label: msg.T("menu.openPath"), Key: kit.Ctrl(fyne.KeyL), Action: a.askPath},
		{ID: "recent", Label: msg.T("menu.recent"), Items: a.recentItems},
		{ID: "samples", Label: msg.T("menu.samples"), Items: a.sampleItems},
		divided(a.onBook("save", msg.T("menu.save"), kit.Ctrl(fyne.KeyS), (*editor).idle, func(e *editor) { e.save(false, nil) })),
		a.onBook("review", msg.T("menu.review"), kit.Ctrl(fyne.KeyR), (*editor).idle, func(e *editor) { e.save(true, nil) }),
		a.onBook("revert", msg.T("menu.revert"), noKey, (*editor).dirty, (*editor).revert),
		a.onBook("restore", msg.T("menu.restore"), noKey, (*editor).idle, (*editor).restore),
		divided(a.onEither("import", msg.T("menu.import"), kit.Ctrl(fyne.KeyI), (*editor).importFile, (*libraryView).importFile)),
		{ID: "export", Label: msg.T("menu.export"), Items: a.exportItems},
		a.onEither("report", msg.T("menu.report"), kit.Ctrl(fyne.KeyP), (*editor).report, (*libraryView).report),
		{ID: "settings", Label: msg.T("menu.settings"), Key: kit.Ctrl(fyne.KeyComma), Action: a.showSettings, Divider: true},
		divided(closing),
		{ID: "quit", Label: msg.T("menu.quit"), Key: kit.Ctrl(fyne.KeyQ), Action: a.quit},
	}
}

func (a *app) editCommands() []kit.Command {
	redo := a.onBook("redo", msg.T("menu.redo"), kit.Ctrl(fyne.KeyY), func(e *editor) bool { return e.draft.CanRedo() }, (*editor).redo)
	redo.OtherKeys = []kit.Key{kit.CtrlShift(fyne.KeyZ)}
	clipboard := a.window.ClipboardCommands("")
	clipboard[0].Divider = true
	return slices.Concat(
		[]kit.Command{a.onBook("undo", msg.T("menu.undo"), kit.Ctrl(fyne.KeyZ), func(e *editor) bool { return e.draft.CanUndo() }, (*editor).undo), redo},
		clipboard,
		forms.Commands("", func() *forms.Form {
			if a.editor == nil {
				return nil
			}
			return a.editor.form
		}),
		[]kit.Command{
			divided(a.onEither("find", msg.T("menu.find"), kit.Ctrl(fyne.KeyF), (*editor).focusFilter, (*libraryView).focusSearch)),
			a.onBook("go-to-field", msg.T("menu.goToField"), kit.Ctrl(fyne.KeyG), nil, (*editor).askField),
		},
	)
}

func (a *app) bookCommands() []kit.Command {
	return []kit.Command{
		a.onBook("next-finding", msg.T("menu.nextFinding"), kit.Bare(fyne.KeyF8), (*editor).hasFindings, func(e *editor) { e.step(1) }),
		a.onBook("previous-finding", msg.T("menu.previousFinding"), kit.Shift(fyne.KeyF8), (*editor).hasFindings, func(e *editor) { e.step(-1) }),
		a.onBook("fix", msg.T("menu.fix"), kit.Ctrl(fyne.KeyK), (*editor).hasFindings, (*editor).fixCurrent),
		a.onEither("safe-fixes", msg.T("menu.safeFixes"), kit.CtrlShift(fyne.KeyK), (*editor).applySafeFixes, (*libraryView).applySafeFixes),
		{ID: "profile", Label: msg.T("menu.profile"), Items: a.profileItems, Divider: true},
		a.onEither("apply-template", msg.T("menu.applyTemplate"), noKey, (*editor).applyTemplate, (*libraryView).applyTemplate),
		a.onBook("save-template", msg.T("menu.saveTemplate"), noKey, nil, (*editor).saveTemplate),
		a.onEither("copy-from", msg.T("menu.copyFrom"), noKey, (*editor).copyFromBook, (*libraryView).copyFromBook),
		divided(a.onBook("encoding", msg.T("menu.encoding"), noKey, (*editor).idle, (*editor).chooseEncoding)),
		a.onBook("utf-8", msg.T("menu.utf8"), noKey, (*editor).measured, (*editor).convertToUTF8),
		a.onBook("spoken", msg.T("menu.spoken"), noKey, (*editor).measured, (*editor).alignSpoken),
	}
}

func (a *app) viewCommands() []kit.Command {
	zoom := func(to func(int) int) func() { return func() { a.setZoom(to(a.zoom())) } }
	return []kit.Command{
		a.onEither("next-pane", msg.T("menu.nextPane"), kit.Bare(fyne.KeyF6), (*editor).nextPane, (*libraryView).nextPane),
		{
			ID: "zoom-in", Label: msg.T("menu.zoomIn"), Key: kit.Ctrl(fyne.KeyPlus), Divider: true,
			OtherKeys: []kit.Key{kit.Ctrl(fyne.KeyEqual), kit.CtrlShift(fyne.KeyEqual)}, Action: zoom(kit.ZoomIn),
		},
		{ID: "zoom-out", Label: msg.T("menu.zoomOut"), Key: kit.Ctrl(fyne.KeyMinus), Action: zoom(kit.ZoomOut)},
		{ID: "zoom-reset", Label: msg.T("menu.zoomReset"), Key: kit.Ctrl(fyne.Key0), Action: func() { a.setZoom(100) }},
		{ID: "theme", Label: msg.T("menu.theme"), Items: a.themeItems, Divider: true},
		{ID: "language", Label: msg.T("menu.language"), Items: a.languageItems},
	}
}

func (a *app) helpCommands() []kit.Command {
	return []kit.Command{
		a.onBook("field-help", msg.T("menu.fieldHelp"), kit.Bare(fyne.KeyF1), nil, (*editor).showFieldHelp),
		{ID: "keys", Label: msg.T("menu.keys"), Key: kit.Shift(fyne.KeyF1), OtherKeys: []kit.Key{kit.Bare(fyne.KeyF1)}, Action: a.showKeys},
		{ID: "screen-readers", Label: msg.T("menu.screenReaders"), Action: a.showScreenReaderHelp},
		{ID: "about", Label: msg.T("menu.about"), Action: a.showAbout, Divider: true},
	}
}
