package dialog

import (
	"cmp"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
)

const separator = string(filepath.Separator)

// fileDialog is kit's own file dialog. The entry always holds the path that the default button takes.
type fileDialog struct {
	window  *kit.Window
	request FileRequest
	chosen  func(string)
	dialog  *Dialog
	path    *kit.Entry
	table   *kit.Table
	problem *kit.Text
	shown   listing
	asked   int // counts questions to the disk, so that a late answer is dropped
}

type listing struct {
	folder string
	names  []string // a folder's ends in the separator
}

func newFileDialog(w *kit.Window, request FileRequest, chosen func(string)) *fileDialog {
	c := &fileDialog{window: w, request: request, chosen: chosen, path: kit.NewEntry(), problem: kit.NewText("").Toned(kit.ToneError)}
	c.problem.Hide()
	c.path.SetPlaceHolder(msg.T("kit.file.path"))
	c.path.OnChanged = func(string) { c.report(nil) }
	c.path.OnKey = func(name fyne.KeyName) bool {
		if name == fyne.KeyDown {
			w.Focus(c.table)
			c.table.Navigate(name)
		}
		return name == fyne.KeyDown
	}
	c.table = kit.NewTable([]kit.TableColumn{{WidthEm: 10, Stretch: true}}, func(row, _ int) (string, kit.Tone) {
		return c.shown.names[row], kit.TonePlain
	})
	c.table.Single = true
	c.path.Name, c.table.Name = msg.T("kit.file.pathName"), msg.T("kit.file.list")
	c.table.OnSelected = c.follow
	c.table.OnActivated = func(row int) {
		if name := c.shown.names[row]; strings.HasSuffix(name, separator) {
			c.enter(filepath.Join(c.shown.folder, name), c.saveName(), false)
		} else {
			c.follow()
			c.accept()
		}
	}
	return c
}

func (c *fileDialog) show() {
	label := msg.T("kit.file.open")
	if c.request.Kind == SaveFile {
		label = msg.T("kit.file.save")
	}
	up := kit.NewIconButton(theme.MoveUpIcon(), msg.T("kit.file.up"), func() { c.enter(filepath.Dir(c.shown.folder), c.saveName(), false) })
	home := kit.NewIconButton(theme.HomeIcon(), msg.T("kit.file.home"), func() { c.enter("", c.saveName(), true) })
	c.dialog = Show(c.window, &Dialog{
		Title: c.request.Title, WidthEm: 50, Tall: true,
		Content:  layout.Page(layout.Column(layout.Bar(c.path, up, home), c.problem), c.table, nil),
		Actions:  []Action{{Label: label, Default: true, Stay: true, Do: c.accept}, CancelAction()},
		OnClosed: func() { c.asked++ },
	})
	c.enter(c.request.Folder, c.request.Name, true)
}

func (c *fileDialog) report(err error) {
	if err != nil {
		c.problem.SetText(err.Error())
		c.window.Announce(err.Error())
	}
	layout.SetVisible(c.problem, err != nil)
	layout.Relayout(c.dialog.modal.Content)
}

// saveName returns the name being saved under, which is kept from folder to folder.
func (c *fileDialog) saveName() string {
	if c.request.Kind != SaveFile {
		return ""
	}
	_, name := filepath.Split(c.path.Text)
	return cmp.Or(name, c.request.Name)
}

func (c *fileDialog) setPath(folder, name string) {
	c.path.SetTextSilently(strings.TrimSuffix(folder, separator) + separator + name)
	c.path.CursorToEnd()
}

// follow puts the row under the cursor into the entry.
func (c *fileDialog) follow() {
	if c.table.Cursor() < 0 {
		return
	}
	switch name := c.shown.names[c.table.Cursor()]; {
	case name == ".."+separator:
		c.setPath(c.shown.folder, c.saveName())
	case strings.HasSuffix(name, separator) && c.request.Kind == SaveFile:
	case strings.HasSuffix(name, separator):
		c.setPath(filepath.Join(c.shown.folder, name), "")
	default:
		c.setPath(c.shown.folder, name)
	}
}

func (c *fileDialog) enter(folder, name string, orHome bool) {
	c.asked++
	asked, typed := c.asked, c.path.Text
	kit.Go(func() (listing, error) {
		l, err := c.request.list(folder)
		if orHome && (folder == "" || err != nil) {
			home, _ := os.UserHomeDir()
			return c.request.list(home)
		}
		return l, err
	}, func(l listing, err error) {
		if asked != c.asked {
			return
		}
		if c.report(err); err != nil {
			return
		}
		c.shown = l
		c.table.SetRows(len(l.names))
		if c.table.Select(-1); c.window.Focused() == c.table {
			c.window.Announce(l.folder)
		}
		if c.path.Text == typed {
			// Typing replaces it, with a whole path or a name in this folder.
			c.setPath(l.folder, name)
			c.path.SelectAll()
		}
	})
}

func (r FileRequest) list(folder string) (listing, error) {
	absolute, err := filepath.Abs(folder)
	if err != nil {
		return listing{}, msg.IO(folder, err)
	}
	entries, err := os.ReadDir(absolute)
	if err != nil {
		return listing{}, msg.IO(absolute, err)
	}
	var parent, folders, files []string
	if filepath.Dir(absolute) != absolute {
		parent = []string{".." + separator}
	}
	for _, entry := range entries {
		name, isFolder := entry.Name(), entry.IsDir()
		if entry.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0 {
			info, err := os.Stat(filepath.Join(absolute, name))
			isFolder = err == nil && info.IsDir()
		}
		switch {
		case strings.HasPrefix(name, "."):
		case isFolder:
			folders = append(folders, name+separator)
		case r.lists(name):
			files = append(files, name)
		}
	}
	byName := func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) }
	slices.SortStableFunc(folders, byName)
	slices.SortStableFunc(files, byName)
	return listing{absolute, slices.Concat(parent, folders, files)}, nil
}

// TypedPath takes a path as people paste it: in the quotes of "Copy as path", as a file: address, or after ~.
func TypedPath(typed string) string {
	path := strings.Trim(strings.TrimSpace(typed), `"`)
	if u, err := url.Parse(path); err == nil && u.Scheme == "file" {
		if path = u.Path; filepath.VolumeName(strings.TrimPrefix(path, "/")) != "" {
			path = path[1:]
		}
	}
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/")) {
		path = home + path[1:]
	}
	return path
}

// typedPath takes a relative path to be in the folder that is shown.
func (c *fileDialog) typedPath() string {
	path := TypedPath(c.path.Text)
	if !filepath.IsAbs(path) {
		path = filepath.Join(c.shown.folder, path)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (c *fileDialog) accept() {
	c.asked++
	asked, path := c.asked, c.typedPath()
	kit.Go(func() (target, error) { return c.request.examine(path) }, func(t target, err error) {
		switch {
		case asked != c.asked:
		case err != nil:
			c.report(err)
			c.window.Focus(c.path)
		case t.folder && c.request.Kind != OpenFolder:
			c.enter(t.path, c.request.Name, false)
		default:
			confirmTarget(c.window, t, func() {
				c.dialog.Close()
				c.chosen(t.path)
			})
		}
	})
}
