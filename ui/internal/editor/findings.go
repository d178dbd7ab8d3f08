package editor

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
	"dtbmeta/ui/internal/screen"
)

// mostFindings bounds the list. The rest come into it as those before them are mended.
const mostFindings = 100

// findingsPane lists the findings, each with a way to its field and its fixes.
type findingsPane struct {
	editor    *Editor
	box, list *fyne.Container
	scroll    *kit.Scroll
	top       *fyne.Container
	tally     *kit.Text
	verdict   *screen.VerdictView
	safe      *kit.Button
	rest      *kit.Text
	cards     []*findingCard
	// cursor is the finding that has the focus, or whose field has it, or -1.
	cursor int
	// visited is the finding that the user last went to, and place was then its index.
	visited check.Finding
	place   int
	// leading is set while the focus is being moved to the finding under the cursor.
	leading bool
}

func newFindingsPane(e *Editor) *findingsPane {
	p := &findingsPane{editor: e, list: layout.TightColumn(), tally: kit.NewText("").Bold(), rest: kit.NewSecondary(""), cursor: -1}
	p.verdict = screen.NewVerdictView()
	p.safe = kit.NewButton("", e.ApplySafeFixes)
	p.top = layout.Column(p.tally, layout.Flow(p.safe))
	p.scroll = kit.NewScroll(layout.Pad(layout.Column(p.verdict.Box, p.top, p.list, p.rest)))
	p.box = container.NewStack(p.scroll)
	return p
}

func (p *findingsPane) label() string { return msg.T("editor.findings") }

func (p *findingsPane) object() fyne.CanvasObject { return p.box }

func (p *findingsPane) sync() {
	e := p.editor
	findings := e.draft.Findings()
	tally := check.Count(slices.DeleteFunc(slices.Clone(findings), e.form.Unfinished))
	p.tally.Set(tally.String(), forms.Tone(tally.Worst()))
	p.safe.SetText(msg.N("findings.safe", tally.SafeFixes))
	reshaped := layout.SetVisible(p.top.Objects[1], tally.SafeFixes > 0)
	reshaped = p.verdict.Show(e.draft.Signoff()) || reshaped

	rest := ""
	if !e.Measured() {
		rest = msg.T("findings.measuring")
	} else if len(findings) > mostFindings {
		rest = msg.N("findings.more", len(findings)-mostFindings)
	}
	p.rest.SetText(rest)

	findings = findings[:min(len(findings), mostFindings)]
	for len(p.cards) < len(findings) {
		card := newFindingCard(p, len(p.cards))
		p.cards, p.list.Objects, reshaped = append(p.cards, card), append(p.list.Objects, card.box), true
	}
	for i, card := range p.cards {
		reshaped = layout.SetVisible(card.box, i < len(findings)) || reshaped
		if i < len(findings) {
			reshaped = card.show(findings[i], e.form.Unfinished(findings[i])) || reshaped
		}
	}
	if reshaped {
		layout.Relayout(p.box)
	}
	p.follow()
}

// follow puts the cursor on a finding of the field that has the focus, and keeps it on one that is there already.
func (p *findingsPane) follow() {
	e := p.editor
	findings, focused := e.draft.Findings(), e.shell.Window().Focused()
	if p.leading || focused != nil && layout.Contains(p.box, focused) {
		p.mark(min(p.cursor, len(findings)-1))
		return
	}
	field, item, ok := e.form.Current()
	here := func(f check.Finding) bool {
		return ok && f.Field == field && (f.Item == item || f.Item == 0 && field != nil)
	}
	if p.cursor < 0 || p.cursor >= len(findings) || !here(findings[p.cursor]) {
		p.mark(slices.IndexFunc(findings, here))
	}
}

func (p *findingsPane) mark(cursor int) {
	p.cursor = cursor
	for i, card := range p.cards {
		card.mark(i == cursor)
	}
}

// arrive notes that the user has gone to a finding.
func (p *findingsPane) arrive(index int) {
	if findings := p.editor.draft.Findings(); index < len(findings) {
		p.visited, p.place = findings[index], index
		p.mark(index)
	}
}

// beside returns the index of the finding after the one last visited, or for -1
// before it. If that one has been mended, the next has slid into its place.
func (p *findingsPane) beside(by int) int {
	findings := p.editor.draft.Findings()
	findings = findings[:min(len(findings), mostFindings)]
	same := func(f check.Finding) bool {
		v := p.visited
		return f.Rule == v.Rule && f.Name == v.Name && f.Item == v.Item && f.File == v.File && f.Line == v.Line && f.Text.ID() == v.Text.ID()
	}
	next := min(p.place, len(findings)) + min(by, 0)
	if p.place < len(findings) && same(findings[p.place]) {
		next = p.place + by
	} else if at := slices.IndexFunc(findings, same); at >= 0 {
		next = at + by
	}
	return (next + len(findings)) % len(findings)
}

func (p *findingsPane) focus() {
	p.editor.shell.Window().Focus(p.cards[min(max(p.cursor, 0), len(p.cards)-1)].link)
}
