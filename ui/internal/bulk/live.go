package bulk

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// mostLive is how many different replacements the live preview shows.
const mostLive = 6

// livePreview shows what a replacement would do while it is typed, from the rows alone.
type livePreview struct {
	window *kit.Window
	rows   *library.Collection
	box    *fyne.Container
	// running is set while a trial is under way, and waiting holds the latest request made meanwhile.
	running bool
	waiting func()
}

type trial struct {
	books    int
	examples []draft.Change
}

func newLivePreview(w *kit.Window, rows *library.Collection) *livePreview {
	return &livePreview{window: w, rows: rows, box: layout.Column()}
}

// try shows a replacer's effect on some books. Nil clears the preview.
func (p *livePreview) try(replacer *library.Replacer, indexes []int) {
	if p.running {
		p.waiting = func() { p.try(replacer, indexes) }
		return
	}
	if replacer == nil {
		p.box.Objects = nil
		p.box.Refresh()
		return
	}
	p.running = true
	kit.Go(func() (trial, error) { return p.run(replacer, indexes), nil }, func(t trial, _ error) {
		next := p.waiting
		p.running, p.waiting = false, nil
		if next != nil {
			next()
			return
		}
		found := kit.NewHeading(msg.N("bulkEdit.matches", t.books))
		p.window.AnnounceAtRest(found.Text)
		p.box.Objects = []fyne.CanvasObject{found}
		for _, c := range t.examples {
			p.box.Objects = append(p.box.Objects, screen.ChangeRow(kit.NewText(c.Label).Bold(), c.Old, c.New))
		}
		p.box.Refresh()
	})
}

func (p *livePreview) run(replacer *library.Replacer, indexes []int) (t trial) {
	seen := map[string]bool{}
	for _, index := range indexes {
		changes := replacer.Try(p.rows.Row(index))
		t.books += min(len(changes), 1)
		for _, c := range changes {
			if len(t.examples) < mostLive && !seen[c.Old] {
				t.examples, seen[c.Old] = append(t.examples, c), true
			}
		}
	}
	return t
}
