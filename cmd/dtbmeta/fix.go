package main

import (
	"context"

	"github.com/spf13/cobra"

	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

func (a *app) fixCommand() *cobra.Command {
	var r reading
	var w writing
	c := a.verb("fix", 1, 1, func(ctx context.Context, args []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		return a.each(ctx, args[0], o, &w, func(d *draft.Draft) error {
			d.ApplySafeFixes()
			if err := a.save(ctx, d, w); err != nil {
				return err
			}
			a.out.Lines(findingLines(d.Findings())...)
			if check.Count(d.Findings()).Errors > 0 {
				a.raise(faulty)
			}
			return nil
		})
	})
	w.addFlags(c)
	r.addFlags(c)
	return c
}
