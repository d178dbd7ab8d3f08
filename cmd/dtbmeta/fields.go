package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// fieldRow is a field across the standards. The embedded Field is that of the first standard that has it.
type fieldRow struct {
	*catalog.Field
	uses []fieldUse
}

type fieldUse struct {
	standard catalog.Standard
	*catalog.Field
}

// fieldRows lists the fields of all the standards that a profile covers, in the order of the form.
func fieldRows(p *catalog.Profile) []fieldRow {
	var rows []fieldRow
	for _, standard := range catalog.Standards() {
		if !p.Covers(standard) {
			continue
		}
		at := -1
		for _, f := range p.For(standard).Fields {
			if f.Hidden {
				continue
			}
			if known := slices.IndexFunc(rows, func(row fieldRow) bool { return row.Key == f.Key }); known >= 0 {
				at = known
			} else {
				at++
				rows = slices.Insert(rows, at, fieldRow{Field: f})
			}
			rows[at].uses = append(rows[at].uses, fieldUse{standard, f})
		}
	}
	sections := catalog.Sections()
	slices.SortStableFunc(rows, func(a, b fieldRow) int { return slices.Index(sections, a.Section) - slices.Index(sections, b.Section) })
	return rows
}

func (a *app) fieldsCommand() *cobra.Command {
	var r reading
	c := a.verb("fields", 0, unlimited, func(_ context.Context, names []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		rows := fieldRows(o.Profile)
		for _, name := range names {
			at := slices.IndexFunc(rows, func(row fieldRow) bool { return row.Key == keyOf(o.Profile, name) })
			if at < 0 {
				return msg.Err("fields.unknown", "name", name)
			}
			a.out.Lines(rows[at].lines()...)
		}
		for i, row := range rows {
			if len(names) > 0 {
				break
			}
			if i == 0 || rows[i-1].Section != row.Section {
				a.out.Lines(row.Section.Label())
			}
			a.out.Lines(indented(row.lines())...)
		}
		return nil
	})
	r.addProfileFlag(c)
	c.ValidArgsFunction = a.completeField("")
	return c
}

// keyOf returns the key of the field that a name stands for in any standard, or "".
func keyOf(p *catalog.Profile, name string) catalog.Key {
	for _, standard := range catalog.Standards() {
		if f := p.For(standard).Lookup(name); f != nil {
			return f.Key
		}
	}
	return ""
}

func (row fieldRow) lines() []string {
	details := []string{row.Help()}
	if row.Example != "" {
		details = append(details, msg.T("fields.example", "example", row.Example))
	}
	// Standards that agree share a line.
	var uses []string
	standards := map[string][]string{}
	for _, use := range row.uses {
		text := use.String()
		if standards[text] == nil {
			uses = append(uses, text)
		}
		standards[text] = append(standards[text], use.standard.String())
	}
	for _, use := range uses {
		details = append(details, msg.T("cli.pair", "name", msg.List(standards[use], len(standards[use])), "value", use))
	}
	return append([]string{msg.T("cli.pair", "name", string(row.Key), "value", row.Label())}, indented(slices.DeleteFunc(details, func(s string) bool { return s == "" }))...)
}

func (u fieldUse) String() string {
	text := msg.T("fields.single", "name", u.Name, "obligation", u.Marker())
	if u.Repeats {
		text = msg.T("fields.repeats", "name", u.Name, "obligation", u.Marker())
	}
	if len(u.Values) > 0 {
		text += " " + msg.T("fields.values", "values", msg.List(u.Values, 20))
	}
	if len(u.Attrs) > 0 {
		text += " " + msg.T("fields.attrs", "attributes", msg.List(u.attrNames(), len(u.Attrs)))
	}
	return text
}

func (u fieldUse) attrNames() []string {
	names := make([]string, len(u.Attrs))
	for i, attr := range u.Attrs {
		names[i] = string(attr)
	}
	return names
}
