package screen

import (
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/model/draft"
)

// VerdictTone returns the tone in which a status is shown.
func VerdictTone(s draft.Status) kit.Tone {
	return [...]kit.Tone{draft.Unreviewed: kit.ToneSecondary, draft.Stale: kit.ToneWarning, draft.Rejected: kit.ToneError, draft.Accepted: kit.ToneSuccess}[s]
}

// VerdictView shows a book's latest verdict with its note, and is hidden if it has none.
type VerdictView struct {
	Box           *fyne.Container
	verdict, note *kit.Text
}

// NewVerdictView returns a view of no verdict.
func NewVerdictView() *VerdictView {
	v := &VerdictView{verdict: kit.NewText(""), note: kit.NewText("").Small()}
	v.Box = layout.TightColumn(v.verdict, v.note)
	v.Box.Hide()
	return v
}

// Show reports whether the view has changed, and so needs laying out.
func (v *VerdictView) Show(s *draft.Signoff) bool {
	latest, given := s.Verdict()
	changed := layout.SetVisible(v.Box, given)
	if !given || !changed && v.verdict.Text() == s.String() && v.note.Text() == latest.Note {
		return changed
	}
	v.verdict.Set(s.String(), VerdictTone(s.Status()))
	v.note.SetText(latest.Note)
	layout.SetVisible(v.note, latest.Note != "")
	return true
}

// Text returns the words that are shown.
func (v *VerdictView) Text() string {
	if !v.Box.Visible() {
		return ""
	}
	return WithNote(v.verdict.Text(), v.note.Text())
}

// WithNote puts a note, if there is one, on a line below a verdict.
func WithNote(verdict, note string) string { return strings.TrimSpace(verdict + "\n" + note) }
