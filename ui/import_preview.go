package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/exchange"
)

// importPreview shows a record's values beside the book's, with a tick for each field.
type importPreview struct {
	editor  *editor
	record  *exchange.Record
	notes   []msg.Text
	preview *exchange.Preview
	dialog  *kit.Dialog
	rows    *fyne.Container
}

func (e *editor) previewImport(source string, record *exchange.Record, notes []msg.Text) {
	if e.closed {
		return
	}
	p := &importPreview{editor: e, record: record, notes: notes, rows: kit.LooseColumn()}
	modes := newModeChoice(record.DefaultMode(), p.show)
	p.dialog = e.app.window.ShowDialog(&kit.Dialog{
		Title: msg.T("importing.title", "source", source), Tall: true, WidthEm: 70,
		Content: kit.NewScroll(kit.Pad(kit.LooseColumn(modes, p.rows))),
		Actions: []kit.Action{{Label: msg.T("dialog.apply"), Default: true, Do: p.apply}, kit.CancelAction()},
	})
	p.show(record.DefaultMode())
}

func newModeChoice(first exchange.Mode, chosen func(exchange.Mode)) *kit.Radio {
	modes := exchange.Modes()
	labels := make([]string, len(modes))
	for i, mode := range modes {
		labels[i] = mode.Label()
	}
	choice := kit.NewRadioRow(labels, func(i int) { chosen(modes[i]) })
	choice.SetSelected(slices.Index(modes, first))
	return choice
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
		list := kit.Column(kit.NewHeading(msg.T("importing.notes")))
		for _, note := range notes {
			list.Add(kit.NewSecondary(note.String()))
		}
		rows = append(rows, list)
	}
	p.rows.Objects = rows
	p.count()
	kit.Relayout(p.dialog.Content)
}

func (p *importPreview) row(c *exchange.Change) fyne.CanvasObject {
	tick := kit.NewCheck(c.Label, func(ticked bool) {
		c.Ticked = ticked
		p.count()
	})
	tick.SetChecked(c.Ticked)
	incoming := captioned(msg.T("importing.incoming"), strings.Join(c.Incoming, "\n"))
	if !slices.Equal(c.Result, c.Incoming) {
		incoming.Add(captioned(msg.T("importing.result"), strings.Join(c.Result, "\n")))
	}
	if !c.Note.IsZero() {
		incoming.Add(kit.NewText(c.Note.String()).Small().Toned(kit.ToneWarning))
	}
	return kit.Beside(14, tick, captioned(msg.T("importing.current"), strings.Join(c.Current, "\n")), incoming)
}

func (p *importPreview) count() {
	button := p.dialog.Button(0)
	button.SetText(msg.N("importing.apply", p.preview.Ticked()))
	button.SetEnabled(p.preview.Ticked() > 0 && len(p.preview.Faults) == 0)
}

func (p *importPreview) apply() {
	if err := p.preview.Apply(p.editor.draft); err != nil {
		p.editor.app.window.Error(msg.T("importing.failed"), err)
		return
	}
	p.editor.did(msg.N("importing.done", p.preview.Ticked()))
}
