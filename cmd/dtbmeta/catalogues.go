package main

import (
	"context"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/exchange"
)

func (a *app) cataloguesCommand() *cobra.Command {
	c := a.verb("catalogues", 0, 0, func(context.Context, []string) error { return a.listCatalogues() })
	var alma bool
	add := a.verb("catalogues.add", 2, 2, func(_ context.Context, args []string) error {
		if err := exchange.AddCatalogue(args[0], args[1], alma); err != nil {
			return err
		}
		return a.listCatalogues()
	})
	add.Flags().BoolVar(&alma, "alma", false, msg.T("flag.alma"))
	remove := a.verb("catalogues.remove", 1, 1, func(_ context.Context, args []string) error {
		if err := exchange.RemoveCatalogue(args[0]); err != nil {
			return err
		}
		return a.listCatalogues()
	})
	remove.ValidArgsFunction = completeCatalogue
	c.AddCommand(add, remove)
	return c
}

func (a *app) listCatalogues() error {
	all, err := exchange.Catalogues()
	var rows [][2]string
	for _, c := range all {
		where := c.Address()
		if c.Label() != c.Name() {
			where = msg.T("cli.pair", "name", c.Label(), "value", where)
		}
		rows = append(rows, [2]string{c.Name(), where})
	}
	a.out.Lines(columns(rows)...)
	return err
}

func completeCatalogue(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	all, _ := exchange.Catalogues()
	var names []string
	for _, c := range all {
		names = append(names, c.Name())
	}
	return startingWith(typed, names), cobra.ShellCompDirectiveNoFileComp
}

func setCatalogue(s *settings.Settings, value string) (err error) {
	if s.Catalogue = value; value != "" {
		_, err = exchange.FindCatalogue(value)
	}
	return err
}
