package main

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

type checkedBook struct {
	Path     string           `json:"path"`
	Standard string           `json:"standard"`
	Findings []checkedFinding `json:"findings"`
}

type checkedFinding struct {
	Rule     check.Rule   `json:"rule"`
	Severity string       `json:"severity"`
	Field    string       `json:"field"`
	File     string       `json:"file"`
	Line     int          `json:"line"`
	Message  string       `json:"message"`
	Fixes    []checkedFix `json:"fixes"`
	Files    []string     `json:"files,omitempty"`
}

type checkedFix struct {
	Label string `json:"label"`
	Safe  bool   `json:"safe"`
}

func (a *app) checkCommand() *cobra.Command {
	var r reading
	var asJSON, strict bool
	c := a.verb("check", 1, unlimited, func(ctx context.Context, args []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		for _, path := range args {
			err := a.each(ctx, path, o, nil, func(d *draft.Draft) error {
				b, tally := d.Book(), check.Count(d.Findings())
				if tally.Errors > 0 || strict && tally.Warnings > 0 {
					a.raise(faulty)
				}
				if asJSON {
					a.out.JSON(checkedBook{b.Location.Path(), b.Standard.String(), checked(d.Findings())})
					return nil
				}
				a.out.Lines(msg.T("cli.checked", "path", terminal.Short(b.Location.Path()), "standard", b.Standard.String(), "tally", tally.String()))
				a.out.Lines(indented(findingLines(d.Findings()))...)
				return nil
			})
			if err != nil {
				a.fail(err)
			}
		}
		return nil
	})
	c.Flags().BoolVar(&asJSON, "json", false, msg.T("flag.json"))
	c.Flags().BoolVar(&strict, "strict", false, msg.T("flag.strict"))
	r.addFlags(c)
	return c
}

func checked(findings []check.Finding) []checkedFinding {
	list := make([]checkedFinding, len(findings))
	for i, f := range findings {
		fixes := make([]checkedFix, len(f.Fixes))
		for j, fix := range f.Fixes {
			fixes[j] = checkedFix{fix.Label.String(), fix.Safe}
		}
		list[i] = checkedFinding{f.Rule, f.Severity.String(), f.Name, f.File, f.Line, f.Text.String(), fixes, f.Files}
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
		lines = append(lines, msg.T("cli.finding", "severity", f.Severity.Label(), "subject", f.Subject(),
			"message", f.Text.String(), "where", where, "rule", string(f.Rule)))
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
