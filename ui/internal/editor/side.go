package editor

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
)

// pane shares the side of the editor with the findings, behind a tab.
type pane interface {
	label() string
	object() fyne.CanvasObject
	// sync brings the pane in line with the draft. It runs at every keystroke, so it must be
	// cheap when nothing that it shows has changed.
	sync()
}

func (e *Editor) buildSide() fyne.CanvasObject {
	e.side = []pane{e.findings}
	var labels []string
	var pages []fyne.CanvasObject
	for _, p := range e.side {
		labels, pages = append(labels, p.label()), append(pages, p.object())
	}
	e.sideTabs = kit.NewTabbed(labels, pages...)
	return e.sideTabs
}

func (e *Editor) syncSide() {
	for _, p := range e.side {
		p.sync()
	}
}
