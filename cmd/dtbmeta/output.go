package main

import (
	"context"
	"io"

	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
)

// writeFile writes a report or an export, and says so.
func (a *app) writeFile(ctx context.Context, name string, write func(io.Writer) error) error {
	err := library.WriteFile(ctx, name, write)
	if err == nil {
		a.log.Lines(msg.T("cli.wrote", "file", name))
	}
	return err
}
