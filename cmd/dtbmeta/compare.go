package main

import (
	"context"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/compare"
)

type comparedBook struct {
	Status   compare.Status   `json:"status"`
	UID      string           `json:"uid"`
	Title    string           `json:"title"`
	Path     string           `json:"path,omitempty"`
	Expected string           `json:"expected,omitempty"`
	Record   int              `json:"record,omitempty"`
	Fields   []comparedField  `json:"fields"`
	Files    []comparedFile   `json:"files"`
	New      []checkedFinding `json:"newFindings"`
	Gone     []checkedFinding `json:"goneFindings"`
	Faults   []string         `json:"faults,omitempty"`
	Notes    []string         `json:"notes,omitempty"`
}

type comparedField struct {
	Field    catalog.Key `json:"field"`
	Label    string      `json:"label"`
	Expected []string    `json:"expected"`
	Found    []string    `json:"found"`
}

type comparedFile struct {
	File   string         `json:"file"`
	Change compare.Change `json:"change"`
}

func (a *app) compareCommand() *cobra.Command {
	var r reading
	var asJSON bool
	c := a.verb("compare", 2, 2, func(ctx context.Context, args []string) error { return a.compare(ctx, args[0], args[1], r, asJSON) })
	c.Flags().BoolVar(&asJSON, "json", false, msg.T("flag.json"))
	r.addFlags(c)
	return c
}

func (a *app) compare(ctx context.Context, expected, path string, r reading, asJSON bool) error {
	if expected == "" {
		return msg.Err("cli.emptyPath")
	}
	o, err := a.options(r)
	if err != nil {
		return err
	}
	s, err := a.findToRead(path)
	if err != nil {
		return err
	}
	bar := a.progress(msg.T("compare.progress"))
	c, err := compare.Delivery(ctx, expected, s.books, o, bar.update)
	bar.close()
	if err != nil {
		return err
	}
	a.log.Lines(wordsOf(c.Notes)...)
	for _, p := range c.Pairs {
		if p.Status == compare.Unreadable && p.Book.Root != "" {
			a.raise(s.failure(p.Book))
		}
		if asJSON {
			a.out.JSON(compared(p, expected))
		} else {
			a.out.Lines(pairLines(p)...)
		}
	}
	if !asJSON {
		a.out.Lines(c.Summary())
	}
	if c.Differs() {
		a.raise(faulty)
	}
	return nil
}

// pairLines has nothing to say of a book that is as expected, unless it has notes.
func pairLines(p compare.Pair) []string {
	var lines []string
	for _, f := range p.Fields {
		expected, found := f.Sides()
		lines = append(lines, msg.T("compare.field", "field", f.Label, "expected", expected, "found", found))
	}
	if lines = append(lines, p.Remarks()...); lines == nil && p.Status == compare.Same {
		return nil
	}
	var where string
	switch {
	case p.Book.Root != "":
		where = pathOf(p.Book)
	case p.Record != nil:
		where = p.Record.Label()
	default:
		where = pathOf(p.Earlier)
	}
	return append([]string{msg.T("compare.heading", "status", p.Status.Label(), "name", p.Name(), "where", where)}, indented(lines)...)
}

func compared(p compare.Pair, expected string) comparedBook {
	b := comparedBook{
		Status: p.Status, UID: p.UID, Title: p.Title, Fields: []comparedField{}, Files: []comparedFile{},
		New: checked(p.New), Gone: checked(p.Gone), Faults: wordsOf(p.Faults), Notes: wordsOf(p.Notes),
	}
	if p.Book.Root != "" {
		b.Path = p.Book.Path()
	}
	if p.Record != nil {
		b.Expected, b.Record = expected, p.Record.Number
	} else if p.Earlier.Root != "" {
		b.Expected = p.Earlier.Path()
	}
	for _, f := range p.Fields {
		b.Fields = append(b.Fields, comparedField{f.Key, f.Label, append([]string{}, f.Expected...), append([]string{}, f.Found...)})
	}
	for _, f := range p.Files {
		b.Files = append(b.Files, comparedFile{f.Name, f.Change})
	}
	return b
}

func wordsOf(texts []msg.Text) []string {
	var words []string
	for _, text := range texts {
		words = append(words, text.String())
	}
	return words
}
