package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/editor"
	"dtbmeta/ui/internal/shelf"
)

// commands is the one table that feeds the menus, the shortcuts and the list of keys.
func (a *app) commands() []kit.Command {
	return slices.Concat(
		inMenu(msg.T("menu.file"), a.fileCommands()),
		inMenu(msg.T("menu.edit"), a.editCommands()),
		inMenu(msg.T("menu.book"), a.bookCommands()),
		inMenu(msg.T("menu.library"), a.libraryCommands()),
		inMenu(msg.T("menu.judging"), a.reviewCommands()),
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
func (a *app) onBook(id, label string, key kit.Key, can func(*editor.Editor) bool, do func(*editor.Editor)) kit.Command {
	return kit.Command{
		ID: id, Label: label, Key: key,
		Enabled: func() bool { return a.editor != nil && (can == nil || can(a.editor)) },
		Action: func() {
			a.editor.Form().Commit()
			do(a.editor)
		},
	}
}

// onEither is a command that works on the open book, or else on the library.
func (a *app) onEither(id, label string, key kit.Key, onBook func(*editor.Editor), onLibrary func(*shelf.Shelf)) kit.Command {
	return kit.Command{
		ID: id, Label: label, Key: key,
		Enabled: a.anythingOpen,
		Action: func() {
			if a.editor == nil {
				onLibrary(a.library)
				return
			}
			a.editor.Form().Commit()
			onBook(a.editor)
		},
	}
}

// onAudio is onEither for a command that waits until the open book's audio has been measured.
func (a *app) onAudio(id, label string, onBook func(*editor.Editor), onLibrary func(*shelf.Shelf)) kit.Command {
	c := a.onEither(id, label, noKey, onBook, onLibrary)
	c.Enabled = func() bool { return a.inLibrary() || a.editor != nil && a.editor.Measured() && a.editor.Idle() }
	return c
}

// onLibrary is a command of the library screen.
func (a *app) onLibrary(id, label string, key kit.Key, can func(*shelf.Shelf) bool, do func(*shelf.Shelf)) kit.Command {
	return kit.Command{
		ID: id, Label: label, Key: key, Action: func() { do(a.library) },
		Enabled: func() bool { return a.inLibrary() && (can == nil || can(a.library)) },
	}
}

func (a *app) anythingOpen() bool { return a.editor != nil || a.library != nil }

func (a *app) inLibrary() bool { return a.library != nil && a.editor == nil }

var noKey kit.Key

func (a *app) fileCommands() []kit.Command {
	return []kit.Command{
		{ID: "open", Label: msg.T("menu.open"), Key: kit.Ctrl(fyne.KeyO), Action: a.chooseBook},
		{ID: "open-folder", Label: msg.T("menu.openFolder"), Key: kit.CtrlShift(fyne.KeyO), Action: a.chooseFolder},
		{ID: "open-path", Label: msg.T("menu.openPath"), Key: kit.Ctrl(fyne.KeyL), Action: a.askPath},
		{ID: "recent", Label: msg.T("menu.recent"), Items: a.recentItems},
		{ID: "samples", Label: msg.T("menu.samples"), Items: a.sampleItems},
		divided(a.onBook("save", msg.T("menu.save"), kit.Ctrl(fyne.KeyS), (*editor.Editor).Idle, (*editor.Editor).Save)),
		a.onBook("review", msg.T("menu.review"), kit.Ctrl(fyne.KeyR), (*editor.Editor).Idle, (*editor.Editor).Review),
		a.onBook("revert", msg.T("menu.revert"), noKey, (*editor.Editor).Dirty, (*editor.Editor).Revert),
		a.onBook("restore", msg.T("menu.restore"), noKey, (*editor.Editor).Idle, (*editor.Editor).Restore),
		divided(a.onEither("import", msg.T("menu.import"), kit.Ctrl(fyne.KeyI), (*editor.Editor).ImportFile, (*shelf.Shelf).ImportFile)),
		a.onEither("look-up", msg.T("menu.lookUp"), kit.CtrlShift(fyne.KeyL), (*editor.Editor).LookUp, (*shelf.Shelf).LookUp),
		{ID: "export", Label: msg.T("menu.export"), Items: a.exportItems},
		a.onEither("compare", msg.T("menu.compareFile"), kit.CtrlShift(fyne.KeyI), (*editor.Editor).CompareWithFile, (*shelf.Shelf).CompareWithFile),
		a.onEither("compare-folder", msg.T("menu.compareFolder"), noKey, (*editor.Editor).CompareWithFolder, (*shelf.Shelf).CompareWithFolder),
		a.onEither("report", msg.T("menu.report"), kit.Ctrl(fyne.KeyP), (*editor.Editor).Report, (*shelf.Shelf).Report),
		{ID: "settings", Label: msg.T("menu.settings"), Key: kit.Ctrl(fyne.KeyComma), Action: a.showSettings, Divider: true},
		{ID: "close", Label: msg.T("menu.close"), Key: kit.Ctrl(fyne.KeyW), Action: a.Close, Enabled: a.anythingOpen, Divider: true},
		{ID: "quit", Label: msg.T("menu.quit"), Key: kit.Ctrl(fyne.KeyQ), Action: a.quit},
	}
}

func (a *app) editCommands() []kit.Command {
	redo := a.onBook("redo", msg.T("menu.redo"), kit.Ctrl(fyne.KeyY), (*editor.Editor).CanRedo, (*editor.Editor).Redo)
	redo.OtherKeys = []kit.Key{kit.CtrlShift(fyne.KeyZ)}
	clipboard := a.window.ClipboardCommands("")
	clipboard[0].Divider = true
	return slices.Concat(
		[]kit.Command{a.onBook("undo", msg.T("menu.undo"), kit.Ctrl(fyne.KeyZ), (*editor.Editor).CanUndo, (*editor.Editor).Undo), redo},
		clipboard,
		forms.Commands("", func() *forms.Form {
			if a.editor == nil {
				return nil
			}
			return a.editor.Form()
		}),
		[]kit.Command{
			divided(a.onEither("find", msg.T("menu.find"), kit.Ctrl(fyne.KeyF), (*editor.Editor).FocusFilter, (*shelf.Shelf).FocusSearch)),
			a.onBook("go-to-field", msg.T("menu.goToField"), kit.Ctrl(fyne.KeyG), nil, (*editor.Editor).AskField),
		},
	)
}

func (a *app) bookCommands() []kit.Command {
	return []kit.Command{
		a.onBook("next-finding", msg.T("menu.nextFinding"), kit.Bare(fyne.KeyF8), (*editor.Editor).HasFindings, (*editor.Editor).NextFinding),
		a.onBook("previous-finding", msg.T("menu.previousFinding"), kit.Shift(fyne.KeyF8), (*editor.Editor).HasFindings, (*editor.Editor).PreviousFinding),
		a.onBook("fix", msg.T("menu.fix"), kit.Ctrl(fyne.KeyK), (*editor.Editor).HasFindings, (*editor.Editor).FixCurrent),
		a.onEither("safe-fixes", msg.T("menu.safeFixes"), kit.CtrlShift(fyne.KeyK), (*editor.Editor).ApplySafeFixes, (*shelf.Shelf).ApplySafeFixes),
		divided(a.onBook("book-pane", msg.T("menu.bookPane"), kit.Ctrl(fyne.KeyB), nil, (*editor.Editor).ShowBook)),
		a.onBook("use-line", msg.T("menu.useLine"), kit.CtrlShift(fyne.KeyB), (*editor.Editor).HasLine, (*editor.Editor).UseLine),
		a.onBook("play-title", msg.T("menu.playTitle"), kit.Bare(fyne.KeyF2), (*editor.Editor).HasOutline, (*editor.Editor).PlayTitle),
		a.onBook("play-author", msg.T("menu.playAuthor"), kit.Bare(fyne.KeyF3), (*editor.Editor).HasOutline, (*editor.Editor).PlayAuthor),
		a.onBook("play-heading", msg.T("menu.playHeading"), kit.Bare(fyne.KeyF4), (*editor.Editor).HasOutline, (*editor.Editor).PlayHeading),
		{ID: "profile", Label: msg.T("menu.profile"), Items: a.profileItems, Divider: true},
		a.onEither("apply-template", msg.T("menu.applyTemplate"), noKey, (*editor.Editor).ApplyTemplate, (*shelf.Shelf).ApplyTemplate),
		a.onBook("save-template", msg.T("menu.saveTemplate"), noKey, nil, (*editor.Editor).SaveTemplate),
		a.onEither("copy-from", msg.T("menu.copyFrom"), noKey, (*editor.Editor).CopyFromBook, (*shelf.Shelf).CopyFromBook),
		divided(a.onBook("encoding", msg.T("menu.encoding"), noKey, (*editor.Editor).Idle, (*editor.Editor).ChooseEncoding)),
		a.onBook("utf-8", msg.T("menu.utf8"), noKey, (*editor.Editor).Measured, (*editor.Editor).ConvertToUTF8),
		a.onBook("spoken", msg.T("menu.spoken"), noKey, (*editor.Editor).Measured, (*editor.Editor).AlignSpoken),
		divided(a.onAudio("check-audio", msg.T("menu.checkAudio"), (*editor.Editor).CheckAudio, (*shelf.Shelf).CheckAudio)),
		a.onAudio("tags", msg.T("menu.tags"), (*editor.Editor).WriteTags, (*shelf.Shelf).WriteTags),
	}
}

func (a *app) reviewCommands() []kit.Command {
	return []kit.Command{
		a.verdictCommand("accept", msg.T("menu.accept"), kit.Bare(fyne.KeyF7), draft.Accept, false),
		a.verdictCommand("accept-with-note", msg.T("menu.acceptNote"), kit.Shift(fyne.KeyF7), draft.Accept, true),
		a.verdictCommand("reject", msg.T("menu.reject"), kit.Bare(fyne.KeyF9), draft.Reject, false),
		a.verdictCommand("reject-with-note", msg.T("menu.rejectNote"), kit.Shift(fyne.KeyF9), draft.Reject, true),
		a.verdictCommand("clear-verdict", msg.T("menu.clearVerdict"), noKey, draft.Clear, false),
		divided(a.waiveCommand("waive", msg.T("menu.waive"), kit.Ctrl(fyne.KeyU))),
		{ID: "ignore-waivers", Label: msg.T("menu.ignoreWaivers"), Checked: a.ignoresWaivers, Action: a.toggleWaivers},
	}
}

func (a *app) viewCommands() []kit.Command {
	zoom := func(to func(int) int) func() { return func() { a.setZoom(to(a.zoom())) } }
	return []kit.Command{
		a.onEither("next-pane", msg.T("menu.nextPane"), kit.Bare(fyne.KeyF6), (*editor.Editor).NextPane, (*shelf.Shelf).NextPane),
		{
			ID: "zoom-in", Label: msg.T("menu.zoomIn"), Key: kit.Ctrl(fyne.KeyPlus), Divider: true,
			OtherKeys: []kit.Key{kit.Ctrl(fyne.KeyEqual), kit.CtrlShift(fyne.KeyEqual)}, Action: zoom(look.ZoomIn),
		},
		{ID: "zoom-out", Label: msg.T("menu.zoomOut"), Key: kit.Ctrl(fyne.KeyMinus), Action: zoom(look.ZoomOut)},
		{ID: "zoom-reset", Label: msg.T("menu.zoomReset"), Key: kit.Ctrl(fyne.Key0), Action: func() { a.setZoom(100) }},
		{ID: "theme", Label: msg.T("menu.theme"), Items: a.themeItems, Divider: true},
		{ID: "language", Label: msg.T("menu.language"), Items: a.languageItems},
	}
}

func (a *app) helpCommands() []kit.Command {
	return []kit.Command{
		a.onBook("field-help", msg.T("menu.fieldHelp"), kit.Bare(fyne.KeyF1), nil, (*editor.Editor).ShowFieldHelp),
		{ID: "keys", Label: msg.T("menu.keys"), Key: kit.Shift(fyne.KeyF1), OtherKeys: []kit.Key{kit.Bare(fyne.KeyF1)}, Action: a.showKeys},
		{ID: "screen-readers", Label: msg.T("menu.screenReaders"), Action: a.showScreenReaderHelp},
		{ID: "about", Label: msg.T("menu.about"), Action: a.showAbout, Divider: true},
	}
}

func (a *app) exportItems() []kit.Command {
	if !a.anythingOpen() {
		return nil
	}
	var items []kit.Command
	for _, format := range exchange.Formats() {
		items = append(items, a.onEither("", msg.T("exporting.format", "format", format.Label()), noKey,
			func(e *editor.Editor) { e.Export(format) }, func(v *shelf.Shelf) { v.Export(format) }))
	}
	return items
}

func (a *app) libraryCommands() []kit.Command {
	return []kit.Command{
		a.onLibrary("open-book", msg.T("menu.openBook"), noKey, (*shelf.Shelf).HasBooks, (*shelf.Shelf).OpenBook),
		a.walkCommand("next-book", msg.T("menu.nextBook"), fyne.KeyPageDown, 1),
		a.walkCommand("previous-book", msg.T("menu.previousBook"), fyne.KeyPageUp, -1),
		divided(a.onLibrary("bulk", msg.T("menu.bulk"), kit.Ctrl(fyne.KeyE), (*shelf.Shelf).HasBooks, (*shelf.Shelf).BulkEdit)),
		a.onLibrary("mend-names", msg.T("menu.names"), noKey, (*shelf.Shelf).HasBooks, (*shelf.Shelf).MendNames),
		a.onLibrary("take-back", msg.T("menu.takeBack"), noKey, nil, (*shelf.Shelf).TakeBack),
		{ID: "sort", Label: msg.T("menu.sort"), Items: a.sortItems, Divider: true},
		a.onLibrary("columns", msg.T("menu.columns"), noKey, nil, (*shelf.Shelf).ChooseColumns),
		a.onLibrary("clear-filters", msg.T("menu.clearFilters"), kit.CtrlShift(fyne.KeyF), (*shelf.Shelf).Filtered, (*shelf.Shelf).ClearFilters),
		a.onLibrary("rescan", msg.T("menu.rescan"), kit.Bare(fyne.KeyF5), nil, (*shelf.Shelf).Rescan),
		a.onLibrary("stop-scan", msg.T("menu.stopScan"), noKey, (*shelf.Shelf).Scanning, (*shelf.Shelf).StopScan),
	}
}

func (a *app) walkCommand(id, label string, key fyne.KeyName, by int) kit.Command {
	can := func(e *editor.Editor) bool {
		if a.library == nil {
			return false
		}
		_, ok := a.library.Neighbour(e.Location(), by)
		return ok
	}
	return a.onBook(id, label, kit.Ctrl(key), can, func(e *editor.Editor) {
		l, _ := a.library.Neighbour(e.Location(), by)
		a.leave(func() {
			a.library.Point(l)
			a.openBook(l, editor.FromLibrary)
		})
	})
}

func (a *app) sortItems() []kit.Command {
	if !a.inLibrary() {
		return nil
	}
	return a.library.SortItems()
}
