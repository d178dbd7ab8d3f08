package main

import (
	"context"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

func locate(path string) ([]book.Location, error) {
	found, err := book.Find(path)
	if err != nil || len(found) > 0 {
		return found, err
	}
	for l, err := range book.Walk(path) {
		if err != nil {
			return nil, err
		}
		found = append(found, l)
	}
	if len(found) == 0 {
		return nil, msg.Err("cli.noBooks", "path", path)
	}
	return found, nil
}

func (a *app) each(ctx context.Context, path string, o draft.Options, w *writing, work func(*draft.Draft) error) error {
	found, err := locate(path)
	if err != nil {
		return err
	}
	if w != nil && len(found) > 1 && !w.all {
		names := make([]string, len(found))
		for i, l := range found {
			names[i] = terminal.Short(l.Path())
		}
		return msg.Err("cli.needsAll", "path", path, "books", msg.List(names, 3))
	}
	o.Recover = w != nil && !w.dryRun
	for _, l := range found {
		d, err := draft.Load(ctx, l, o)
		if err == nil {
			err = work(d)
		}
		if err != nil {
			a.fail(err)
		}
	}
	return nil
}

func (a *app) save(ctx context.Context, d *draft.Draft, w writing) error {
	s := d.Prepare(a.settings.SaveOptions())
	if err := s.Plan(ctx); err != nil {
		return err
	}
	for _, c := range s.Changes {
		a.out.Lines(c.String())
	}
	for _, n := range s.Notices {
		a.out.Lines(n.Text.String())
	}
	if !w.dryRun {
		_, err := s.Commit(ctx)
		return err
	}
	for _, p := range s.Plans {
		for _, f := range p.Files {
			a.out.Lines(splitLines(f.Diff())...)
		}
	}
	return nil
}
