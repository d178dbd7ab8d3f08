package main

import (
	"context"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

type shownBook struct {
	Path        string         `json:"path"`
	Standard    string         `json:"standard"`
	Encoding    string         `json:"encoding"`
	Items       []shownItem    `json:"items"`
	UID         string         `json:"uid"`
	Audio       []shownAudio   `json:"audio,omitempty"`
	Contents    []shownHeading `json:"contents,omitzero"`
	Interrupted bool           `json:"interrupted,omitempty"`
	Error       string         `json:"error,omitempty"`
}

type shownItem struct {
	Name  string                  `json:"name"`
	Value string                  `json:"value"`
	Attrs map[catalog.Attr]string `json:"attrs"`
}

func (a *app) showCommand() *cobra.Command {
	var r reading
	var asJSON, contents bool
	c := a.verb("show", 1, 1, func(ctx context.Context, args []string) error {
		o, err := a.options(r)
		if err != nil {
			return err
		}
		s, err := a.findToRead(args[0])
		if err != nil {
			return err
		}
		return a.read(ctx, s, o, func(l book.Location, d *draft.Draft, err error) error {
			var outline *book.Outline
			if err == nil && contents {
				if outline, err = d.Book().Outline(ctx, d.Contents()); err != nil {
					return err
				}
			}
			switch {
			case err != nil && asJSON:
				a.out.JSON(shownBook{Path: l.Path(), Items: []shownItem{}, Error: err.Error()})
			case err != nil:
				a.out.Lines(troubleLines(l, err)...)
			case asJSON:
				a.out.JSON(shown(d, outline))
			case contents:
				a.out.Lines(append([]string{showHeading(d)}, indented(contentsLines(outline))...)...)
			default:
				a.out.Lines(itemLines(d)...)
			}
			return a.out.Err()
		})
	})
	c.Flags().BoolVar(&asJSON, "json", false, msg.T("flag.json"))
	c.Flags().BoolVar(&contents, "contents", false, msg.T("flag.contents"))
	r.addFlags(c)
	return c
}

// shown takes an outline only if the contents were asked for.
func shown(d *draft.Draft, o *book.Outline) shownBook {
	uid, _ := d.UID()
	b := shownBook{
		Path: d.Book().Location.Path(), Standard: d.Book().Standard.String(), Encoding: d.Encoding(),
		Items: []shownItem{}, UID: uid.Value, Audio: audioOf(d.Contents()), Interrupted: d.Contents().Interrupted,
	}
	if o != nil {
		b.Contents = shownContents(o)
	}
	for _, item := range d.All() {
		attrs := map[catalog.Attr]string{}
		for _, attr := range item.Attrs {
			attrs[attr.Name] = attr.Value
		}
		b.Items = append(b.Items, shownItem{item.Name, item.Value, attrs})
	}
	return b
}

func itemLines(d *draft.Draft) []string {
	var lines []string
	for _, item := range d.All() {
		name, value := item.Name, item.Value
		if f := d.FieldOf(item); f != nil {
			name, value = msg.T("show.name", "label", f.Label(), "name", item.Name), f.Show(value)
		}
		if item.Blank() {
			value = msg.T("change.empty")
		}
		for _, attr := range item.Attrs {
			value += " [" + string(attr.Name) + "=" + attr.Value + "]"
		}
		parts := splitLines(value)
		lines = append(append(lines, msg.T("cli.pair", "name", name, "value", parts[0])), indented(parts[1:])...)
	}
	return append([]string{showHeading(d)}, indented(append(lines, audioLines(d.Contents())...))...)
}

func showHeading(d *draft.Draft) string {
	b := d.Book()
	return msg.T("show.heading", "path", pathOf(b.Location), "standard", b.Standard.String(), "encoding", d.Encoding())
}
