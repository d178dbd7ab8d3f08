package report

import (
	"cmp"
	"io"
	"strconv"

	"dtbmeta/model/check"
	"dtbmeta/model/internal/sheet"
)

// WriteCSV writes a row for each finding, and one for a book that has none.
func (r *Report) WriteCSV(w io.Writer) error {
	var failure error
	err := sheet.WriteCSV(w, func(yield func([]string) bool) {
		if !yield([]string{"path", "uid", "title", "standard", "severity", "rule", "field", "file", "line", "message", "fix", "safe"}) {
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
			for _, f := range findings {
				line, fix, safe := "", "", ""
				if f.Line > 0 {
					line = strconv.Itoa(f.Line)
				}
				if _, isSafe := f.SafeFix(); len(f.Fixes) > 0 {
					fix, safe = fixesOf(f), strconv.FormatBool(isSafe)
				}
				if !yield([]string{
					b.Path, b.UID, b.Title, b.Standard,
					f.Severity.String(), string(f.Rule), f.Name, f.File, line, f.Text.String(), fix, safe,
				}) {
					return
				}
			}
		}
	})
	return cmp.Or(failure, err)
}
