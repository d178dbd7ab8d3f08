package editor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// helpPane explains the field that has the focus. Its height is fixed, so that the findings above it keep still.
type helpPane struct {
	box                    *fyne.Container
	heading, text, example *kit.Text
}

func newHelpPane() *helpPane {
	h := &helpPane{heading: kit.NewText("").Bold(), text: kit.NewText(""), example: kit.NewSecondary("")}
	h.box = layout.TightColumn(widget.NewSeparator(), layout.Tall(10.5, kit.NewScroll(layout.Pad(layout.Column(h.heading, h.text, h.example))).ReadAs(msg.T("menu.fieldHelp"))))
	return h
}

func (h *helpPane) show(f *catalog.Field) {
	heading, text, example := helpFor(f)
	h.heading.SetText(heading)
	h.text.SetText(text)
	h.example.SetText(example)
	layout.Relayout(h.box)
}

func helpFor(f *catalog.Field) (heading, text, example string) {
	if f == nil {
		return msg.T("form.others"), msg.T("help.others"), ""
	}
	example = f.Example
	if len(f.Values) == 1 {
		example = f.Values[0]
	}
	if example != "" {
		example = msg.T("help.example", "example", f.Show(example))
	}
	return f.Label(), f.Help(), example
}

// ShowFieldHelp also gives the field's findings whole, for when the side pane is out of sight.
func (e *Editor) ShowFieldHelp() {
	f, _, _ := e.form.Current()
	heading, text, example := helpFor(f)
	content := layout.Column(kit.NewText(text))
	if f != nil {
		content.Add(kit.NewSecondary(example))
		content.Add(kit.NewSecondary(msg.T("form.caption", "obligation", f.Marker(), "name", f.Name)))
	}
	for _, finding := range e.draft.Findings() {
		if f != nil && finding.Field == f {
			content.Add(kit.NewText(msg.T("form.finding", "severity", finding.Label(), "text", finding.Text.String())))
		}
	}
	for _, notice := range e.draft.Notices() {
		if f != nil && notice.Field == f {
			content.Add(kit.NewText(msg.T("form.note", "text", notice.Text.String())))
		}
	}
	dialog.Show(e.shell.Window(), &dialog.Dialog{Title: heading, Content: content, Actions: []dialog.Action{dialog.CloseAction()}})
}
