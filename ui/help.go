package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"dtbmeta"
	"dtbmeta/internal/kit"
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
	h.box = kit.TightColumn(widget.NewSeparator(), tall(10.5, kit.NewScroll(kit.Pad(kit.Column(h.heading, h.text, h.example)))))
	return h
}

func (h *helpPane) show(f *catalog.Field) {
	heading, text, example := helpFor(f)
	h.heading.SetText(heading)
	h.text.SetText(text)
	h.example.SetText(example)
	kit.Relayout(h.box)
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

// showFieldHelp also gives the field's findings whole, for when the side pane is out of sight.
func (e *editor) showFieldHelp() {
	f, _, _ := e.form.Current()
	heading, text, example := helpFor(f)
	content := kit.Column(kit.NewText(text))
	if f != nil {
		content.Add(kit.NewSecondary(example))
		content.Add(kit.NewSecondary(msg.T("form.caption", "obligation", f.Marker(), "name", f.Name)))
	}
	for _, finding := range e.draft.Findings() {
		if f != nil && finding.Field == f {
			content.Add(kit.NewText(msg.T("form.finding", "severity", finding.Severity.Label(), "text", finding.Text.String())))
		}
	}
	for _, notice := range e.draft.Notices() {
		if f != nil && notice.Field == f {
			content.Add(kit.NewText(msg.T("form.note", "text", notice.Text.String())))
		}
	}
	e.app.window.ShowDialog(&kit.Dialog{Title: heading, Content: content, Actions: []kit.Action{closeAction()}})
}

func closeAction() kit.Action {
	return kit.Action{Label: msg.T("dialog.close"), Default: true, Cancel: true}
}

func (a *app) showKeys() {
	a.window.ShowKeys(
		kit.KeyHelp{Keys: kit.Bare(fyne.KeyReturn).String(), Does: msg.T("help.enter")},
		kit.KeyHelp{Keys: kit.Bare(fyne.KeyDown).String(), Does: msg.T("help.down")},
	)
}

func (a *app) showScreenReaderHelp() {
	a.window.Info(msg.T("menu.screenReaders"), msg.T("help.screenReaders"))
}

func (a *app) showAbout() {
	a.window.ShowDialog(&kit.Dialog{
		Title: Name,
		Content: kit.Column(
			kit.NewText(msg.T("about.version", "version", dtbmeta.Version())),
			kit.NewText(msg.T("start.purpose")),
			kit.NewSecondary(msg.T("about.licence")),
			kit.NewSecondary(msg.T("about.translations")),
		),
		Actions: []kit.Action{closeAction()},
	})
}
