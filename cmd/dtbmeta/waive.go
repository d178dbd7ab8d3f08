package main

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// waiving is a request to waive the findings of a rule, or to withdraw their waivers.
type waiving struct {
	reading
	writing
	rule              check.Rule
	field, reason, by string
	// grant is unset for a withdrawal.
	grant bool
	deep  bool
}

func (a *app) waiverCommand(id string, grant bool) *cobra.Command {
	w := waiving{grant: grant}
	var c *cobra.Command
	c = a.verb(id, 2, 2, func(ctx context.Context, args []string) error {
		switch w.rule, w.by = check.Rule(strings.ToLower(args[1])), a.settings.UserName(); {
		case w.rule.Severity() == 0:
			return usageError(c, msg.Err("signoff.unknownRule", "rule", args[1]))
		case grant && strings.TrimSpace(w.reason) == "":
			return usageError(c, msg.Err("waiver.noReason"))
		}
		return a.waive(ctx, args[0], w)
	})
	if grant {
		c.Flags().StringVar(&w.reason, "note", "", msg.T("flag.reason"))
	}
	c.Flags().StringVar(&w.field, "field", "", msg.T("flag.waivedField"))
	c.Flags().BoolVar(&w.deep, "deep", false, msg.T("flag.deep"))
	complete(c, "field", a.completeField(""))
	c.ValidArgsFunction = afterArgs(1, oneOf(check.Rules()...))
	w.writing.addFlags(c)
	w.reading.addFlags(c)
	return c
}

func (a *app) waive(ctx context.Context, path string, w waiving) error {
	o, err := a.options(w.reading)
	if err != nil {
		return err
	}
	s, err := findToWrite(ctx, path, w.writing)
	if err != nil {
		return err
	}
	rows := new(library.Collection)
	if w.rule.AcrossBooks() {
		for row := range library.Scan(ctx, s.books, o) {
			rows.Put(row)
		}
		rows.Compare()
	}
	o.Deep = w.deep
	var found atomic.Bool
	err = a.signOff(ctx, s, w.writing, func(ctx context.Context, l book.Location) ([]string, error) {
		d, err := draft.Load(ctx, l, o)
		if err != nil {
			return nil, err
		}
		findings := d.Findings()
		if i, ok := rows.Index(l); ok {
			findings = rows.Row(i).WithAcross(findings)
		}
		findings = slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return !w.covers(d, f) })
		found.CompareAndSwap(false, len(findings) > 0)
		return w.record(d, findings)
	})
	if err == nil && !found.Load() {
		return msg.Wrap(draft.ErrRefused, "signoff.noFinding", "path", path, "rule", string(w.rule))
	}
	return err
}

func (w waiving) covers(d *draft.Draft, f check.Finding) bool {
	named := w.field == "" || strings.EqualFold(w.field, f.Name) || f.Field != nil && f.Field == d.Schema().Lookup(w.field)
	return f.Rule == w.rule && named
}

// record leaves alone a finding that is already as wanted.
func (w waiving) record(d *draft.Draft, findings []check.Finding) (lines []string, err error) {
	var changing []check.Finding
	for _, f := range findings {
		line := msg.T("waiver.stays", "finding", f.Text.String(), "label", f.Label())
		if (f.Waiver == nil) == w.grant {
			changing, line = append(changing, f), msg.T("waiver.withdrawn", "finding", f.Text.String(), "subject", f.Subject())
			if w.grant {
				line = msg.T("waiver.done", "finding", f.Text.String(), "subject", f.Subject())
			}
		}
		lines = append(lines, line)
	}
	switch {
	case d.Signoff().Err() != nil:
		return nil, d.Signoff().Err()
	case len(changing) == 0 || w.dryRun:
		return lines, nil
	case w.grant:
		return lines, d.Waive(w.by, w.reason, changing...)
	}
	return lines, d.Unwaive(w.by, changing...)
}
