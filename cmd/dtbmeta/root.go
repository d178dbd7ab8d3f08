package main

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dtbmeta"
	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
)

// unlimited is the most arguments of a verb that takes any number.
const unlimited = -1

func (a *app) rootCommand() *cobra.Command {
	cobra.EnableCommandSorting, cobra.EnableCaseInsensitive = false, true
	cobra.MousetrapHelpText = "" // see welcome
	var version bool
	root := &cobra.Command{
		Use: "dtbmeta", Args: cobra.ArbitraryArgs, SilenceErrors: true, SilenceUsage: true, SuggestionsMinimumDistance: 2,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		RunE: func(root *cobra.Command, args []string) error {
			switch {
			case version:
				a.out.Lines("dtbmeta " + dtbmeta.Version())
			case len(args) > 0:
				return unknownVerb(root, args[0])
			default:
				a.log.Lines(helpLines(root)...)
				a.raise(cannotRun)
			}
			return nil
		},
	}
	root.Flags().BoolVar(&version, "version", false, msg.T("flag.version"))
	root.PersistentFlags().BoolP("help", "h", false, msg.T("flag.help"))
	root.SetOut(a.out)
	root.SetErr(a.log)
	root.SetFlagErrorFunc(flagError)
	root.SetHelpFunc(func(c *cobra.Command, _ []string) { a.out.Lines(helpLines(c)...) })
	root.SetHelpCommand(a.helpCommand())
	root.AddCommand(
		a.showCommand(), a.checkCommand(), a.signoffCommand(), a.compareCommand(), a.setCommand(), a.fixCommand(), a.restoreCommand(),
		a.exportCommand(), a.importCommand(), a.lookupCommand(), a.cataloguesCommand(), a.templateCommand(), a.editCommand(),
		a.fieldsCommand(), a.settingsCommand(), a.completionCommand(),
	)
	return root
}

// verb returns a command whose help is in the catalogue under its id, and which Ctrl+C stops.
// The id is the verb's name, after that of its parent and a dot if it has one.
func (a *app) verb(id string, least, most int, run func(ctx context.Context, args []string) error) *cobra.Command {
	return &cobra.Command{
		Use: id[strings.LastIndex(id, ".")+1:], Short: msg.T("verb." + id + ".short"),
		Args: func(c *cobra.Command, args []string) error {
			switch {
			case len(args) < least:
				return usageError(c, msg.Err("usage.tooFew"))
			case most != unlimited && len(args) > most:
				return usageError(c, msg.Err("usage.tooMany", "argument", args[most]))
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if a.unsettled != nil {
				a.log.Lines(terminal.Causes(a.unsettled)...)
			}
			ctx, stop := interruptible()
			defer stop()
			return run(ctx, args)
		},
	}
}

func usageError(c *cobra.Command, cause error) error {
	return errors.Join(cause, msg.Err("usage.line", "usage", usageOf(c)), msg.Err("usage.more", "command", c.CommandPath()))
}

func unknownVerb(root *cobra.Command, name string) error {
	if _, err := os.Stat(name); err == nil {
		return msg.Err("usage.pathFirst", "path", name)
	}
	if meant := root.SuggestionsFor(name); len(meant) > 0 {
		return msg.Err("usage.misspeltVerb", "verb", name, "meant", meant[0])
	}
	return msg.Err("usage.unknownVerb", "verb", name)
}

func flagError(c *cobra.Command, err error) error {
	var (
		unknown *pflag.NotExistError
		lacking *pflag.ValueRequiredError
		invalid *pflag.InvalidValueError
		syntax  *pflag.InvalidSyntaxError
	)
	switch {
	case errors.As(err, &unknown):
		flag := "--" + unknown.GetSpecifiedName()
		if short := unknown.GetSpecifiedShortnames(); short != "" {
			flag = "-" + short
		}
		err = msg.Err("usage.unknownFlag", "flag", flag)
	case errors.As(err, &lacking):
		err = msg.Err("usage.flagNeedsValue", "flag", "--"+lacking.GetFlag().Name)
	case errors.As(err, &invalid):
		err = msg.Err("usage.flagValue", "flag", "--"+invalid.GetFlag().Name, "value", invalid.GetValue())
	case errors.As(err, &syntax):
		err = msg.Err("usage.unknownFlag", "flag", syntax.GetSpecifiedFlag())
	}
	return usageError(c, err)
}

// indented returns lines moved to the right, under a heading.
func indented(lines []string) []string {
	moved := make([]string, len(lines))
	for i, line := range lines {
		moved[i] = "  " + line
	}
	return moved
}

// splitLines returns the lines of a text that rightly has several.
func splitLines(text string) []string {
	return strings.Split(strings.TrimRight(strings.ReplaceAll(text, "\r\n", "\n"), "\n"), "\n")
}
