package shelf

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// mostFindings bounds the list. The editor has the rest.
const mostFindings = 40

// bookPane tells of the book under the cursor: its verdict and its findings, which are read when the cursor comes to it.
type bookPane struct {
	view               *Shelf
	box, list, buttons *fyne.Container
	scroll             *kit.Scroll
	name, tally, path  *kit.Text
	verdict            *screen.VerdictView
	waive              *kit.Button

	row *library.Row
	// draft is nil until the row's book has been read, and read is what is to happen then.
	draft *draft.Draft
	read  func()
	stop  context.CancelFunc
}

func newBookPane(v *Shelf) *bookPane {
	p := &bookPane{
		view: v, stop: func() {}, list: layout.Column(),
		name: kit.NewText("").Bold(), verdict: screen.NewVerdictView(), tally: kit.NewText(""), path: kit.NewSecondary("").Small(),
	}
	button := func(label, name, command string) *kit.Button {
		return kit.Named(name, kit.NewButton(label, func() { v.shell.Window().Run(command) }))
	}
	p.waive = button(msg.T("judging.waiveShort"), msg.T("menu.waive"), "waive")
	p.buttons = layout.Pad(layout.Flow(
		button(msg.T("judging.accept"), msg.T("menu.accept"), "accept"), button(msg.T("judging.rejectShort"), msg.T("menu.rejectNote"), "reject-with-note"), p.waive))
	p.scroll = kit.NewScroll(layout.Pad(layout.Column(p.name, p.verdict.Box, p.tally, p.list, p.path))).ReadAs(msg.T("speak.currentBook"))
	p.box = layout.Page(widget.NewSeparator(), p.scroll, p.buttons)
	p.show()
	return p
}

func (p *bookPane) sync() {
	row := p.view.current()
	if row == p.row && row != nil {
		return
	}
	// The same book's findings stay until they have been read again, so that the pane does not flicker.
	if row == nil || p.row == nil || row.Location != p.row.Location || row.Err != nil {
		p.draft, p.read = nil, nil
	}
	p.stop()
	p.row = row
	p.show()
	if row == nil || row.Err != nil {
		return
	}
	ctx, stop := context.WithCancel(context.Background())
	options := p.view.options()
	p.stop = stop
	kit.Go(func() (*draft.Draft, error) {
		d, err := draft.Load(ctx, row.Location, options)
		if err == nil {
			d.Findings()
		}
		return d, err
	}, func(d *draft.Draft, err error) {
		defer stop()
		if ctx.Err() != nil {
			return
		}
		read := p.read
		p.draft, p.read = d, nil
		if p.show(); err != nil {
			p.tally.Set(err.Error(), kit.ToneError)
		} else if read != nil {
			read()
		}
	})
}

func (p *bookPane) findings() []check.Finding {
	if p.draft == nil {
		return nil
	}
	return p.row.WithAcross(p.draft.Findings())
}

func (p *bookPane) show() {
	var name, tally, path string
	var signoff *draft.Signoff
	findings := p.findings()
	switch row := p.row; {
	case row != nil:
		signoff = row.Signoff
		if name, path, tally = row.Name(), row.Location.Path(), row.Tally.String(); row.Err != nil {
			tally = row.Err.Error()
		} else if p.draft != nil {
			signoff, tally = p.draft.Signoff(), check.Count(findings).String()
		}
	case p.view.Filtered():
		tally = msg.T("shelf.noMatch")
	}
	p.name.SetText(name)
	p.verdict.Show(signoff)
	p.tally.Set(tally, kit.TonePlain)
	p.path.SetText(strings.TrimSpace(path + "\n" + screen.FontNotice(name)))
	p.list.Objects = findingLines(findings)
	layout.SetVisible(p.buttons, p.row != nil)
	p.waive.SetEnabled(p.view.CanWaive())
	layout.Relayout(p.box)
}

func findingLines(findings []check.Finding) []fyne.CanvasObject {
	var lines []fyne.CanvasObject
	for _, f := range findings[:min(len(findings), mostFindings)] {
		heading := kit.NewText(msg.T("findings.heading", "severity", f.Label(), "subject", screen.SubjectOf(f))).Toned(forms.Tone(f.Weight()))
		card := layout.TightColumn(heading, kit.NewText(f.Text.String()).Small())
		if f.Waiver != nil {
			card.Add(kit.NewSecondary(f.Waiver.String()).Small())
		}
		lines = append(lines, card)
	}
	if more := len(findings) - mostFindings; more > 0 {
		lines = append(lines, kit.NewSecondary(msg.N("review.moreLines", more)))
	}
	return lines
}
