package main

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// signedOff is a verdict as JSON has it.
type signedOff struct {
	Verdict draft.Decision `json:"verdict"`
	By      string         `json:"by"`
	Note    string         `json:"note"`
	Stale   bool           `json:"stale"`
	When    time.Time      `json:"when"`
	Forced  bool           `json:"forced,omitempty"`
}

func signedOffOf(s *draft.Signoff) *signedOff {
	v, ok := s.Verdict()
	if !ok {
		return nil
	}
	return &signedOff{v.Decision, v.By, v.Note, s.Status() == draft.Stale, v.When, v.Forced}
}

// verdictLines is empty for a book with no verdict.
func verdictLines(s *draft.Signoff) []string {
	v, ok := s.Verdict()
	if !ok {
		return nil
	}
	return append([]string{s.String()}, noteLines(v)...)
}

func noteLines(v draft.Verdict) []string {
	if v.Note == "" {
		return nil
	}
	return indented(splitLines(msg.T("cli.note", "note", v.Note)))
}

func (a *app) signoffCommand() *cobra.Command {
	var c *cobra.Command
	c = a.verb("signoff", 1, unlimited, func(_ context.Context, args []string) error {
		return usageError(c, msg.Err("signoff.unknownAction", "action", args[0]))
	})
	c.AddCommand(
		a.verdictCommand("signoff.accept", draft.Accept), a.verdictCommand("signoff.reject", draft.Reject), a.verdictCommand("signoff.clear", draft.Clear),
		a.waiverCommand("signoff.waive", true), a.waiverCommand("signoff.unwaive", false), a.workListCommand())
	return c
}

func (a *app) verdictCommand(id string, decision draft.Decision) *cobra.Command {
	var r reading
	var w writing
	var deep bool
	v := draft.Verdict{Decision: decision}
	c := a.verb(id, 1, 1, func(ctx context.Context, args []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		s, err := findToWrite(ctx, args[0], w)
		if err != nil && !s.brokenZip() {
			return err
		}
		v.By, o.Deep = a.settings.UserName(), deep
		return a.signOff(ctx, s, w, func(ctx context.Context, l book.Location) ([]string, error) {
			if !w.dryRun {
				row, err := library.Decide(ctx, l, o, v)
				if err != nil {
					return nil, withWaysOut(err)
				}
				return []string{row.Signoff.String()}, nil
			}
			would, objection := v, library.ReadRow(ctx, l, o).Objection()
			if would.When, would.Forced = time.Now(), decision == draft.Accept && objection != nil; would.Forced && !v.Forced {
				return nil, withWaysOut(objection)
			}
			return []string{would.String()}, nil
		})
	})
	c.Flags().StringVar(&v.Note, "note", "", msg.T("flag.note"))
	c.Flags().BoolVar(&v.Forced, "force", false, msg.T("flag.forceAccept"))
	c.Flags().BoolVar(&deep, "deep", false, msg.T("flag.deep"))
	w.addFlags(c)
	r.addFlags(c)
	r.addWaiversFlag(c)
	return c
}

// brokenZip reports whether the one path is a zip that cannot be opened, which can be rejected all the same.
func (s selection) brokenZip() bool {
	return len(s.first) == 1 && s.first[0].Entry == "" && strings.HasSuffix(strings.ToLower(s.first[0].Root), ".zip")
}

func withWaysOut(err error) error {
	if errors.Is(err, draft.ErrRefused) {
		return errors.Join(err, msg.Err("signoff.waysOut"))
	}
	return err
}

// signOff records something of each book, and tells what.
func (a *app) signOff(ctx context.Context, s selection, w writing, record func(context.Context, book.Location) ([]string, error)) error {
	readable := func(yield func(book.Location, error) bool) {
		for l, err := range s.books {
			if strings.HasSuffix(strings.ToLower(l.Root), ".zip") {
				err = nil
			}
			if !yield(l, err) {
				return
			}
		}
	}
	bar := a.progress(msg.T("progress.checking"))
	defer bar.close()
	for r := range library.Run(ctx, readable, record) {
		switch {
		case r.Err != nil && !s.several():
			return r.Err
		case r.Err != nil:
			a.raise(faulty)
			a.log.Lines(troubleLines(r.Location, r.Err)...)
		case len(r.Value) > 0:
			a.out.Lines(append([]string{pathOf(r.Location)}, indented(r.Value)...)...)
		}
		bar.update(r.Progress)
	}
	if w.dryRun {
		a.out.Lines(msg.T("signoff.dryRun"))
	}
	return ctx.Err()
}

var statuses = []draft.Status{draft.Unreviewed, draft.Stale, draft.Rejected, draft.Accepted}

func (a *app) workListCommand() *cobra.Command {
	var r reading
	var only, names []string
	for _, status := range statuses {
		names = append(names, status.String())
	}
	c := a.verb("signoff.list", 1, unlimited, func(ctx context.Context, paths []string) error {
		if at := slices.IndexFunc(only, func(name string) bool { return !slices.Contains(names, name) }); at >= 0 {
			return msg.Err("signoff.unknownStatus", "status", catalog.OneLine(only[at]), "statuses", msg.List(names, len(names)))
		}
		o, err := a.options(r)
		if err != nil {
			return err
		}
		s, err := a.findToRead(paths...)
		if err != nil {
			return err
		}
		for row := range library.Scan(ctx, s.books, o) {
			if len(only) == 0 || slices.Contains(only, row.Signoff.Status().String()) {
				a.out.Lines(workListLines(row, !s.several())...)
			}
		}
		return ctx.Err()
	})
	c.Flags().StringSliceVar(&only, "only", nil, msg.T("flag.onlyStatus"))
	complete(c, "only", oneOf(names...))
	r.addFlags(c)
	r.addWaiversFlag(c)
	return c
}

func workListLines(row *library.Row, withHistory bool) []string {
	lines, history := []string{row.Signoff.String()}, row.Signoff.History()
	if v, ok := row.Signoff.Verdict(); ok {
		lines, history = append(lines, noteLines(v)...), history[:len(history)-1]
	}
	if trouble := row.Signoff.Err(); trouble != nil {
		lines = []string{trouble.Error()}
	}
	for _, v := range slices.Backward(history) {
		if withHistory {
			lines = append(append(lines, msg.T("verdict.earlier", "verdict", v.String())), noteLines(v)...)
		}
	}
	return append([]string{msg.T("cli.pair", "name", pathOf(row.Location), "value", row.Text(library.StatusColumn))}, indented(lines)...)
}

func verdictCounts(sum library.Summary) []string {
	if sum.Verdicts[draft.Unreviewed] == sum.Books {
		return nil
	}
	var all []count
	for _, status := range slices.Backward(statuses) {
		all = append(all, count{status.Label(), sum.Verdicts[status]})
	}
	return append([]string{msg.T("verdict.heading")}, counts(all...)...)
}
