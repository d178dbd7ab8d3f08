package editor

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
)

// introduce tells a screen reader which book has opened, and how it stands.
func (e *Editor) introduce() {
	e.shell.Window().Introduce(func() string {
		words := e.title() + ", " + e.draft.Book().Standard.String() + ". " + e.findings.tally.Text()
		if verdict := e.findings.verdict.Text(); verdict != "" {
			words += ". " + strings.TrimSuffix(verdict, ".")
		}
		if e.HasFindings() {
			words += ". " + msg.T("speak.walk", "key", kit.Bare(fyne.KeyF8).String())
		}
		return words
	})
}

func (e *Editor) announceTally() { e.shell.Window().Announce(e.findings.tally.Text()) }

// spokenFinding words all of a finding but its heading: what is wrong, where, and its fixes.
func (e *Editor) spokenFinding(index int) string {
	findings := e.draft.Findings()
	f := findings[index]
	parts := []string{f.Text.String()}
	if f.Line > 0 && (f.Field == nil || len(f.Files) > 0) {
		parts = append(parts, msg.T("findings.where", "file", f.File, "line", strconv.Itoa(f.Line))+".")
	}
	if len(f.Fixes) > 0 {
		parts = append(parts, msg.N("speak.fixes", len(f.Fixes), "key", kit.Ctrl(fyne.KeyK).String(), "fixes", strings.Join(fixLabels(f), "; ")))
	}
	return strings.Join(append(parts, msg.T("speak.place", "place", strconv.Itoa(index+1), "of", strconv.Itoa(len(findings)))), " ")
}

// explain has the finding that the user went to heard in full, and once: with the control that
// has taken the focus, or by itself if the focus has not moved.
func (e *Editor) explain(index int, moved bool) {
	w := e.shell.Window()
	if !w.Listening() || index >= len(e.draft.Findings()) {
		return
	}
	finding := e.draft.Findings()[index]
	words := msg.T("form.finding", "severity", finding.Label(), "text", e.spokenFinding(index))
	if !moved {
		w.Announce(words)
	} else if !layout.Contains(e.findings.box, w.Focused()) {
		e.form.Explain(finding, words)
	}
}

func fixLabels(f check.Finding) (labels []string) {
	for _, fix := range f.Fixes {
		labels = append(labels, fix.Label.String())
	}
	return labels
}
