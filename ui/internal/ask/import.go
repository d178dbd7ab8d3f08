package ask

import (
	"context"
	"path/filepath"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/screen"
)

// ImportFile asks for a sheet or a record.
func ImportFile(shell screen.Shell, chosen func(path string)) {
	shell.ChooseFile(dialog.FileRequest{Kind: dialog.OpenFile, Title: msg.T("importing.choose"), Extensions: exchange.Extensions()}, chosen)
}

// ReadImport reads a sheet or a record in the background, and tells the user if it cannot.
func ReadImport(shell screen.Shell, path string, read func(*exchange.File)) {
	profile := shell.Profile()
	ctx, cancel := context.WithCancel(context.Background())
	var box *dialog.Progress // only a large feed has one
	shown := -1
	report := func(percent int) {
		if percent == shown {
			return
		}
		shown = percent
		fyne.Do(func() {
			if box == nil {
				box = dialog.ShowProgress(shell.Window(), filepath.Base(path), cancel)
			}
			box.Set(percent, 100, msg.T("importing.percent", "percent", strconv.Itoa(percent)))
		})
	}
	kit.Go(func() (*exchange.File, error) { return exchange.OpenContext(ctx, path, profile, report) }, func(file *exchange.File, err error) {
		defer cancel()
		if box != nil {
			box.Close()
		}
		switch {
		case ctx.Err() != nil:
		case err != nil:
			dialog.Error(shell.Window(), msg.T("importing.failed"), err)
		default:
			read(file)
		}
	})
}

// OtherBook asks for another book, and gives what may travel from it.
func OtherBook(shell screen.Shell, chosen func(name string, record *exchange.Record)) {
	options := draft.Options{Profile: shell.Profile()}
	from := func(l book.Location) {
		kit.Go(func() (*draft.Draft, error) { return draft.Load(context.Background(), l, options) }, func(d *draft.Draft, err error) {
			if err != nil {
				dialog.Error(shell.Window(), msg.T("open.failed"), err)
				return
			}
			name, _ := screen.SplitPath(l.Path())
			chosen(name, exchange.FromBook(d))
		})
	}
	shell.ChooseFile(dialog.FileRequest{Kind: dialog.OpenFile, Title: msg.T("importing.chooseBook"), Extensions: BookExtensions}, func(path string) {
		kit.Go(func() ([]book.Location, error) { return book.Find(path) }, func(found []book.Location, err error) {
			switch {
			case err != nil:
				dialog.Error(shell.Window(), msg.T("open.failed"), err)
			case len(found) == 0:
				dialog.Error(shell.Window(), msg.T("open.failed"), msg.Err("book.notBook", "path", path))
			case len(found) == 1:
				from(found[0])
			default:
				WhichBook(shell, found, from)
			}
		})
	})
}

// NewModeChoice returns the choice of how imported values meet those that are there.
func NewModeChoice(first exchange.Mode, chosen func(exchange.Mode)) *kit.Radio {
	modes := exchange.Modes()
	labels := make([]string, len(modes))
	for i, mode := range modes {
		labels[i] = mode.Label()
	}
	choice := kit.NewRadioRow(labels, func(i int) { chosen(modes[i]) })
	choice.Name = msg.T("speak.mode")
	choice.SetSelected(slices.Index(modes, first))
	return choice
}
