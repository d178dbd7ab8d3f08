package main

import (
	"context"
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

type setFlags struct {
	reading
	writing
	add, fill, remove, in             []string
	replacement                       library.Replacement
	newUID, spoken, utf8, tags, force bool
}

func (a *app) setCommand() *cobra.Command {
	var f setFlags
	var c *cobra.Command
	c = a.verb("set", 1, unlimited, func(ctx context.Context, args []string) error {
		if err := f.validate(c, args[1:]); err != nil {
			return usageError(c, err)
		}
		j, err := a.newJob(ctx, args[0], f.reading, f.writing)
		if err != nil {
			return err
		}
		j.saving.Force = f.force
		if j.edit, err = f.edit(args[1:], j); err != nil {
			return err
		}
		return a.write(ctx, j)
	})
	flags := c.Flags()
	flags.StringArrayVar(&f.add, "add", nil, msg.T("flag.add"))
	flags.StringArrayVar(&f.fill, "fill", nil, msg.T("flag.fill"))
	flags.StringArrayVar(&f.remove, "remove", nil, msg.T("flag.remove"))
	flags.StringVar(&f.replacement.Find, "find", "", msg.T("flag.find"))
	flags.StringVar(&f.replacement.With, "replace", "", msg.T("flag.replace"))
	flags.StringArrayVar(&f.in, "in", nil, msg.T("flag.in"))
	flags.BoolVar(&f.replacement.Regexp, "regexp", false, msg.T("flag.regexp"))
	flags.BoolVar(&f.newUID, "new-uid", false, msg.T("flag.newUID"))
	flags.BoolVar(&f.spoken, "spoken", false, msg.T("flag.spoken"))
	flags.BoolVar(&f.utf8, "utf8", false, msg.T("flag.utf8"))
	flags.BoolVar(&f.tags, "tags", false, msg.T("flag.tags"))
	flags.BoolVar(&f.force, "force", false, msg.T("flag.force"))
	f.writing.addFlags(c)
	f.reading.addFlags(c)
	complete(c, "add", a.completeField("="))
	complete(c, "fill", a.completeField("="))
	complete(c, "remove", a.completeField(""))
	complete(c, "in", a.completeField(""))
	c.ValidArgsFunction = afterArgs(1, a.completeField("="))
	return c
}

func (f *setFlags) validate(c *cobra.Command, sets []string) error {
	texts := slices.Concat(sets, f.add, f.fill, f.remove)
	finds := c.Flags().Changed("find")
	switch {
	case finds != c.Flags().Changed("replace") || !finds && (len(f.in) > 0 || f.replacement.Regexp):
		return msg.Err("set.findAndReplace")
	case finds && f.replacement.Find == "":
		return msg.Err("library.findEmpty")
	case len(texts) == 0 && !finds && !f.newUID && !f.spoken && !f.utf8 && !f.tags:
		return msg.Err("set.nothing")
	}
	for _, text := range append(texts, f.replacement.Find, f.replacement.With) {
		if !utf8.ValidString(text) {
			return msg.Err("set.notText", "argument", text)
		}
	}
	return nil
}

// edit joins all that the flags ask for, in an order that lets each step build on the last.
func (f *setFlags) edit(sets []string, j job) (library.Edit, error) {
	var values assignments
	for _, group := range []struct {
		action draft.Action
		texts  []string
	}{{draft.Delete, f.remove}, {draft.Set, sets}, {draft.Fill, f.fill}, {draft.Append, f.add}} {
		for _, text := range group.texts {
			if err := values.parse(group.action, text, j.options.Profile); err != nil {
				return nil, err
			}
		}
	}
	steps := values.edits(f.force, j.several())
	if f.replacement.Find != "" {
		replacers, err := f.replacers(j.several())
		if err != nil {
			return nil, err
		}
		steps = append(steps, replacers...)
	}
	if f.newUID {
		steps = append(steps, newUIDs(f.force))
	}
	if f.spoken {
		steps = append(steps, func(d *draft.Draft) ([]msg.Text, error) {
			d.AlignSpoken(d.Spoken())
			return nil, nil
		})
	}
	if f.utf8 {
		steps = append(steps, func(d *draft.Draft) ([]msg.Text, error) { return nil, d.ConvertToUTF8() })
	}
	if f.tags {
		steps = append(steps, writeTags(j.several(), len(steps) == 0))
	}
	return func(d *draft.Draft) (notes []msg.Text, err error) {
		for _, step := range steps {
			said, err := step(d)
			if notes = append(notes, said...); err != nil {
				return nil, err
			}
		}
		return notes, nil
	}, nil
}

// replacers matches case, as a script expects. A regular expression can turn that off with (?i).
func (f *setFlags) replacers(several bool) ([]library.Edit, error) {
	names := f.in
	if len(names) == 0 {
		names = []string{""}
	}
	var edits []library.Edit
	for _, name := range names {
		r := f.replacement
		r.Name, r.MatchCase = name, true
		replacer, err := r.Compile()
		if err != nil {
			return nil, err
		}
		edits = append(edits, func(d *draft.Draft) ([]msg.Text, error) {
			notes, err := replacer.Edit(d)
			switch skipped := errors.Is(err, library.ErrSkipped); {
			case skipped && !several:
				_, _, err = d.Resolve(name)
			case skipped && len(names) > 1:
				err = nil // the book may have the other fields
			}
			return notes, err
		})
	}
	return edits, nil
}
