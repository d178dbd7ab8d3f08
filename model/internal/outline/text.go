package outline

import (
	"iter"

	"dtbmeta/model/internal/markup"
)

// Line is a paragraph, a heading, or what a line break sets apart in one.
type Line struct {
	Text string
	// Heads is set for the first line of a heading.
	Heads bool
}

// Lines yields the text of an XHTML or DTBook file from an offset, without its head and its page numbers.
func Lines(src []byte, offset int) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		var words line
		heads := false
		flush := func() bool {
			text := words.take()
			if text == "" {
				return true
			}
			l := Line{text, heads}
			heads = false
			return yield(l)
		}
		for s := markup.NewScanner(src, offset); s.Next(); {
			starts := s.Kind == markup.StartTag && !s.Empty
			switch {
			case starts && (s.Is("script") || s.Is("style")):
				s.SkipRawText()
			case starts && (s.Is("head") || isPage(s)):
				skip(s)
			case s.Kind != markup.StartTag && s.Kind != markup.EndTag || isInline(s):
				words.add(src, s)
			case !flush():
				return
			case starts:
				heads = headingLevel(s) > 0 || s.Is("levelhd") || s.Is("hd")
			}
		}
		flush()
	}
}

// skip moves to the end of an element, or to where the body starts if it is left open.
func skip(s *markup.Scanner) {
	name := string(s.Key())
	for s.Next() {
		if s.Kind == markup.EndTag && s.Is(name) || s.Kind == markup.StartTag && (s.Is("body") || s.Is("book")) {
			return
		}
	}
}

// Find returns the offset of the block that has an id, or that holds the element with it.
func Find(src []byte, id string) (offset int, found bool) {
	for s := markup.NewScanner(src, 0); s.Next(); {
		if s.Kind != markup.StartTag {
			continue
		}
		if !isInline(s) && !s.Is("br") {
			offset = s.Start
		}
		if string(s.Raw("id")) == id || s.Is("a") && string(s.Raw("name")) == id {
			return offset, true
		}
	}
	return 0, false
}

// Said returns the text of the element that has an id, and whether the block that it is in is marked as the author.
func Said(src []byte, id string) (text string, author bool) {
	for s := markup.NewScanner(src, 0); s.Next(); {
		if s.Kind != markup.StartTag {
			continue
		}
		author = isAuthor(s) || author && isInline(s)
		if string(s.Raw("id")) == id && !s.Empty {
			text, _ = label(src, s)
			return text, author && text != ""
		}
	}
	return "", false
}

func isInline(s *markup.Scanner) bool {
	switch string(s.Key()) {
	case "a", "abbr", "acronym", "annoref", "b", "bdo", "big", "cite", "code", "dfn", "em", "font", "i", "img", "kbd", "linenum",
		"noteref", "pagenum", "q", "rb", "rp", "rt", "ruby", "samp", "sent", "small", "span", "strong", "sub", "sup", "tt", "u", "var", "w":
		return true
	}
	return false
}
