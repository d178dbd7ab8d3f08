package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
	"dtbmeta/model/library"
)

type checkedBook struct {
	Path     string           `json:"path"`
	Standard string           `json:"standard"`
	Findings []checkedFinding `json:"findings"`
	Error    string           `json:"error,omitempty"`
	Signoff  *signedOff       `json:"signoff,omitempty"`
}

type checkedFinding struct {
	Rule     check.Rule     `json:"rule"`
	Severity string         `json:"severity"`
	Field    string         `json:"field"`
	File     string         `json:"file"`
	Line     int            `json:"line"`
	Message  string         `json:"message"`
	Fixes    []checkedFix   `json:"fixes"`
	Files    []string       `json:"files,omitempty"`
	Waived   bool           `json:"waived,omitempty"`
	Waiver   *checkedWaiver `json:"waiver,omitempty"`
}

type checkedWaiver struct {
	By     string    `json:"by"`
	Reason string    `json:"reason"`
	When   time.Time `json:"when"`
}

type checkedFix struct {
	Label string `json:"label"`
	Safe  bool   `json:"safe"`
}

type checkFlags struct {
	reading
	asJSON, deep, strict bool
	report               string
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	c := a.verb("check", 1, unlimited, func(ctx context.Context, paths []string) error { return a.check(ctx, paths, f) })
	c.Flags().BoolVar(&f.asJSON, "json", false, msg.T("flag.json"))
	c.Flags().StringVar(&f.report, "report", "", msg.T("flag.report"))
	c.Flags().BoolVar(&f.strict, "strict", false, msg.T("flag.strict"))
	c.Flags().BoolVar(&f.deep, "deep", false, msg.T("flag.deep"))
	complete(c, "report", cobra.FixedCompletions([]string{"html", "csv"}, cobra.ShellCompDirectiveFilterFileExt))
	f.addFlags(c)
	f.addWaiversFlag(c)
	return c
}

func (a *app) check(ctx context.Context, paths []string, f checkFlags) error {
	writeReport := (*library.Report).WriteHTML
	switch ext := strings.ToLower(filepath.Ext(f.report)); {
	case ext == ".csv":
		writeReport = (*library.Report).WriteCSV
	case f.report != "" && ext != ".html" && ext != ".htm":
		return msg.Err("cli.reportKind", "file", f.report)
	}
	o, err := a.options(f.reading)
	if err != nil {
		return err
	}
	s, err := a.findToRead(paths...)
	if err != nil {
		return err
	}
	// Nothing is printed before the end, since the findings across books belong with each book's own.
	bar := a.progress(msg.T("progress.checking"))
	if o.Deep = f.deep; f.deep && !s.several() {
		bar = a.progress(msg.T("progress.checkingAudio"))
		ctx = bar.following(ctx)
	}
	report := library.Check(ctx, s.books, o, bar.update)
	bar.close()
	defer report.Close()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	sum := report.Summary()
	if sum.Tally.Errors > 0 || f.strict && sum.Tally.Warnings > 0 {
		a.raise(faulty)
	}
	for b, err := range report.Books() {
		switch {
		case err != nil || ctx.Err() != nil:
			return cmp.Or(err, ctx.Err())
		case b.Err != nil && !s.several():
			return b.Err
		case b.Err != nil:
			a.raise(s.failure(b.Location))
		}
		a.printChecked(b, f.asJSON)
	}
	if s.several() && !f.asJSON {
		a.out.Lines(summaryLines(sum)...)
	}
	if f.report == "" {
		return nil
	}
	return a.writeFile(ctx, f.report, func(w io.Writer) error { return writeReport(report, w) })
}

func (a *app) printChecked(b library.Checked, asJSON bool) {
	switch {
	case b.Err != nil && asJSON:
		why := check.Finding{Rule: library.Unreadable, Severity: check.Error, Text: msg.Literal(b.Err.Error())}
		a.out.JSON(checkedBook{Path: b.Location.Path(), Findings: checked([]check.Finding{why}), Error: b.Err.Error(), Signoff: signedOffOf(b.Signoff)})
	case b.Err != nil:
		a.out.Lines(append(troubleLines(b.Location, b.Err), indented(verdictLines(b.Signoff))...)...)
	case asJSON:
		a.out.JSON(checkedBook{Path: b.Location.Path(), Standard: b.Standard.String(), Findings: checked(b.Findings), Signoff: signedOffOf(b.Signoff)})
	default:
		heading := msg.T("cli.checked", "path", pathOf(b.Location), "standard", b.Standard.String(), "tally", b.Tally.String())
		a.out.Lines(append([]string{heading}, indented(append(verdictLines(b.Signoff), findingLines(b.Findings)...))...)...)
	}
}

func summaryLines(sum library.Summary) []string {
	const commonest = 5
	lines := append([]string{"", msg.N("cli.checkedAll", sum.Books, "tally", sum.Tally.String())}, counts(
		count{msg.T("report.unreadable"), sum.Unreadable}, count{msg.T("report.withErrors"), sum.WithErrors},
		count{msg.T("report.withWarnings"), sum.WithWarnings}, count{msg.T("report.withHints"), sum.WithHints},
		count{msg.T("report.clean"), sum.Clean})...)
	if lines = append(lines, verdictCounts(sum)...); len(sum.Faults) > 0 {
		lines = append(lines, msg.T("cli.commonest"))
	}
	for _, f := range sum.Faults[:min(len(sum.Faults), commonest)] {
		lines = append(lines, "  "+msg.N("cli.fault", f.Books, "fault", f.Rule.Title(), "rule", string(f.Rule)))
	}
	return lines
}

func checked(findings []check.Finding) []checkedFinding {
	list := make([]checkedFinding, len(findings))
	for i, f := range findings {
		fixes := make([]checkedFix, len(f.Fixes))
		for j, fix := range f.Fixes {
			fixes[j] = checkedFix{fix.Label.String(), fix.Safe}
		}
		list[i] = checkedFinding{f.Rule, f.Severity.String(), f.Name, f.File, f.Line, f.Text.String(), fixes, f.Files, f.Waiver != nil, (*checkedWaiver)(f.Waiver)}
	}
	return list
}

func findingLines(findings []check.Finding) []string {
	var lines []string
	for _, f := range findings {
		where := f.File
		if f.Line > 0 {
			where += ":" + strconv.Itoa(f.Line)
		}
		lines = append(lines, msg.T("cli.finding", "severity", f.Label(), "subject", f.Subject(),
			"message", f.Text.String(), "where", where, "rule", string(f.Rule)))
		if f.Waiver != nil {
			lines = append(lines, indented(splitLines(f.Waiver.String()))...)
			continue
		}
		for _, fix := range f.Fixes {
			if fix.Safe {
				lines = append(lines, "  "+msg.T("cli.safeFix", "fix", fix.Label.String()))
			} else {
				lines = append(lines, "  "+msg.T("cli.possibleFix", "fix", fix.Label.String()))
			}
		}
	}
	return lines
}
