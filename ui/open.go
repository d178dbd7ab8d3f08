package ui

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// origin is how the user came to a book.
type origin uint8

const (
	fromPath origin = iota
	fromSample
	fromLibrary
)

var bookExtensions = []string{"html", "htm", "opf", "zip"}

// choose shows a file dialog that starts where the last one ended.
func (a *app) choose(request kit.FileRequest, chosen func(path string)) {
	if request.Folder = a.folder; a.folder == "" && len(a.prefs.Recent) > 0 {
		_, request.Folder = splitPath(a.prefs.Recent[0])
	}
	a.window.ChooseFile(request, func(path string) {
		a.folder = filepath.Dir(path)
		chosen(path)
	})
}

func (a *app) chooseBook() {
	a.choose(kit.FileRequest{Kind: kit.OpenFile, Title: msg.T("open.file"), Extensions: bookExtensions}, a.open)
}

func (a *app) chooseFolder() {
	a.choose(kit.FileRequest{Kind: kit.OpenFolder, Title: msg.T("open.folder")}, a.open)
}

func (a *app) askPath() {
	path := kit.NewEntry()
	a.window.ShowDialog(&kit.Dialog{
		Title: msg.T("open.path"), Content: kit.Column(kit.NewText(msg.T("start.path")), path), WidthEm: 44,
		Actions: []kit.Action{{Label: msg.T("start.open"), Default: true, Do: func() { a.openTyped(path.Text) }}, kit.CancelAction()},
	})
}

// openTyped takes a path as people paste it: in the quotes of "Copy as path", as a file: address, or after ~.
func (a *app) openTyped(typed string) {
	path := strings.Trim(strings.TrimSpace(typed), `"`)
	if u, err := url.Parse(path); err == nil && u.Scheme == "file" {
		if path = u.Path; filepath.VolumeName(strings.TrimPrefix(path, "/")) != "" {
			path = path[1:]
		}
	}
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			path = filepath.Join(home, rest)
		}
	}
	if path != "" {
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
			a.window.Error(msg.T("open.failed"), err)
		case len(found) == 1:
			a.leave(func() { a.openBook(found[0], fromPath) })
		case len(found) == 0 || found[0].Zip:
			a.leave(func() { a.openLibrary(absolute) })
		default:
			a.askWhich(found, func(l book.Location) { a.leave(func() { a.openBook(l, fromPath) }) })
		}
	})
}

func (a *app) askWhich(found []book.Location, chosen func(book.Location)) {
	names := make([]string, len(found))
	for i, l := range found {
		names[i] = l.Entry
	}
	a.pick(msg.T("open.which"), msg.T("open.whichText", "folder", found[0].Root), names, func(i int) { chosen(found[i]) })
}

// opened is a book ready to be shown.
type opened struct {
	draft *draft.Draft
	// unsaved holds edits that a crash left, and trouble why any could not be read.
	unsaved *draft.Unsaved
	trouble error
}

// openBook replaces the open book, whose edits have been dealt with. It stays if the new one cannot be opened.
func (a *app) openBook(l book.Location, from origin) {
	a.opening++
	request, options := a.opening, draft.Options{Profile: a.profile, Recover: true}
	old, edits := a.editor, 0
	if old != nil {
		edits = old.edits
	}
	kit.Go(func() (opened, error) { return read(l, options) }, func(o opened, err error) {
		switch {
		case request != a.opening:
		case err != nil:
			a.window.Error(msg.T("open.failed"), err)
		case old != nil && old.edits != edits:
			a.leave(func() { a.showBook(o, from) }) // the user typed on while the book was being read
		default:
			a.showBook(o, from)
		}
	})
}

func read(l book.Location, options draft.Options) (o opened, err error) {
	o.unsaved, o.trouble = draft.FindUnsaved(l)
	if o.unsaved == nil {
		o.draft, err = draft.Open(l, options)
		return o, err
	}
	// Kept edits may reach into the other files, so those are read first.
	o.draft, err = draft.Load(context.Background(), l, options)
	return o, err
}

func (a *app) showBook(o opened, from origin) {
	l := o.draft.Book().Location
	if a.editor != nil && a.editor.location() == l {
		o.unsaved = nil // they are this window's own, which the user has just saved or given up
	}
	a.dropEditor()
	if from != fromLibrary {
		a.dropLibrary()
	}
	if from == fromPath {
		a.remember(func(s *settings.Settings) { s.Remember(l.Path()) })
	}
	a.editor = newEditor(a, o.draft, from)
	a.show()
	a.editor.measure()
	a.editor.greet(o)
}
