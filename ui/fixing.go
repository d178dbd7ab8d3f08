package ui

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
)

func (e *editor) hasFindings() bool { return len(e.draft.Findings()) > 0 }

// step goes to the next finding, or for -1 to the previous one, and round at the ends.
func (e *editor) step(by int) { e.visit(e.findings.beside(by)) }

// visit takes the focus to a finding's field, or to the finding itself if it is about files.
func (e *editor) visit(index int) {
	p, finding := e.findings, e.draft.Findings()[index]
	p.leading = true
	defer func() { p.leading = false }()
	p.arrive(index)
	e.app.window.Focus(p.cards[index].link)
	if finding.Field != nil || finding.Item != 0 {
		e.goTo(finding.Field, finding.Item)
	}
}

// fixCurrent applies the fix of the finding that the user is at, and asks which if it has several.
func (e *editor) fixCurrent() {
	index := e.findings.cursor
	if index < 0 {
		e.say(msg.T("fixing.nowhere"))
		return
	}
	finding := e.draft.Findings()[index]
	switch len(finding.Fixes) {
	case 0:
		e.say(msg.T("fixing.none"))
	case 1:
		e.fix(finding, finding.Fixes[0])
	default:
		labels := make([]string, len(finding.Fixes))
		for i, fix := range finding.Fixes {
			labels[i] = fix.Label.String()
		}
		choice := kit.NewRadio(labels, nil)
		choice.SetSelected(0)
		apply := kit.Action{Label: msg.T("dialog.apply"), Default: true, Do: func() { e.fix(finding, finding.Fixes[choice.Selected()]) }}
		e.app.window.ShowDialog(&kit.Dialog{
			Title: finding.Subject(), Content: kit.Column(kit.NewText(finding.Text.String()), choice), Actions: []kit.Action{apply, kit.CancelAction()},
		})
	}
}

func (e *editor) applyFix(index, which int) {
	finding := e.draft.Findings()[index]
	e.fix(finding, finding.Fixes[which])
}

func (e *editor) fix(finding check.Finding, fix check.Fix) {
	e.draft.ApplyFix(finding, fix)
	e.did(msg.T("fixing.done", "subject", finding.Subject(), "fix", fix.Label.String()))
}

func (e *editor) applySafeFixes() {
	if !e.measured() {
		e.say(msg.T("findings.measuring"))
		return
	}
	fixed := e.draft.ApplySafeFixes()
	if len(fixed) == 0 {
		e.say(msg.T("fixing.noSafe"))
		return
	}
	e.did(msg.N("fixing.safeDone", len(fixed)))
}
