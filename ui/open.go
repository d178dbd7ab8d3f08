package ui

import (
	"path/filepath"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/book"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/editor"
	"dtbmeta/ui/internal/screen"
	"dtbmeta/ui/internal/shelf"
)

func (a *app) chooseBook() {
	a.ChooseFile(dialog.FileRequest{Kind: dialog.OpenFile, Title: msg.T("open.file"), Extensions: ask.BookExtensions}, a.open)
}

func (a *app) chooseFolder() {
	a.ChooseFile(dialog.FileRequest{Kind: dialog.OpenFolder, Title: msg.T("open.folder")}, a.open)
}

func (a *app) askPath() {
	path := kit.Named(msg.T("start.path"), kit.NewEntry())
	dialog.Show(a.window, &dialog.Dialog{
		Title: msg.T("open.path"), Content: layout.Column(kit.NewText(msg.T("start.path")), path), WidthEm: 44,
		Actions: []dialog.Action{{Label: msg.T("start.open"), Default: true, Do: func() { a.openTyped(path.Text) }}, dialog.CancelAction()},
	})
}

func (a *app) openTyped(typed string) {
	if path := dialog.TypedPath(typed); path != "" {
		a.open(path)
	}
}

// open shows a book in the editor, and a folder or zip of books as a library.
func (a *app) open(path string) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		absolute = path
	}
	kit.Go(func() ([]book.Location, error) { return book.Find(path) }, func(found []book.Location, err error) {
		switch {
		case err != nil:
			dialog.Error(a.window, msg.T("open.failed"), err)
		case len(found) == 1:
			a.leave(func() { a.openBook(found[0], editor.FromPath) })
		case len(found) == 0 || found[0].Zip:
			a.leave(func() { a.openLibrary(absolute) })
		default:
			ask.WhichBook(a, found, func(l book.Location) { a.leave(func() { a.openBook(l, editor.FromPath) }) })
		}
	})
}

// openBook replaces the open book, whose edits have been dealt with. It stays if the new one cannot be opened.
func (a *app) openBook(l book.Location, from editor.Origin) {
	a.opening++
	request, options := a.opening, screen.OpenOptions(a)
	options.Recover = true
	old, edits := a.editor, 0
	if old != nil {
		edits = old.Edits()
	}
	kit.Go(func() (editor.Opened, error) { return editor.Read(l, options) }, func(o editor.Opened, err error) {
		switch {
		case request != a.opening:
		case err != nil:
			dialog.Error(a.window, msg.T("open.failed"), err)
		case old != nil && old.Edits() != edits:
			a.leave(func() { a.showBook(o, from) }) // the user typed on while the book was being read
		default:
			a.showBook(o, from)
		}
	})
}

func (a *app) showBook(o editor.Opened, from editor.Origin) {
	l := o.Draft.Book().Location
	if a.editor != nil && a.editor.Location() == l {
		o.Unsaved = nil // they are this window's own, which the user has just saved or given up
	}
	a.dropEditor()
	var library editor.Library
	if from == editor.FromLibrary {
		library = a.library
	} else {
		a.dropLibrary()
	}
	if from == editor.FromPath {
		a.Remember(func(s *settings.Settings) { s.Remember(l.Path()) })
	}
	a.editor = editor.Open(a, o, from, library)
}

func (a *app) openLibrary(path string) {
	a.opening++
	a.dropEditor()
	a.dropLibrary()
	a.library = shelf.Open(a, path)
	a.show()
}
