package editor

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
	"dtbmeta/model/check"
	"dtbmeta/ui/internal/screen"
)

// findingCard shows whichever finding is at its place in the list.
type findingCard struct {
	pane       *findingsPane
	index      int
	box, fixes *fyne.Container
	body       *fyne.Container
	buttons    []*kit.Button
	backdrop   *kit.Backdrop
	link       *kit.Button
	text       *kit.Text
	where      *kit.Text
	// shown is the words on the card, to tell when it needs laying out again.
	shown []string
}

func newFindingCard(p *findingsPane, index int) *findingCard {
	c := &findingCard{pane: p, index: index, fixes: layout.Flow(), text: kit.NewText(""), where: kit.NewSecondary("").Small()}
	c.link = kit.NewLinkButton("", func() { p.editor.visit(index) })
	c.link.OnDescribe = func(n *speech.Node) { n.Description = p.editor.spokenFinding(index) }
	c.link.OnFocusGained = func() { p.arrive(index) }
	c.backdrop = kit.NewBackdrop(c.link.OnTapped)
	c.body = indented(layout.Column(c.text, c.where, c.fixes))
	c.box = container.NewStack(c.backdrop, layout.TightColumn(c.link, c.body))
	return c
}

func (c *findingCard) mark(current bool) { c.backdrop.SetMarked(current) }

// show reports whether the card has changed.
func (c *findingCard) show(f check.Finding, unfinished bool) bool {
	severity, tone := f.Label(), forms.Tone(f.Weight())
	if unfinished {
		severity, tone = msg.T("findings.unfinished"), kit.ToneSecondary
	}
	words := []string{msg.T("findings.heading", "severity", severity, "subject", screen.SubjectOf(f)), f.Text.String(), ""}
	if f.Severity == check.Hint && f.Item == 0 && f.Waiver == nil {
		words[0], words[1] = msg.T("findings.recommended", "severity", severity, "subject", f.Subject()), ""
	}
	// A finding with no field to lead to says where in the files it is.
	if f.Line > 0 && (f.Field == nil || len(f.Files) > 0) {
		words[2] = msg.T("findings.where", "file", f.File, "line", strconv.Itoa(f.Line))
	}
	if f.Waiver != nil {
		words[2] = strings.TrimSpace(words[2] + "\n" + f.Waiver.String())
	}
	words = append(words, fixLabels(f)...)
	if slices.Equal(words, c.shown) {
		return false
	}
	c.shown = words
	c.link.SetText(words[0])
	c.link.SetTone(tone)
	c.text.SetText(words[1])
	c.where.SetText(words[2])
	layout.SetVisible(c.text, words[1] != "")
	layout.SetVisible(c.where, words[2] != "")
	layout.SetVisible(c.fixes, len(f.Fixes) > 0)
	layout.SetVisible(c.body, words[1] != "" || len(f.Fixes) > 0)
	c.showFixes(words[3:])
	return true
}

func (c *findingCard) showFixes(labels []string) {
	for n := len(c.fixes.Objects); n < len(labels); n++ {
		button := kit.NewButton("", func() { c.pane.editor.applyFix(c.index, n) })
		button.OnDescribe = func(node *speech.Node) {
			node.Name = msg.T("fixing.done", "subject", c.pane.editor.draft.Findings()[c.index].Subject(), "fix", node.Name)
		}
		button.OnFocusGained = c.link.OnFocusGained
		c.buttons, c.fixes.Objects = append(c.buttons, button), append(c.fixes.Objects, button)
	}
	for i, button := range c.buttons {
		if layout.SetVisible(button, i < len(labels)); i < len(labels) {
			button.SetText(labels[i])
		}
	}
}

// indentLayout sets its one object in line with the label of a link button above it, with a little room below.
type indentLayout struct{}

func indented(content fyne.CanvasObject) *fyne.Container {
	return container.New(indentLayout{}, content)
}

func (indentLayout) margins() fyne.Size { return fyne.NewSize(2*theme.InnerPadding(), look.Em(0.6)) }

func (l indentLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Move(fyne.NewPos(theme.InnerPadding(), 0))
	objects[0].Resize(size.Subtract(l.margins()))
}

func (l indentLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().Add(l.margins())
}
