package editor

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
)

// The width of the side, in text sizes.
const sideEm, bookEm = 25, 36

// pane shares the side of the editor with the findings, behind a tab.
type pane interface {
	label() string
	object() fyne.CanvasObject
	// sync brings the pane in line with the draft. It runs at every keystroke, so it must be
	// cheap when nothing that it shows has changed.
	sync()
}

func (e *Editor) buildSide() fyne.CanvasObject {
	e.side = []pane{e.findings, e.book}
	var labels []string
	var pages []fyne.CanvasObject
	for _, p := range e.side {
		labels, pages = append(labels, p.label()), append(pages, p.object())
	}
	pages[0] = layout.Page(nil, pages[0], e.help.box)
	e.sideTabs = kit.NewTabbed(labels, pages...)
	e.sideTabs.OnTurned = func(index int) {
		// The contents have columns, which need more room than a finding.
		width := float32(sideEm)
		if e.side[index] == pane(e.book) {
			width = bookEm
		}
		e.panes.SetSideWidth(width)
	}
	return e.sideTabs
}

func (e *Editor) syncSide() {
	for _, p := range e.side {
		p.sync()
	}
}
