package book

import (
	"slices"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/outline"
	"dtbmeta/model/internal/store"
)

// The most lines that a Passage has.
const (
	openingLines = 60
	sectionLines = 200
)

// Passage is some of a book's text.
type Passage struct {
	Lines []string
	// More is set when the text goes on beyond the most that is given.
	More bool
	// Spoken is set when the book has no text there, so that the lines are only its labels for what is recorded.
	Spoken bool
}

// Opening returns the text of the opening pages.
func (o *Outline) Opening() (Passage, error) {
	if o.opening != "" {
		return o.passage(textPlace{file: o.opening}, openingLines, false)
	}
	labels := slices.DeleteFunc([]string{o.Title.Text, o.Author.Text}, func(text string) bool { return text == "" })
	return Passage{Lines: labels, Spoken: true}, nil
}

// Section returns the text of a heading, and what follows it up to the next one.
func (o *Outline) Section(h Heading) (Passage, error) {
	if h.text.file != "" && h.text.file != o.book.Main.Name {
		if p, err := o.passage(h.text, sectionLines, true); err != nil || len(p.Lines) > 0 {
			return p, err
		}
	}
	return Passage{Lines: []string{h.Text}, Spoken: true}, nil
}

func (o *Outline) passage(at textPlace, most int, oneSection bool) (Passage, error) {
	files, err := o.book.Location.open()
	if err != nil {
		return Passage{}, err
	}
	defer files.Close()
	raw, err := files.Read(at.file, nil)
	if err != nil {
		return Passage{}, err
	}
	var p Passage
	src, found := o.book.decode(raw).UTF8, true
	if at.id != "" {
		at.offset, found = outline.Find(src, at.id)
	}
	if !found {
		return p, nil
	}
	for l := range outline.Lines(src, at.offset) {
		if oneSection && l.Heads && len(p.Lines) > 0 {
			break
		}
		if p.More = len(p.Lines) == most; p.More {
			break
		}
		p.Lines = append(p.Lines, l.Text)
	}
	return p, nil
}

// textLanguage tells the language of a book that states none, from its text or else from its headings.
func (b *Book) textLanguage(files store.Store, c *Contents) string {
	const mostFiles, fewWords = 5, 200
	if b.first(catalog.Language) != "" {
		return ""
	}
	r, texts, sample := outliner{b, c, files}, c.texts(), ""
	for _, d := range texts[len(texts)/3 : min(len(texts)/3+mostFiles, len(texts))] {
		sample = outline.Sample(sample, r.read(d.Name))
	}
	for _, d := range append([]*Document{b.Main}, c.Documents...) {
		if (d.Role == NCC || d.Role == NCX) && len(sample) < fewWords {
			sample = outline.Sample(sample, r.read(d.Name))
		}
	}
	return outline.Language(sample)
}
