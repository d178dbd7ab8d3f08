package main

import (
	"context"

	"github.com/spf13/cobra"

	"dtbmeta/model/library"
)

func (a *app) fixCommand() *cobra.Command {
	var r reading
	var w writing
	c := a.verb("fix", 1, 1, func(ctx context.Context, args []string) error {
		j, err := a.newJob(ctx, args[0], r, w)
		if err != nil {
			return err
		}
		j.edit, j.judged = library.SafeFixes, true
		return a.write(ctx, j)
	})
	w.addFlags(c)
	r.addFlags(c)
	r.addWaiversFlag(c)
	return c
}
