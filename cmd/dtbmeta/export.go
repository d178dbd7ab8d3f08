package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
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
	var names, described []string
	for _, format := range exchange.Formats() {
		names, described = append(names, string(format)), append(described, fmt.Sprintf("  %-9s%s", format, format.Label()))
	}
	var c *cobra.Command
	c = a.verb("export", 1, 1, func(ctx context.Context, args []string) error {
		if to = cmp.Or(to, formatOf(output)); to == "" {
			return usageError(c, msg.Err("export.noFormat", "formats", strings.Join(names, ", ")))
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
		case format.Binary():
			return msg.Err("export.binary", "format", format.Label(), "extension", format.Extension())
		}
		var text strings.Builder
		if err := write(&text); err != nil {
			return err
		}
		a.out.Lines(splitLines(strings.TrimPrefix(text.String(), "\uFEFF"))...)
		return nil
	})
	c.Long = msg.T("verb.export.long", "formats", strings.Join(described, "\n"))
	c.Flags().StringVar(&to, "to", "", msg.T("flag.to", "formats", strings.Join(names, ", ")))
	c.Flags().StringVarP(&output, "output", "o", "", msg.T("flag.output"))
	complete(c, "to", oneOf(exchange.Formats()...))
	r.addFlags(c)
	return c
}

// formatOf names the format of a file to write, if just one has its extension.
func formatOf(path string) string {
	fitting := slices.DeleteFunc(exchange.Formats(), func(f exchange.Format) bool { return !strings.EqualFold(f.Extension(), filepath.Ext(path)) })
	if len(fitting) != 1 {
		return ""
	}
	return string(fitting[0])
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
