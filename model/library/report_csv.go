package library

import (
	"cmp"
	"io"
	"strconv"

	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/internal/sheet"
)

// WriteCSV writes a row for each finding, and one for a book that has none. The headers
// are path, uid, title, standard, severity, rule, field, file, line, message, fix and safe.
func (r *Report) WriteCSV(w io.Writer) error {
	var failure error
	err := sheet.WriteCSV(w, func(yield func([]string) bool) {
		if !yield([]string{"path", "uid", "title", "standard", "severity", "rule", "field", "file", "line", "message", "fix", "safe"}) {
			return
		}
		folder := r.folder()
		for c, err := range r.Books() {
			if failure = err; err != nil {
				return
			}
			findings := c.findings(folder)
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
					within(folder, c.Location), c.UID(), c.Value(catalog.Title), c.Text(StandardColumn),
					f.Severity.String(), string(f.Rule), f.Name, f.File, line, f.Text.String(), fix, safe,
				}) {
					return
				}
			}
		}
	})
	return cmp.Or(failure, err)
}
