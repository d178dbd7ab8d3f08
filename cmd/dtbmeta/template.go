package main

import (
	"context"

	"github.com/spf13/cobra"

	"dtbmeta/cmd/dtbmeta/internal/place"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
)

func (a *app) templateCommand() *cobra.Command {
	var c *cobra.Command
	c = a.verb("template", 0, unlimited, func(_ context.Context, args []string) error {
		if len(args) > 0 {
			return usageError(c, msg.Err("template.unknownAction", "action", args[0]))
		}
		return a.listTemplates()
	})
	list := a.verb("template.list", 0, 0, func(context.Context, []string) error { return a.listTemplates() })
	remove := a.verb("template.delete", 1, 1, func(_ context.Context, args []string) error {
		err := exchange.DeleteTemplate(args[0])
		if err == nil {
			a.out.Lines(msg.T("template.deleted", "name", args[0]))
		}
		return err
	})
	remove.ValidArgsFunction = completeTemplate
	c.AddCommand(list, a.saveTemplateCommand(), a.applyTemplateCommand(), remove)
	return c
}

func completeTemplate(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	names, _ := exchange.Templates()
	return startingWith(typed, names), cobra.ShellCompDirectiveNoFileComp
}

func (a *app) listTemplates() error {
	names, err := exchange.Templates()
	if a.out.Lines(names...); len(names) == 0 && err == nil {
		a.log.Lines(msg.T("template.noneYet"))
	}
	return err
}

func (a *app) saveTemplateCommand() *cobra.Command {
	var r reading
	c := a.verb("template.save", 2, unlimited, func(_ context.Context, args []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		s, err := find(args[0])
		if err != nil {
			return err
		}
		if s.several() {
			return msg.Err("cli.needsOne", "path", args[0], "books", s.names())
		}
		d, err := draft.Open(s.first[0], o)
		if err != nil {
			return err
		}
		keys, labels, err := place.Portable(d, args[2:])
		if err == nil {
			err = exchange.SaveTemplate(args[1], d, keys)
		}
		if err == nil {
			a.out.Lines(msg.T("template.kept", "name", args[1], "fields", msg.List(labels, len(labels))))
		}
		return err
	})
	r.addFlags(c)
	c.ValidArgsFunction = afterArgs(2, a.completeField(""))
	return c
}

func (a *app) applyTemplateCommand() *cobra.Command {
	var m merging
	c := a.verb("template.apply", 2, 2, func(ctx context.Context, args []string) error {
		j, err := a.newJob(ctx, args[0], m.reading, m.writing)
		if err != nil {
			return err
		}
		record, err := exchange.LoadTemplate(args[1])
		if err != nil {
			return err
		}
		takes, err := m.choices(j.options.Profile)
		if err != nil {
			return err
		}
		return a.write(ctx, takes.job(j, library.ImportOf(record)))
	})
	a.addMergingFlags(c, &m)
	c.ValidArgsFunction = afterArgs(1, completeTemplate)
	return c
}
