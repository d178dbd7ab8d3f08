package main

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/catalog"
)

// setting is one of the user's choices that bears on the command. An empty value is its default.
type setting struct {
	name string
	get  func(settings.Settings) string
	set  func(s *settings.Settings, value string) error
}

func allSettings() []setting {
	return []setting{
		{"language", func(s settings.Settings) string { return s.Language }, setLanguage},
		{"profile", func(s settings.Settings) string { return s.Profile }, setProfile},
		{"user", func(s settings.Settings) string { return s.User }, setUser},
		{"raise-revision", func(s settings.Settings) string { return strconv.FormatBool(s.RaiseRevision) }, setRaiseRevision},
		{"agency", func(s settings.Settings) string { return s.Agency }, setAgency},
		{"catalogue", func(s settings.Settings) string { return s.Catalogue }, setCatalogue},
	}
}

func (a *app) settingsCommand() *cobra.Command {
	c := a.verb("settings", 0, unlimited, func(_ context.Context, args []string) error {
		if a.unsettled != nil {
			a.raise(cannotRun) // the cause has been told
			return nil
		}
		if len(args) > 0 {
			if err := a.changeSettings(args); err != nil {
				return err
			}
		}
		for _, s := range allSettings() {
			a.out.Lines(s.name + "=" + s.get(a.settings))
		}
		return nil
	})
	var names []string
	for _, s := range allSettings() {
		names = append(names, s.name+"=")
	}
	c.ValidArgsFunction = cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp|cobra.ShellCompDirectiveNoSpace)
	return c
}

// changeSettings tries every change before it writes any.
func (a *app) changeSettings(args []string) error {
	change := func(s *settings.Settings) error {
		all := allSettings()
		for _, arg := range args {
			name, value, valued := strings.Cut(arg, "=")
			at := slices.IndexFunc(all, func(s setting) bool { return strings.EqualFold(s.name, strings.ReplaceAll(name, "_", "-")) })
			switch {
			case at < 0:
				return msg.Err("setting.unknown", "name", name)
			case !valued:
				return msg.Err("set.noValue", "argument", arg)
			case !utf8.ValidString(value):
				return msg.Err("set.notText", "argument", arg)
			}
			if err := all[at].set(s, strings.TrimSpace(value)); err != nil {
				return err
			}
		}
		return nil
	}
	if err := change(&a.settings); err != nil {
		return err
	}
	return settings.Update(func(s *settings.Settings) { _ = change(s) })
}

func setLanguage(s *settings.Settings, value string) error {
	var offered []string
	wanted, _ := catalog.ReadLanguage(value)
	for _, tag := range msg.Languages() {
		if offered = append(offered, tag.String()); strings.EqualFold(value, tag.String()) || wanted != "" && catalog.SameLanguage(wanted, tag.String()) {
			s.Language = tag.String()
			return nil
		}
	}
	if value != "" {
		return msg.Err("setting.language", "value", value, "languages", msg.List(offered, len(offered)))
	}
	s.Language = ""
	return nil
}

func setProfile(s *settings.Settings, value string) error {
	p, err := catalog.LoadProfile(value)
	if s.Profile = ""; err == nil && value != "" {
		s.Profile = p.Source
	}
	return err
}

func setUser(s *settings.Settings, value string) error {
	s.User = catalog.OneLine(value)
	return nil
}

func setAgency(s *settings.Settings, value string) error {
	s.Agency = value
	return settings.CheckAgency(value)
}

func setRaiseRevision(s *settings.Settings, value string) error {
	switch strings.ToLower(value) {
	case "true", "yes", "on":
		s.RaiseRevision = true
	case "false", "no", "off", "":
		s.RaiseRevision = false
	default:
		return msg.Err("setting.trueOrFalse", "value", value)
	}
	return nil
}
