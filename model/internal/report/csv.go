package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"time"

	"dtbmeta/model/check"
	"dtbmeta/model/internal/sheet"
	"dtbmeta/model/internal/signoff"
)

var (
	findingHeaders = []string{"path", "uid", "title", "standard", "severity", "rule", "field", "file", "line", "message", "fix", "safe"}
	signoffHeaders = []string{"verdict", "verdict_by", "verdict_when", "verdict_note", "stale", "forced", "waived", "waiver_by", "waiver_reason"}
)

// WriteCSV writes a row for each finding, and one for a book that has none.
func (r *Report) WriteCSV(w io.Writer) error {
	headers := findingHeaders
	if r.signedOff() {
		headers = slices.Concat(findingHeaders, signoffHeaders)
	}
	var failure error
	err := sheet.WriteCSV(w, func(yield func([]string) bool) {
		if !yield(headers) {
			return
		}
		for d, err := range r.Details {
			if failure = err; err != nil {
				return
			}
			b, findings := r.Books[d.Index], d.Findings
			if len(findings) == 0 {
				findings = []check.Finding{{}}
			}
			verdict := verdictCells(b.Signoff)
			for _, f := range findings {
				if !yield(slices.Concat([]string{b.Path, b.UID, b.Title, b.Standard}, findingCells(f), verdict, waiverCells(f.Waiver))[:len(headers)]) {
					return
				}
			}
		}
	})
	return cmp.Or(failure, err)
}

func findingCells(f check.Finding) []string {
	line, fix, safe := "", "", ""
	if f.Line > 0 {
		line = strconv.Itoa(f.Line)
	}
	if _, isSafe := f.SafeFix(); len(f.Fixes) > 0 {
		fix, safe = fixesOf(f), strconv.FormatBool(isSafe)
	}
	return []string{f.Severity.String(), string(f.Rule), f.Name, f.File, line, f.Text.String(), fix, safe}
}

func verdictCells(s *signoff.Record) []string {
	v, ok := s.Verdict()
	if !ok {
		return make([]string, 6)
	}
	stale := s.Status() == signoff.Stale
	return []string{string(v.Decision), v.By, v.When.Format(time.RFC3339), v.Note, strconv.FormatBool(stale), strconv.FormatBool(v.Forced)}
}

func waiverCells(w *check.Waiver) []string {
	if w == nil {
		return make([]string, 3)
	}
	return []string{"true", w.By, w.Reason}
}
