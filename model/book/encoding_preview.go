package book

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"dtbmeta/model/catalog"
)

// EncodingPreview is how a book reads in an encoding.
type EncodingPreview struct {
	// Lines are the values and pieces of text to which an encoding makes a difference.
	Lines []string
	// Lossy is set when some bytes mean nothing in it.
	Lossy bool
}

// PreviewEncoding reads a book in an encoding, for the user to judge. A book's metadata may be plain ASCII, so its text is sampled too.
func PreviewEncoding(ctx context.Context, l Location, encoding string) (EncodingPreview, error) {
	const mostLines, mostFiles = 40, 12
	b, c, err := Read(ctx, l, encoding, nil)
	if err != nil {
		return EncodingPreview{}, err
	}
	files, err := l.open()
	if err != nil {
		return EncodingPreview{}, err
	}
	defer files.Close()
	var p EncodingPreview
	add := func(line string) {
		line = catalog.OneLine(line)
		if strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) && !slices.Contains(p.Lines, line) && len(p.Lines) < mostLines {
			p.Lines = append(p.Lines, line)
		}
	}
	for _, spot := range b.Main.Spots {
		add(spot.Value)
	}
	if p.Lossy = b.Main.Lossy; len(p.Lines) == 0 {
		add(b.text.Sample())
	}
	sampled := 0
	for _, d := range c.Documents {
		if p.Lossy = p.Lossy || d.Lossy; d.Plain || d.Encoding != string(b.chosen) || sampled == mostFiles {
			continue
		}
		if raw, err := files.Read(d.Name, nil); err == nil {
			add(b.decode(raw).Sample())
			sampled++
		}
	}
	return p, nil
}
