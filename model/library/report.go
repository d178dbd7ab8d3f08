package library

import (
	"bytes"
	"cmp"
	"context"
	"io"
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
	"dtbmeta/model/internal/report"
)

// Report is the findings of some books, those across books included, in the language
// of the moment. What does not fit in a few megabytes is kept in a temporary file until Close.
type Report struct {
	rows    []*Row
	details report.Details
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
		detail report.Packed
	}
	r := &Report{profile: o.Profile, made: time.Now()}
	for result := range Load(ctx, books, o, func(d *draft.Draft) (checked, error) { return checked{bareRow(d), report.Pack(d)}, nil }) {
		if result.Err != nil {
			result.Value.row = unreadable(result.Location, result.Err)
		}
		r.rows = append(r.rows, result.Value.row)
		r.details.Add(result.Value.detail)
		if progress != nil {
			progress(result.Progress)
		}
	}
	r.partial = ctx.Err() != nil
	for i, findings := range compare(r.rows) {
		r.setAcross(i, findings)
	}
	return r
}

// ReportOn returns the report of one draft, with its edits. It shares nothing with the draft.
func ReportOn(d *draft.Draft) *Report {
	r := &Report{rows: []*Row{bareRow(d)}, profile: d.Schema().Profile, made: time.Now()}
	r.details.Add(report.Pack(d))
	return r
}

// Among gives the report's books the findings across books that they have in a larger library.
func (r *Report) Among(c *Collection) {
	for n, row := range r.rows {
		if i, ok := c.Index(row.Location); ok && row.Err == nil {
			r.setAcross(n, c.Row(i).across)
		}
	}
}

// setAcross gives a book its findings across books. A shared identifier takes the safety from the fixes that would spread it.
func (r *Report) setAcross(i int, across []check.Finding) {
	r.rows[i] = r.rows[i].withAcross(across)
	if row := *r.rows[i]; row.trips(UIDDuplicate) && (row.trips("uid-differs") || row.trips("copy-missing")) {
		if findings, _, err := r.detail(i); err == nil { // Books tells of an error
			row.Tally.SafeFixes = check.Count(findings).SafeFixes
			r.rows[i] = &row
		}
	}
}

func (r *Report) detail(i int) ([]check.Finding, []book.Item, error) {
	findings, items, err := r.details.Get(i, r.rows[i].schema)
	if r.rows[i].trips(UIDDuplicate) {
		for n, f := range findings {
			findings[n] = f.WithSharedUID()
		}
	}
	return findings, items, err
}

// Summary sums up the report's books.
func (r *Report) Summary() Summary { return summarise(r.rows) }

// Books yields the books in order, as often as it is called. An error, which ends
// the list, is a failure of the temporary file; a book's own is in its Row.
func (r *Report) Books() iter.Seq2[Checked, error] {
	return func(yield func(Checked, error) bool) {
		for i, row := range r.rows {
			findings, items, err := r.detail(i)
			if err != nil {
				yield(Checked{}, err)
				return
			}
			if !yield(Checked{row, row.WithAcross(findings), items}, nil) {
				return
			}
		}
	}
}

// Close removes the temporary file.
func (r *Report) Close() { r.details.Close() }

// WriteHTML writes one page that needs no other file and no script: a summary,
// a chart of faults by rule, and each book's findings and metadata.
func (r *Report) WriteHTML(w io.Writer) error { return r.content().WriteHTML(w) }

// WriteCSV writes a row for each finding, and one for a book that has none. The headers
// are path, uid, title, standard, severity, rule, field, file, line, message, fix and safe. If any
// book has a verdict or a waiver, verdict, verdict_by, verdict_when, verdict_note, stale, forced, waived, waiver_by and waiver_reason follow.
func (r *Report) WriteCSV(w io.Writer) error { return r.content().WriteCSV(w) }

func (r *Report) content() *report.Report {
	sum, folder := r.Summary(), r.folder()
	c := &report.Report{
		Profile: cmp.Or(r.profile, catalog.StandardProfile()).Name, Made: r.made, Partial: r.partial, Tally: sum.Tally,
		Unreadable: sum.Unreadable, WithErrors: sum.WithErrors, WithWarnings: sum.WithWarnings, WithHints: sum.WithHints, Clean: sum.Clean,
		Verdicts: sum.Verdicts,
	}
	for _, f := range sum.Faults {
		c.Faults = append(c.Faults, report.Fault(f))
	}
	for i, row := range r.rows {
		c.Listed, c.Books = append(c.Listed, i), append(c.Books, report.Book{
			Path: within(folder, row.Location), Name: row.Name(), Title: row.Value(catalog.Title), UID: row.UID(),
			Standard: row.Text(StandardColumn), Duration: row.Text(DurationColumn), Unreadable: row.Err != nil, Tally: row.Tally, Worst: row.Worst(),
			Signoff: row.Signoff,
		})
	}
	slices.SortStableFunc(c.Listed, func(a, b int) int { return bytes.Compare(statusKey(r.rows[b]), statusKey(r.rows[a])) })
	c.Details = func(yield func(report.Detail, error) bool) {
		i := 0
		for b, err := range r.Books() {
			if err != nil {
				yield(report.Detail{}, err)
			} else if !yield(report.Detail{Index: i, Findings: b.findings(folder), Items: b.Items, Schema: b.schema}, nil) {
				return
			}
			i++
		}
	}
	return c
}

// folder returns the deepest folder that holds all the books.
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
