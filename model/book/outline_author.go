package book

import (
	"slices"
	"strings"
	"unicode"

	"dtbmeta/internal/loose"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/outline"
)

// authorReadOut looks for the author among the first things that a book says, since DAISY 2.02 has no
// place for a spoken author. It takes a line that is marked as one, or that is little more than a creator's name.
func (r outliner) authorReadOut() Speech {
	const firstFiles, firstSteps, frontMatter = 3, 12, 64 << 10
	creators := NewState(r.book, catalog.StandardProfile()).Values(catalog.Creator)
	texts := map[string][]byte{}
	for _, d := range r.contents.Documents[:min(r.contents.Playing, firstFiles)] {
		steps := outline.FromSMIL(r.read(d.Name)).Steps
		for _, step := range steps[:min(len(steps), firstSteps)] {
			name, id := r.resolve(d.Name, step.Text)
			if name == "" || id == "" {
				continue
			}
			if _, read := texts[name]; !read {
				src := r.read(name)
				texts[name] = src[:min(len(src), frontMatter)]
			}
			text, marked := outline.Said(texts[name], id)
			if marked || slices.ContainsFunc(creators, func(creator string) bool { return isByline(text, creator) }) {
				return Speech{text, r.clips(d.Name, step.Clips)}
			}
		}
	}
	return Speech{}
}

// isByline reports whether a line has every word of a name, in any order, and at most a few more.
func isByline(line, name string) bool {
	words := func(text string) []string {
		return strings.FieldsFunc(loose.Fold(text), func(c rune) bool { return !unicode.IsLetter(c) })
	}
	have, want := words(line), words(name)
	return len(want) > 0 && len(have) <= len(want)+3 && !slices.ContainsFunc(want, func(word string) bool { return !slices.Contains(have, word) })
}
