package main

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
)

func (a *app) exportCommand() *cobra.Command {
	var r reading
	var to, output string
	var c *cobra.Command
	c = a.verb("export", 1, 1, func(ctx context.Context, args []string) error {
		if ext := strings.ToLower(filepath.Ext(output)); to == "" && (ext == exchange.CSV.Extension() || ext == exchange.XLSX.Extension()) {
			to = ext[1:]
		}
		if to == "" {
			return usageError(c, msg.Err("export.noFormat"))
		}
		format, err := exchange.ParseFormat(to)
		if err != nil {
			return err
		}
		o, err := a.options(r)
		if err != nil {
			return err
		}
		s, err := a.findToRead(args[0])
		if err != nil {
			return err
		}
		write := func(w io.Writer) error { return a.export(ctx, s, o, format, w) }
		switch {
		case output != "" && output != "-":
			return a.writeFile(ctx, output, write)
		case !a.out.IsTerminal():
			return write(a.out)
		case format == exchange.XLSX:
			return msg.Err("export.binary")
		}
		var text strings.Builder
		if err := write(&text); err != nil {
			return err
		}
		a.out.Lines(splitLines(strings.TrimPrefix(text.String(), "\uFEFF"))...)
		return nil
	})
	c.Flags().StringVar(&to, "to", "", msg.T("flag.to"))
	c.Flags().StringVarP(&output, "output", "o", "", msg.T("flag.output"))
	complete(c, "to", oneOf(exchange.Formats()...))
	r.addFlags(c)
	return c
}

func (a *app) export(ctx context.Context, s selection, o draft.Options, format exchange.Format, w io.Writer) error {
	writer, err := exchange.NewWriter(w, format)
	if err != nil {
		return err
	}
	err = a.read(ctx, s, o, func(l book.Location, d *draft.Draft, err error) error {
		if err != nil {
			a.log.Lines(troubleLines(l, err)...)
			return nil
		}
		return writer.Add(d)
	})
	if err != nil {
		return err
	}
	return writer.Close()
}
