package main

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
)

// merging holds the flags of a verb that brings a record into books.
type merging struct {
	reading
	writing
	mode  string
	only  []string
	force bool
}

func (a *app) addMergingFlags(c *cobra.Command, m *merging) {
	c.Flags().StringVar(&m.mode, "mode", "", msg.T("flag.mode"))
	c.Flags().StringArrayVar(&m.only, "only", nil, msg.T("flag.only"))
	c.Flags().BoolVar(&m.force, "force", false, msg.T("flag.forceImport"))
	complete(c, "mode", oneOf(exchange.Modes()...))
	complete(c, "only", a.completeField(""))
	m.writing.addFlags(c)
	m.reading.addFlags(c)
}

func (a *app) importCommand() *cobra.Command {
	var m merging
	var number int
	var c *cobra.Command
	c = a.verb("import", 2, 2, func(ctx context.Context, args []string) error {
		j, err := a.newJob(ctx, args[0], m.reading, m.writing)
		if err != nil {
			return err
		}
		bar := a.progress(filepath.Base(args[1]))
		file, err := exchange.OpenContext(ctx, args[1], j.options.Profile, func(percent int) { bar.update(library.Progress{Done: percent, Total: 100}) })
		if bar.close(); err != nil {
			return err
		}
		takes, err := m.choices(j.options.Profile)
		if err != nil {
			return err
		}
		a.out.Lines(changeLines(nil, file.Notes)...)
		var records library.Import
		if !c.Flags().Changed("record") {
			records, err = a.match(ctx, j, file)
		} else if at := slices.IndexFunc(file.Records, func(r *exchange.Record) bool { return r.Number == number }); at >= 0 {
			records = library.ImportOf(file.Records[at])
		} else {
			err = errors.Join(msg.Err("import.noSuchRecord", "file", args[1], "number", strconv.Itoa(number)), recordList(file))
		}
		if err != nil {
			return err
		}
		return a.write(ctx, takes.job(j, records))
	})
	c.Flags().IntVar(&number, "record", 0, msg.T("flag.record"))
	a.addMergingFlags(c, &m)
	return c
}

// match finds each book's record, and names the records that go to no book.
func (a *app) match(ctx context.Context, j job, file *exchange.File) (library.Import, error) {
	bar := a.progress(msg.T("progress.matching"))
	defer bar.close()
	records := library.Match(ctx, j.books, file, j.options, bar.update)
	switch {
	case ctx.Err() != nil:
		return records, ctx.Err()
	case !j.several() && len(records.Books) == 0:
		if _, err := book.Open(j.first[0], j.options.Encoding); err != nil {
			return records, err
		}
		return records, errors.Join(msg.Wrap(draft.ErrRefused, "import.noMatch", "file", file.Path), recordList(file))
	case !j.several():
		return records, nil // a file for a whole library has records to spare for one book
	}
	// So may a catalogue for a library, but not a sheet.
	for _, u := range records.Unmatched {
		a.log.Lines(u.String())
		if len(records.Books) == 0 || u.Record.DefaultMode() == exchange.Replace {
			a.raise(faulty)
		}
	}
	return records, nil
}

// recordList is the end of a complaint, from which the user can pick a record.
func recordList(file *exchange.File) error {
	const listed = 50
	var lines []error
	for _, r := range file.Records[:min(len(file.Records), listed)] {
		lines = append(lines, errors.New("  "+r.Label()))
	}
	if more := len(file.Records) - listed; more > 0 {
		lines = append(lines, errors.New("  "+msg.N("line.moreRecords", more)))
	}
	return errors.Join(lines...)
}

// importChoices is what the flags of merging ask for.
type importChoices struct {
	mode  exchange.Mode
	only  []string
	force bool
}

func (m merging) choices(profile *catalog.Profile) (c importChoices, err error) {
	if c.force = m.force; m.mode != "" {
		if c.mode, err = exchange.ParseMode(m.mode); err != nil {
			return c, err
		}
	}
	for _, name := range m.only {
		key := string(keyOf(profile, name))
		switch {
		case strings.EqualFold(name, catalog.UID) || key == "" && strings.Contains(name, ":"):
			key = name
		case key == "":
			return c, msg.Err("fields.unknown", "name", name)
		}
		c.only = append(c.only, strings.ToLower(key))
	}
	return c, nil
}

// job returns j as the job of importing records.
func (c importChoices) job(j job, records library.Import) job {
	records.Mode = c.mode
	records.Takes = func(key catalog.Key) bool {
		return len(c.only) == 0 || slices.Contains(c.only, strings.ToLower(string(key)))
	}
	j.edit, j.saving.Force = records.Edit, c.force
	return j
}
