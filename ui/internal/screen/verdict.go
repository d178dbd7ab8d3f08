package screen

import (
	"dtbmeta/internal/kit"
	"dtbmeta/model/draft"
)

// VerdictTone returns the tone in which a status is shown.
func VerdictTone(s draft.Status) kit.Tone {
	return [...]kit.Tone{draft.Unreviewed: kit.ToneSecondary, draft.Stale: kit.ToneWarning, draft.Rejected: kit.ToneError, draft.Accepted: kit.ToneSuccess}[s]
}

// DescribeVerdict words a book's latest verdict with its note, and is empty if it has none.
func DescribeVerdict(s *draft.Signoff) string {
	v, ok := s.Verdict()
	if !ok {
		return ""
	}
	return WithNote(s.String(), v.Note)
}

// WithNote puts a note, if there is one, on a line below a verdict.
func WithNote(verdict, note string) string {
	if note == "" {
		return verdict
	}
	return verdict + "\n" + note
}
