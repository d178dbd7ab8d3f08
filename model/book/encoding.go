package book

import (
	"cmp"
	"path"
	"slices"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// noteEncoding records how a file was decoded.
func (d *Document) noteEncoding(text charset.Text) {
	d.Encoding, d.Plain, d.Lossy, d.marked = string(text.Encoding), text.Plain, text.Lossy, text.HasMark()
	d.Guessed, d.Mixed = text.Basis == charset.Guessed, text.Mixed()
	d.MostlyUTF8 = len(text.Strays) > 0 && text.Likelier == ""
	switch {
	case d.MostlyUTF8:
		first, lines := text.Strays[0], markup.NewLines(text.UTF8)
		private.Of(d).Doubt = &evidence.EncodingDoubt{
			Sample: text.Around(first), Strays: len(text.Strays),
			Line: lines.At(first.Start), Byte: first.Byte, Letter: string(first.Of(text.UTF8)),
		}
	case d.Guessed || text.Likelier != "":
		private.Of(d).Doubt = &evidence.EncodingDoubt{Sample: text.Sample(), Likelier: text.Likelier.Label()}
	}
}

// decoding is what the NCC or package says of how the book's files are to be read.
type decoding struct {
	clues charset.Clues
	// declared is the encoding that it appeared to be in, and chosen the user's, or "".
	declared, chosen charset.Encoding
}

// readMain decodes and parses the NCC or package. Its language and links are
// ASCII, so a first reading gives them even if it is in the wrong encoding.
func (b *Book) readMain(s store.Store, name string, raw []byte) error {
	first := charset.Decode(raw)
	b.text, b.declared = first, first.Encoding
	err := b.read(name)
	if err == nil {
		language := b.first(catalog.Language)
		if len(language) > 2 && language[2] != '-' {
			language, _ = catalog.ReadLanguage(language)
		}
		b.clues.Language = language
		b.text = first.Reconsider(charset.Clues{Language: language, Others: func() [][]byte { return b.neighbours(s) }})
	}
	if b.clues.Likely = b.text.Encoding; b.text.Encoding != first.Encoding && first.Basis == charset.Declared {
		b.clues.Mistaken = first.Encoding
	}
	if b.chosen != "" {
		b.text = b.text.Overrule(b.chosen)
	}
	if b.text.Encoding == first.Encoding && b.text.Basis == first.Basis {
		return err
	}
	return b.read(name)
}

// neighbours returns the first few markup files that the NCC or package links to. Measure reports those that cannot be read.
func (b *Book) neighbours(s store.Store) [][]byte {
	const most = 8
	links := slices.Clone(b.parsed.links.links)
	for _, item := range b.parsed.opf.manifest {
		links = append(links, item.link)
	}
	// The text and the navigation have more words than a SMIL file.
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(b.kind, a.kind) })
	var files [][]byte
	for _, l := range links {
		if l.kind > NavigationFile || len(files) == most {
			continue
		}
		if name, found := store.Resolve(s, b.Location.dir(), path.Dir(store.Slashed(b.Main.Name)), l.href); found.Found() {
			raw, _ := s.Read(name, nil)
			files = append(files, raw)
		}
	}
	return files
}

// decode reads one of the book's other files. The user's choice reaches those that are in doubt, or declare what the NCC or package does.
func (b *Book) decode(raw []byte) charset.Text {
	text := charset.Decode(raw).Reconsider(b.clues)
	overruled := text.Basis == charset.Guessed || text.Basis == charset.Declared && text.Encoding == b.declared
	if b.chosen != "" && !b.chosen.Wide() && overruled {
		return text.Overrule(b.chosen)
	}
	return text
}
