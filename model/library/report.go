package library

import (
	"context"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// Report is the findings of some books, those across books included, in the language
// of the moment. What does not fit in a few megabytes is kept in a temporary file until Close.
type Report struct {
	rows    []*Row
	details spool
	profile *catalog.Profile
	made    time.Time
	partial bool
}

// Checked is one book of a report.
type Checked struct {
	*Row
	// Findings has the worst first. Their fixes can be shown, but not applied.
	Findings []check.Finding
	// Items are those of the NCC or package, in file order.
	Items []book.Item
}

// Check checks books as Load does, then compares them with each other. It calls progress,
// which may be nil, after each book. If ctx is cancelled, the report has the books done so far and says so.
func Check(ctx context.Context, books Books, o draft.Options, progress func(Progress)) *Report {
	type checked struct {
		row    *Row
		detail []byte
	}
	r := &Report{profile: o.Profile, made: time.Now()}
	for result := range Load(ctx, books, o, func(d *draft.Draft) (checked, error) { return checked{bareRow(d), pack(d)}, nil }) {
		if result.Err != nil {
			result.Value.row = unreadable(result.Location, result.Err)
		}
		r.rows = append(r.rows, result.Value.row)
		r.details.add(result.Value.detail)
		if progress != nil {
			progress(result.Progress)
		}
	}
	r.partial = ctx.Err() != nil
	for i, findings := range compare(r.rows) {
		r.rows[i] = r.rows[i].withAcross(findings)
	}
	return r
}

// ReportOn returns the report of one draft, with its edits. It shares nothing with the draft.
func ReportOn(d *draft.Draft) *Report {
	r := &Report{rows: []*Row{bareRow(d)}, profile: d.Schema().Profile, made: time.Now()}
	r.details.add(pack(d))
	return r
}

// Among gives the report's books the findings across books that they have in a larger library.
func (r *Report) Among(c *Collection) {
	for n, row := range r.rows {
		if i, ok := c.Index(row.Location); ok && row.Err == nil {
			r.rows[n] = row.withAcross(c.Row(i).across)
		}
	}
}

// Summary sums up the report's books.
func (r *Report) Summary() Summary { return summarise(r.rows) }

// Books yields the books in order, as often as it is called. An error, which ends
// the list, is a failure of the temporary file; a book's own is in its Row.
func (r *Report) Books() iter.Seq2[Checked, error] {
	return func(yield func(Checked, error) bool) {
		for i, row := range r.rows {
			detail, err := r.details.get(i)
			if err != nil {
				yield(Checked{}, err)
				return
			}
			c := unpack(row, detail)
			at := slices.IndexFunc(c.Findings, func(f check.Finding) bool { return f.Severity < check.Warning })
			if at < 0 {
				at = len(c.Findings)
			}
			if c.Findings = slices.Insert(c.Findings, at, row.across...); !yield(c, nil) {
				return
			}
		}
	}
}

// Close removes the temporary file.
func (r *Report) Close() { r.details.close() }

// folder returns the deepest folder that holds all the books. A report names them from
// there, since it is read on other computers.
func (r *Report) folder() string {
	if len(r.rows) == 0 {
		return ""
	}
	dir := filepath.Dir(r.rows[0].Location.Root)
	for _, row := range r.rows {
		dir = sharedFolder(dir, row.Location.Root)
	}
	return dir
}

// findings gives the reason why a book cannot be read as a finding.
func (c Checked) findings(folder string) []check.Finding {
	if c.Err == nil {
		return c.Findings
	}
	reason := c.Err.Error()
	if folder != filepath.Dir(folder) && folder != "" {
		reason = strings.ReplaceAll(reason, withSeparator(folder), "")
	}
	return []check.Finding{{Rule: Unreadable, Severity: check.Error, Text: msg.Literal(reason)}}
}

// fixesOf words a finding's safe fix, or else all that it offers.
func fixesOf(f check.Finding) string {
	if fix, ok := f.SafeFix(); ok {
		return fix.Label.String()
	}
	labels := make([]string, len(f.Fixes))
	for i, fix := range f.Fixes {
		labels[i] = fix.Label.String()
	}
	return strings.Join(labels, "; ")
}
