package main

import (
	"context"

	"github.com/spf13/cobra"

	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

func (a *app) restoreCommand() *cobra.Command {
	var w writing
	c := a.verb("restore", 1, 1, func(ctx context.Context, args []string) error {
		return a.each(ctx, args[0], draft.Options{}, &w, func(d *draft.Draft) error {
			if !w.dryRun {
				_, err := book.Restore(d.Book().Location, "")
				return err
			}
			v, err := book.Previous(d.Book().Location)
			for _, f := range v.Files {
				a.out.Lines(splitLines(f.Diff())...)
			}
			return err
		})
	})
	w.addFlags(c)
	return c
}
