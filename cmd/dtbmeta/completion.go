package main

import (
	"context"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/catalog"
)

func (a *app) completionCommand() *cobra.Command {
	var c *cobra.Command
	c = a.verb("completion", 1, 1, func(_ context.Context, args []string) error {
		switch root := c.Root(); strings.ToLower(args[0]) {
		case "bash":
			return root.GenBashCompletionV2(a.out, true)
		case "zsh":
			return root.GenZshCompletion(a.out)
		case "fish":
			return root.GenFishCompletion(a.out, true)
		case "powershell":
			return root.GenPowerShellCompletionWithDesc(a.out)
		}
		return msg.Err("completion.unknown", "shell", args[0])
	})
	c.ValidArgs = []string{"bash", "zsh", "fish", "powershell"}
	return c
}

// complete offers the values of a flag.
func complete(c *cobra.Command, flag string, offer cobra.CompletionFunc) {
	_ = c.RegisterFlagCompletionFunc(flag, offer) // fails only for a flag that is not there
}

func oneOf[T ~string](values ...T) cobra.CompletionFunc {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = string(value)
	}
	return cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
}

// afterArgs leaves the first arguments, which are paths, to the shell.
func afterArgs(paths int, offer cobra.CompletionFunc) cobra.CompletionFunc {
	return func(c *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) < paths {
			return nil, cobra.ShellCompDirectiveDefault
		}
		return offer(c, args, typed)
	}
}

func startingWith(typed string, words []string) []string {
	return slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(strings.ToLower(word), strings.ToLower(typed)) })
}

// completeProfile offers the built-in profiles and the user's own, and else leaves the shell to offer files.
func completeProfile(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, p := range catalog.BuiltIn() {
		names = append(names, p.Source)
	}
	if folder, err := userdir.Config("profiles"); err == nil {
		entries, _ := os.ReadDir(folder)
		for _, e := range entries {
			if name, ok := strings.CutSuffix(e.Name(), ".toml"); ok {
				names = append(names, name)
			}
		}
	}
	return startingWith(typed, names), cobra.ShellCompDirectiveDefault
}

// completeField offers the fields of the profile in force, each followed by a suffix.
func (a *app) completeField(suffix string) cobra.CompletionFunc {
	return func(c *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		name, _ := c.Flags().GetString("profile")
		if name == "" {
			name = a.settings.Profile
		}
		profile, err := catalog.LoadProfile(name)
		if err != nil {
			profile = catalog.StandardProfile()
		}
		names := []string{catalog.UID + suffix}
		for _, row := range fieldRows(profile) {
			names = append(names, string(row.Key)+suffix+"\t"+row.Label())
		}
		directive := cobra.ShellCompDirectiveNoFileComp
		if suffix != "" {
			directive |= cobra.ShellCompDirectiveNoSpace
		}
		return startingWith(typed, names), directive
	}
}
