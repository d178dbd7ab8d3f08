package bulk

import (
	"context"
	"slices"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// previewTable lists book, field, old and new value for a bulk edit, with a tick for each book.
type previewTable struct {
	lines    []previewLine
	unticked map[*library.Proposal]bool
	ready    []*library.Proposal
	table    *kit.Table
	detail   *kit.Text
	dialog   *dialog.Dialog
}

// previewLine is one change of a book, or the reason why it has none.
type previewLine struct {
	proposal *library.Proposal
	change   draft.Change
	tone     kit.Tone
}

// previewBulk works out an edit of some books, and applies it if the user agrees. agreed may be nil.
func (j Jobs) previewBulk(label string, edit library.Edit, indexes []int, agreed func()) {
	bulk := library.Bulk{Label: label, Edit: edit, Open: j.options(), Save: screen.SaveOptions(j.shell)}
	bulk.Open.Recover = true
	books := j.shelf.Rows().Books(indexes)
	screen.Task(j.shell, msg.T("bulkEdit.previewing"), func(ctx context.Context, report func(library.Progress)) (all []*library.Proposal, _ error) {
		for proposal, progress := range bulk.Preview(ctx, books) {
			all = append(all, proposal)
			report(progress)
		}
		return all, nil
	}, func(all []*library.Proposal, stopped bool) {
		if stopped {
			return
		}
		p := newPreviewTable(all)
		if len(p.lines) == 0 {
			dialog.Info(j.shell.Window(), label, msg.N("bulkEdit.nothing", len(all)))
			return
		}
		apply := func() {
			if agreed != nil {
				agreed()
			}
			j.applyBulk(bulk, p.ticked())
		}
		top := layout.Column(kit.NewText(countOutcomes(all)))
		detail := layout.Tall(5.5, kit.NewScroll(layout.Inset(1, p.detail)).ReadAs(msg.T("speak.details")))
		p.dialog = dialog.Show(j.shell.Window(), &dialog.Dialog{
			Title: label, Tall: true, WidthEm: 84, Focus: p.table,
			Content: layout.WatchHeight(layout.Page(top, p.table, detail), func(cramped bool) { layout.SetVisible(detail, !cramped) }),
			Actions: []dialog.Action{{Label: msg.T("dialog.apply"), Default: true, Do: apply}, dialog.CancelAction()},
		})
		p.table.Select(0)
		p.sync()
	})
}

func countOutcomes(all []*library.Proposal) string {
	counts, partly := map[library.Outcome]int{}, 0
	for _, p := range all {
		if p.Outcome == library.Ready && len(p.LeftOut()) > 0 {
			partly++
		}
		counts[p.Outcome]++
	}
	parts := []string{msg.N("bulkEdit.ready", counts[library.Ready])}
	if partly > 0 {
		parts = append(parts, msg.N("bulkEdit.partly", partly))
	}
	if n := counts[library.Refused]; n > 0 {
		parts = append(parts, msg.N("bulkEdit.refused", n))
	}
	if n := counts[library.Skipped]; n > 0 {
		parts = append(parts, msg.N("bulkEdit.skipped", n))
	}
	if n := counts[library.Unchanged]; n > 0 {
		parts = append(parts, msg.N("bulkEdit.unchanged", n))
	}
	return strings.Join(parts, " · ")
}

func newPreviewTable(all []*library.Proposal) *previewTable {
	p := &previewTable{unticked: map[*library.Proposal]bool{}, detail: kit.NewSecondary("")}
	var refused, skipped []previewLine
	for _, proposal := range all {
		switch proposal.Outcome {
		case library.Unchanged:
			skipped = append(skipped, leftOut(proposal)...)
		case library.Refused:
			refused = append(refused, previewLine{proposal, draft.Change{Label: msg.T("bulkEdit.refusal"), New: proposal.Err.Error()}, kit.ToneError})
		case library.Skipped:
			skipped = append(skipped, previewLine{proposal, draft.Change{Label: msg.T("bulkEdit.skip"), New: notesOf(proposal)}, kit.ToneSecondary})
		case library.Ready:
			p.ready = append(p.ready, proposal)
			for _, change := range proposal.Changes {
				p.lines = append(p.lines, previewLine{proposal, change, kit.TonePlain})
			}
			p.lines = append(p.lines, leftOut(proposal)...)
		}
	}
	p.lines = slices.Concat(refused, p.lines, skipped)
	p.table = kit.NewTable([]kit.TableColumn{
		{Title: msg.T("bulkEdit.book"), WidthEm: 11, Stretch: true}, {Title: msg.T("bulkEdit.field"), WidthEm: 9, Stretch: true},
		{Title: msg.T("review.old"), WidthEm: 11, Stretch: true}, {Title: msg.T("review.new"), WidthEm: 11, Stretch: true},
	}, p.cell)
	p.table.Name = msg.T("speak.changes")
	p.table.Ticked = func(row int) bool {
		proposal := p.lines[row].proposal
		return proposal.Outcome == library.Ready && !p.unticked[proposal]
	}
	p.table.OnTicked = func(row int, ticked bool) {
		p.unticked[p.lines[row].proposal] = !ticked
		p.sync()
	}
	p.table.OnSelected = p.sync
	p.table.SetRows(len(p.lines))
	return p
}

// leftOut has a line for each part of the edit that a book does not get.
func leftOut(p *library.Proposal) (lines []previewLine) {
	for _, note := range p.LeftOut() {
		lines = append(lines, previewLine{p, draft.Change{Label: msg.T("bulkEdit.leftOut"), New: note.String()}, kit.ToneSecondary})
	}
	return lines
}

func notesOf(p *library.Proposal) string {
	notes := make([]string, len(p.Notes))
	for i, note := range p.Notes {
		notes[i] = note.String()
	}
	return strings.Join(notes, " ")
}

func (p *previewTable) cell(row, column int) (string, kit.Tone) {
	line := p.lines[row]
	return catalog.OneLine([...]string{line.proposal.Name, line.change.Label, line.change.Old, line.change.New}[column]), line.tone
}

func (p *previewTable) ticked() []*library.Proposal {
	return slices.DeleteFunc(slices.Clone(p.ready), func(proposal *library.Proposal) bool { return p.unticked[proposal] })
}

// sync gives the line under the cursor whole, with its book's path and notes.
func (p *previewTable) sync() {
	n := len(p.ticked())
	p.dialog.Button(0).SetText(msg.N("bulkEdit.apply", n))
	p.dialog.Button(0).SetEnabled(n > 0)
	if row := p.table.Cursor(); row >= 0 {
		line := p.lines[row]
		text := line.change.New
		if line.tone == kit.TonePlain {
			text = strings.TrimSpace(line.change.String() + "\n" + notesOf(line.proposal))
		}
		p.detail.SetText(line.proposal.Location.Path() + "\n" + text)
	}
}
