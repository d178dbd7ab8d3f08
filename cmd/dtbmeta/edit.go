package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"dtbmeta/cmd/dtbmeta/internal/lineedit"
	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

func (a *app) editCommand() *cobra.Command {
	var r reading
	c := a.verb("edit", 1, 1, func(ctx context.Context, args []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		s, err := find(args[0])
		if err != nil {
			return err
		}
		var books []book.Location
		for l, err := range s.books {
			switch {
			case ctx.Err() != nil:
				return ctx.Err()
			case err != nil:
				a.out.Lines(terminal.Causes(err)...)
			default:
				books = append(books, l)
			}
		}
		if len(books) == 0 {
			return msg.Err("library.noBooks", "path", args[0])
		}
		// From here on Ctrl+C is the editor's: it cancels a question, or asks about unsaved edits.
		interrupts := make(chan os.Signal, 1)
		signal.Reset(syscall.SIGTERM)
		signal.Notify(interrupts, os.Interrupt)
		defer signal.Stop(interrupts)
		a.in.Interrupts = interrupts
		editor := lineedit.Editor{In: a.in, Out: a.out, Books: books, Options: o, Saving: a.saveOptions()}
		if err = editor.Run(); errors.Is(err, lineedit.ErrUnsaved) {
			a.raise(faulty)
			return nil
		}
		return err
	})
	r.addFlags(c)
	r.addWaiversFlag(c)
	return c
}
