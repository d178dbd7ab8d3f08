package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dtbmeta/internal/msg"
)

func (a *app) helpCommand() *cobra.Command {
	var c *cobra.Command
	c = a.verb("help", 0, 2, func(_ context.Context, args []string) error {
		about, rest, err := c.Root().Find(args)
		if err != nil || len(rest) > 0 {
			return unknownVerb(c.Root(), args[len(args)-1])
		}
		a.out.Lines(helpLines(about)...)
		return nil
	})
	c.ValidArgsFunction = func(c *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
		var verbs []string
		for _, v := range c.Root().Commands() {
			if !v.Hidden {
				verbs = append(verbs, v.Name())
			}
		}
		return verbs, cobra.ShellCompDirectiveNoFileComp
	}
	return c
}

func usageOf(c *cobra.Command) string {
	if !c.HasParent() {
		return msg.T("cli.usage")
	}
	return strings.TrimSpace(c.CommandPath() + " " + msg.T("verb."+idOf(c)+".usage"))
}

func idOf(c *cobra.Command) string { return strings.Join(strings.Fields(c.CommandPath())[1:], ".") }

// helpLines stands in for cobra's help, whose own words cannot be translated.
func helpLines(c *cobra.Command) []string {
	lines := []string{msg.T("usage.line", "usage", usageOf(c)), ""}
	if c.HasParent() {
		lines = append(lines, splitLines(cmp.Or(c.Long, msg.T("verb."+idOf(c)+".long")))...)
	} else {
		lines = append(lines, splitLines(msg.T("cli.about"))...)
	}
	if c.HasSubCommands() {
		var verbs [][2]string
		for _, v := range c.Commands() {
			if !v.Hidden {
				verbs = append(verbs, [2]string{v.Name(), v.Short})
			}
		}
		lines = append(append(lines, "", msg.T("cli.verbs")), columns(verbs)...)
	}
	var flags [][2]string
	local := c.LocalFlags()
	local.SortFlags = false
	local.VisitAll(func(f *pflag.Flag) {
		name := "--" + f.Name
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
		}
		value, usage := pflag.UnquoteUsage(f)
		flags = append(flags, [2]string{strings.TrimSpace(name + " " + value), usage})
	})
	if len(flags) > 0 {
		lines = append(append(lines, "", msg.T("cli.flags")), columns(flags)...)
	}
	if !c.HasParent() {
		lines = append(append(lines, ""), splitLines(msg.T("cli.closing"))...)
	}
	return lines
}

func columns(rows [][2]string) []string {
	width := 0
	for _, row := range rows {
		width = max(width, len([]rune(row[0])))
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = fmt.Sprintf("  %-*s  %s", width, row[0], row[1])
	}
	return lines
}
