package editor

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/screen"
)

// importPreview shows a record's values beside the book's, with a tick for each field.
type importPreview struct {
	editor  *Editor
	record  *exchange.Record
	notes   []msg.Text
	preview *exchange.Preview
	dialog  *dialog.Dialog
	rows    *fyne.Container
}

func (e *Editor) previewImport(source string, record *exchange.Record, notes []msg.Text) {
	if e.closed {
		return
	}
	p := &importPreview{editor: e, record: record, notes: notes, rows: layout.LooseColumn()}
	modes := ask.NewModeChoice(record.DefaultMode(), p.show)
	p.dialog = dialog.Show(e.shell.Window(), &dialog.Dialog{
		Title: msg.T("importing.title", "source", source), Tall: true, WidthEm: 70,
		Content: kit.NewScroll(layout.Pad(layout.LooseColumn(modes, p.rows))),
		Actions: []dialog.Action{{Label: msg.T("dialog.apply"), Default: true, Do: p.apply}, dialog.CancelAction()},
	})
	p.show(record.DefaultMode())
}

func (p *importPreview) show(mode exchange.Mode) {
	p.preview = exchange.NewPreview(p.editor.draft, p.record, mode)
	var rows []fyne.CanvasObject
	for _, fault := range p.preview.Faults {
		rows = append(rows, kit.NewText(fault.String()).Toned(kit.ToneError))
	}
	if len(p.preview.Changes) == 0 && len(rows) == 0 {
		rows = append(rows, kit.NewText(msg.T("importing.same")))
	}
	for i := range p.preview.Changes {
		rows = append(rows, p.row(&p.preview.Changes[i]))
	}
	if notes := slices.Concat(p.notes, p.preview.Notes); len(notes) > 0 {
		list := layout.Column(kit.NewHeading(msg.T("importing.notes")))
		for _, note := range notes {
			list.Add(kit.NewSecondary(note.String()))
		}
		rows = append(rows, list)
	}
	p.rows.Objects = rows
	p.count()
	layout.Relayout(p.dialog.Content)
}

func (p *importPreview) row(c *exchange.Change) fyne.CanvasObject {
	tick := kit.NewCheck(c.Label, func(ticked bool) {
		c.Ticked = ticked
		p.count()
	})
	tick.SetChecked(c.Ticked)
	incoming := screen.Captioned(msg.T("importing.incoming"), strings.Join(c.Incoming, "\n"))
	if !slices.Equal(c.Result, c.Incoming) {
		incoming.Add(screen.Captioned(msg.T("importing.result"), strings.Join(c.Result, "\n")))
	}
	if !c.Note.IsZero() {
		incoming.Add(kit.NewText(c.Note.String()).Small().Toned(kit.ToneWarning))
	}
	return layout.Beside(14, tick, screen.Captioned(msg.T("importing.current"), strings.Join(c.Current, "\n")), incoming)
}

func (p *importPreview) count() {
	button := p.dialog.Button(0)
	button.SetText(msg.N("importing.apply", p.preview.Ticked()))
	button.SetEnabled(p.preview.Ticked() > 0 && len(p.preview.Faults) == 0)
}

func (p *importPreview) apply() {
	if err := p.preview.Apply(p.editor.draft); err != nil {
		dialog.Error(p.editor.shell.Window(), msg.T("importing.failed"), err)
		return
	}
	p.editor.did(msg.N("importing.done", p.preview.Ticked()))
}
