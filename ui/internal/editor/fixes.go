package editor

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
)

// HasFindings reports whether there are any.
func (e *Editor) HasFindings() bool { return len(e.draft.Findings()) > 0 }

// NextFinding goes to the next finding, and round at the end.
func (e *Editor) NextFinding() { e.visit(e.findings.beside(1)) }

// PreviousFinding goes the other way.
func (e *Editor) PreviousFinding() { e.visit(e.findings.beside(-1)) }

// visit takes the focus to a finding's field, or to the finding itself if it is about files.
func (e *Editor) visit(index int) {
	p, finding := e.findings, e.draft.Findings()[index]
	before := e.shell.Window().Focused()
	p.leading = true
	defer func() { p.leading = false }()
	p.arrive(index)
	e.shell.Window().Focus(p.cards[index].link)
	if finding.Field != nil || finding.Item != 0 {
		e.goTo(finding.Field, finding.Item)
	}
	e.explain(index, e.shell.Window().Focused() != before)
}

// FixCurrent applies the fix of the finding that the user is at, and asks which if it has several.
func (e *Editor) FixCurrent() {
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
		choice := kit.Named(msg.T("speak.fix"), kit.NewRadio(fixLabels(finding), nil))
		choice.SetSelected(0)
		apply := dialog.Action{Label: msg.T("dialog.apply"), Default: true, Do: func() { e.fix(finding, finding.Fixes[choice.Selected()]) }}
		dialog.Show(e.shell.Window(), &dialog.Dialog{
			Title: finding.Subject(), Content: layout.Column(kit.NewText(finding.Text.String()), choice), Actions: []dialog.Action{apply, dialog.CancelAction()},
		})
	}
}

func (e *Editor) applyFix(index, which int) {
	finding := e.draft.Findings()[index]
	e.fix(finding, finding.Fixes[which])
}

func (e *Editor) fix(finding check.Finding, fix check.Fix) {
	e.draft.ApplyFix(finding, fix)
	e.did(msg.T("fixing.done", "subject", finding.Subject(), "fix", fix.Label.String()))
	e.announceTally()
}

// ApplySafeFixes applies them all, as one step.
func (e *Editor) ApplySafeFixes() {
	if !e.Measured() {
		e.say(msg.T("findings.measuring"))
		return
	}
	fixed := e.draft.ApplySafeFixes()
	if len(fixed) == 0 {
		e.say(msg.T("fixing.noSafe"))
		return
	}
	e.did(msg.N("fixing.safeDone", len(fixed)))
	e.announceTally()
}
