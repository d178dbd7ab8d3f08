package main

import (
	"cmp"
	"context"
	"errors"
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
	mode string
	only []string
}

func (a *app) addMergingFlags(c *cobra.Command, m *merging) {
	c.Flags().StringVar(&m.mode, "mode", "", msg.T("flag.mode"))
	c.Flags().StringArrayVar(&m.only, "only", nil, msg.T("flag.only"))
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
		file, err := exchange.Open(args[1], j.options.Profile)
		if err != nil {
			return err
		}
		var picked *exchange.Record
		var matched map[book.Location]*exchange.Record
		j.edit, err = m.edit(j.options.Profile, func(l book.Location) *exchange.Record { return cmp.Or(picked, matched[l]) })
		if err != nil {
			return err
		}
		a.out.Lines(changeLines(nil, file.Notes)...)
		if !c.Flags().Changed("record") {
			matched, err = a.match(ctx, j, file)
		} else if at := slices.IndexFunc(file.Records, func(r *exchange.Record) bool { return r.Number == number }); at >= 0 {
			picked = file.Records[at]
		} else {
			err = errors.Join(msg.Err("import.noSuchRecord", "file", args[1], "number", strconv.Itoa(number)), recordList(file))
		}
		if err != nil {
			return err
		}
		return a.write(ctx, j)
	})
	c.Flags().IntVar(&number, "record", 0, msg.T("flag.record"))
	a.addMergingFlags(c, &m)
	return c
}

// match finds each book's record, and names the records that go to no book.
func (a *app) match(ctx context.Context, j job, file *exchange.File) (map[book.Location]*exchange.Record, error) {
	var locations []book.Location
	var targets []exchange.Target
	o := j.options
	o.Recover = false // that is for the edit to do, and to tell of
	bar := a.progress(msg.T("progress.matching"))
	defer bar.close()
	for r := range library.Run(ctx, j.books, func(_ context.Context, l book.Location) (exchange.Target, error) {
		d, err := draft.Open(l, o)
		if err != nil {
			return exchange.Target{}, err
		}
		return exchange.TargetOf(d), nil
	}) {
		if r.Err == nil {
			locations, targets = append(locations, r.Location), append(targets, r.Value)
		} else if !j.several() {
			return nil, r.Err
		}
		bar.update(r.Progress)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	records, unmatched := file.Match(targets)
	matched := map[book.Location]*exchange.Record{}
	for i, record := range records {
		if record != nil {
			matched[locations[i]] = record
		}
	}
	if !j.several() && len(matched) == 0 {
		return nil, errors.Join(msg.Wrap(draft.ErrRefused, "import.noMatch", "file", file.Path), recordList(file))
	}
	// A file for a whole library has records to spare for one book. So may a catalogue for a library, but not a sheet.
	for _, u := range unmatched {
		if j.several() {
			a.log.Lines(u.String())
			if len(matched) == 0 || u.Record.DefaultMode() == exchange.Replace {
				a.raise(faulty)
			}
		}
	}
	return matched, nil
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

// edit returns the edit that brings in the record of each book that has one.
func (m merging) edit(profile *catalog.Profile, recordOf func(book.Location) *exchange.Record) (library.Edit, error) {
	var mode exchange.Mode
	if m.mode != "" {
		var err error
		if mode, err = exchange.ParseMode(m.mode); err != nil {
			return nil, err
		}
	}
	var only []string
	for _, name := range m.only {
		key := string(keyOf(profile, name))
		switch {
		case strings.EqualFold(name, catalog.UID) || key == "" && strings.Contains(name, ":"):
			key = name
		case key == "":
			return nil, msg.Err("fields.unknown", "name", name)
		}
		only = append(only, strings.ToLower(key))
	}
	return func(d *draft.Draft) ([]msg.Text, error) {
		record := recordOf(d.Book().Location)
		if record == nil {
			return nil, nil
		}
		return merge(d, exchange.NewPreview(d, record, mode), only)
	}, nil
}

// merge applies a preview. Its notes show current beside incoming for the fields that stay, as the changes do for the rest.
func merge(d *draft.Draft, p *exchange.Preview, only []string) ([]msg.Text, error) {
	if len(p.Faults) > 0 {
		var faults []error
		for _, fault := range p.Faults {
			faults = append(faults, msg.Wrap(draft.ErrRefused, "import.fault", "fault", fault.String()))
		}
		return nil, errors.Join(faults...)
	}
	var notes []msg.Text
	for i, c := range p.Changes {
		if len(only) > 0 && !slices.Contains(only, strings.ToLower(string(c.Key))) {
			p.Changes[i].Ticked = false
			continue
		}
		if !c.Ticked {
			notes = append(notes, msg.New("import.kept", "field", c.Label, "current", valueList(c.Current), "incoming", valueList(c.Incoming)))
		}
		if !c.Note.IsZero() {
			notes = append(notes, msg.New("cli.pair", "name", c.Label, "value", c.Note.String()))
		}
	}
	return append(notes, p.Notes...), p.Apply(d)
}

func valueList(values []string) string {
	if len(values) == 0 {
		return msg.T("change.empty")
	}
	return catalog.OneLine(strings.Join(values, "; "))
}
