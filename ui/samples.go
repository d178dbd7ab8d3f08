package ui

import (
	"io/fs"
	"os"
	"path/filepath"

	"dtbmeta/assets"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/ui/internal/editor"
)

// sample is an embedded book, with the id of its label.
type sample struct{ folder, label string }

var samples = []sample{{"daisy202", "sample.daisy2"}, {"daisy3", "sample.daisy3"}}

func (a *app) sampleItems() []kit.Command {
	items := make([]kit.Command, len(samples))
	for i, s := range samples {
		items[i] = kit.Command{Label: msg.T(s.label), Action: func() { a.openSample(s) }}
	}
	return items
}

func (a *app) openSample(s sample) {
	a.leave(func() {
		kit.Go(s.unpack, func(l book.Location, err error) {
			if err != nil {
				dialog.Error(a.window, msg.T("open.failed"), err)
				return
			}
			a.scratch = append(a.scratch, filepath.Dir(l.Root))
			a.openBook(l, editor.FromSample)
		})
	})
}

// unpack makes a scratch copy of the sample.
func (s sample) unpack() (book.Location, error) {
	scratch, err := os.MkdirTemp("", "dtbmeta-sample-")
	if err != nil {
		return book.Location{}, msg.IO(os.TempDir(), err)
	}
	folder := filepath.Join(scratch, s.folder)
	files, err := fs.Sub(assets.Samples, "samples/"+s.folder)
	if err == nil {
		err = os.CopyFS(folder, files)
	}
	if err != nil {
		return book.Location{}, msg.IO(folder, err)
	}
	found, err := book.Find(folder)
	if err != nil {
		return book.Location{}, err
	}
	return found[0], nil
}
