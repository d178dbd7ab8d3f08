package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
)

func (a *app) setCommand() *cobra.Command {
	var r reading
	var w writing
	var add, remove []string
	var force bool
	c := a.verb("set", 1, unlimited, func(ctx context.Context, args []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		var list []draft.Assignment
		for action, texts := range [][]string{draft.Set: args[1:], draft.Append: add, draft.Delete: remove} {
			at := map[string]int{}
			for _, text := range texts {
				name, value, ok := strings.Cut(text, "=")
				if !ok && draft.Action(action) != draft.Delete {
					return msg.Err("set.noValue", "argument", text)
				}
				if _, seen := at[name]; !seen {
					at[name], list = len(list), append(list, draft.Assignment{Action: draft.Action(action), Name: name})
				}
				if ok {
					list[at[name]].Values = append(list[at[name]].Values, value)
				}
			}
		}
		return a.each(ctx, args[0], o, &w, func(d *draft.Draft) error {
			notes, err := d.Assign(force, list...)
			if err != nil {
				return err
			}
			for _, note := range notes {
				a.out.Lines(note.String())
			}
			return a.save(ctx, d, w)
		})
	})
	c.Flags().StringArrayVar(&add, "add", nil, msg.T("flag.add"))
	c.Flags().StringArrayVar(&remove, "remove", nil, msg.T("flag.remove"))
	c.Flags().BoolVar(&force, "force", false, msg.T("flag.force"))
	complete(c, "add", a.completeField("="))
	w.addFlags(c)
	r.addFlags(c)
	return c
}
