// Package outline reads what a book says, as against what is said of it: the entries of
// an NCC or NCX, the timing of a SMIL file, and the lines of a text. It takes any input.
package outline

import (
	"bytes"
	"strconv"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
)

// The limits on what is kept of one file, all far above real books.
const (
	MaxEntries = 200_000
	maxLine    = 4000
)

// Kind is what an entry stands for.
type Kind uint8

// The kinds of entry.
const (
	Heading Kind = iota
	Page
	Title
	Author
)

// Entry is one entry of a book's navigation.
type Entry struct {
	Kind Kind
	// Level is a heading's, from 1.
	Level int
	Text  string
	// Href leads into a SMIL file. An entry that was read from a text may have none, and Offset finds it there.
	Href   string
	Offset int
	// Order is the playOrder of an NCX, or 0.
	Order int
	// Clips are what an NCX has of the entry's label as speech.
	Clips []Clip
}

// FromText returns the headings and pages of an NCC, a content document or a DTBook, with its title and authors where it marks them.
func FromText(src []byte) []Entry {
	var entries []Entry
	levels := 0
	for s := markup.NewScanner(src, 0); s.Next() && len(entries) < MaxEntries; {
		if s.Kind == markup.EndTag && s.Is("level") {
			levels--
		}
		if s.Kind != markup.StartTag || s.Empty {
			continue
		}
		e := Entry{Level: headingLevel(s), Offset: s.Start}
		switch {
		case s.Is("level"):
			levels++
			continue
		case e.Level > 0:
		case s.Is("levelhd") || s.Is("hd") && levels > 0:
			e.Level = max(levels, 1)
		case isPage(s):
			e.Kind = Page
		case s.Is("doctitle"):
			e.Kind = Title
		case isAuthor(s):
			e.Kind = Author
		default:
			continue
		}
		e.Text, e.Href = label(src, s)
		entries = append(entries, e)
	}
	return entries
}

func headingLevel(s *markup.Scanner) int {
	if name := s.Key(); len(name) == 2 && name[0] == 'h' && name[1] >= '1' && name[1] <= '6' {
		return int(name[1] - '0')
	}
	return 0
}

func isPage(s *markup.Scanner) bool {
	return s.Is("pagenum") || s.Is("span") && bytes.HasPrefix(s.Raw("class"), []byte("page-"))
}

func isAuthor(s *markup.Scanner) bool {
	return s.Is("docauthor") || bytes.EqualFold(s.Raw("class"), []byte("docauthor"))
}

// label returns the text of the element at which a scanner stands, and its first link
// into a SMIL file. In old HTML the element may be left open, and the next block ends it.
func label(src []byte, at *markup.Scanner) (text, href string) {
	var words line
	name, href := string(at.Key()), at.Value("smilref")
	for s := markup.NewScanner(src, at.End); s.Next() && s.Start < at.End+16*maxLine; {
		words.add(src, s)
		if s.Kind != markup.StartTag && s.Kind != markup.EndTag {
			continue
		}
		if s.Kind == markup.EndTag && s.Is(name) || !isInline(s) && !s.Is("br") {
			break
		}
		if href == "" && s.Kind == markup.StartTag {
			href = s.Value("href") + s.Value("smilref")
		}
	}
	return words.take(), href
}

// FromNCX returns an NCX's title and authors, then its headings, then its pages.
func FromNCX(src []byte) []Entry {
	var entries []Entry
	// open holds the indexes of the entries that have not ended, and -1 for one that is not kept.
	var open []int
	depth, pageList := 0, false
	for s := markup.NewScanner(src, 0); s.Next(); {
		if s.Kind != markup.StartTag && s.Kind != markup.EndTag {
			continue
		}
		name := string(s.Key())
		kind, isEntry := ncxKinds[name]
		switch {
		case isEntry && s.Kind == markup.EndTag && len(open) > 0:
			if open = open[:len(open)-1]; kind == Heading {
				depth--
			}
		case s.Kind == markup.EndTag:
		case name == "navlist":
			// Z39.86-2002 keeps the pages in one of several lists.
			pageList = strings.Contains(strings.ToLower(s.Value("class")+s.Value("id")), "page")
		case isEntry && s.Empty:
		case isEntry && len(entries)+len(open) >= MaxEntries:
			return entries
		case name == "navtarget" && !pageList:
			open = append(open, -1)
		case isEntry:
			e := Entry{Kind: kind}
			if kind == Heading {
				depth++
				e.Level = max(depth, 1)
			}
			e.Order, _ = strconv.Atoi(s.Value("playorder"))
			open, entries = append(open, len(entries)), append(entries, e)
		case len(open) > 0 && open[len(open)-1] >= 0:
			entries[open[len(open)-1]].read(src, s)
		}
	}
	return entries
}

var ncxKinds = map[string]Kind{"doctitle": Title, "docauthor": Author, "navpoint": Heading, "pagetarget": Page, "navtarget": Page}

// read takes an element within an entry of an NCX. Of labels in several languages, the first counts.
func (e *Entry) read(src []byte, s *markup.Scanner) {
	switch {
	case s.Is("text") && e.Text == "" && !s.Empty:
		e.Text, _ = label(src, s)
	case s.Is("audio") && e.Clips == nil:
		if clip, ok := clipOf(s); ok {
			e.Clips = []Clip{clip}
		}
	case s.Is("content") && e.Href == "":
		e.Href = s.Value("src")
	}
}

// line gathers the text of one line.
type line struct {
	text strings.Builder
	// gloss is set within ruby, whose readings would be run into the words.
	gloss bool
}

func (l *line) add(src []byte, s *markup.Scanner) {
	tag := s.Kind == markup.StartTag || s.Kind == markup.EndTag
	switch {
	case tag && (s.Is("rt") || s.Is("rp") || s.Is("ruby")):
		l.gloss = s.Kind == markup.StartTag && !s.Empty && !s.Is("ruby")
	case l.gloss || l.text.Len() >= 4*maxLine:
	case tag && s.Is("br"):
		l.text.WriteByte(' ')
	case s.Kind == markup.Text:
		raw := s.Of(src)
		l.text.WriteString(markup.Unescape(raw[:min(len(raw), 8*maxLine)]))
	case s.Kind == markup.CData && s.Flaw == markup.Sound:
		l.text.Write(src[s.Start+len("<![CDATA[") : min(s.End-len("]]>"), s.Start+8*maxLine)])
	}
}

// take returns the line, tidied, and starts another.
func (l *line) take() string {
	text := catalog.OneLine(l.text.String())
	*l = line{}
	if letters := []rune(text); len(letters) > maxLine {
		return string(letters[:maxLine]) + "…"
	}
	return text
}
