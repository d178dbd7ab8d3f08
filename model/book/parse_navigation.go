package book

import (
	"slices"
	"strconv"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/structure"
)

// Navigation is what an NCC or an NCX was counted to hold.
type Navigation struct {
	// Points counts the entries of an NCC, or the navPoints of an NCX.
	Points, Depth                      int
	PageFront, PageNormal, PageSpecial int
	// MaxPage is the highest page number, unless Unnumbered says that a normal page has none.
	MaxPage                        int
	Unnumbered                     bool
	Sidebars, ProdNotes, Footnotes int
}

// parsedEntry is an entry with the link that it has, if it is Linked.
type parsedEntry struct {
	structure.Entry
	pointer
}

func (p *parser) entry(e structure.Entry) {
	e.Line = p.lines.At(p.scan.Start)
	p.entries = append(p.entries, parsedEntry{Entry: e})
}

// entryLink gives the newest entry its link, unless it has one. It returns the index of the link.
func (p *parser) entryLink(attr string) int {
	made, ok := p.point(SMILFile, attr, structure.FromNavigation)
	if n := len(p.entries); ok && n > 0 && !p.entries[n-1].Linked {
		p.entries[n-1].Linked, p.entries[n-1].pointer = true, made
	}
	return made.link
}

type nccReader struct {
	Navigation
	// bodyDepth is the nesting of the body's children.
	bodyDepth int
	ended     bool
}

func (p *parser) nccTag(name []byte, depth int) {
	n := &p.ncc
	switch string(name) {
	case "body":
		n.bodyDepth = depth + 1
	case "h1", "h2", "h3", "h4", "h5", "h6":
		// Old HTML may leave a heading open, so the next one says where the children are.
		n.bodyDepth = depth
		n.Points++
		n.Depth = max(n.Depth, int(name[1]-'0'))
		title := slices.Contains(strings.Fields(strings.ToLower(p.scan.Value("class"))), "title")
		p.entry(structure.Entry{Kind: structure.Heading, Level: int(name[1] - '0'), Title: title})
		if !p.heard {
			p.element(SpokenTitle)
		}
		p.heard, p.inBody = true, true
	case "div":
		if depth == n.bodyDepth {
			n.Points++
			p.entry(structure.Entry{})
		}
	case "span":
		if depth == n.bodyDepth {
			n.Points++
			p.entry(p.nccSpan())
		}
	case "a":
		if known := len(p.links.links); p.entryLink("href") == known {
			if number, of, ok := catalog.ParseVolume(p.scan.Value("rel")); ok && of > 1 {
				p.links.links[known].volume = number
			}
		}
	case "link":
		p.link(OtherFile, "href")
	}
}

func (p *parser) nccSpan() structure.Entry {
	const maxLabel = 512
	n := &p.ncc
	switch class := string(p.scan.Raw("class")); class {
	case "sidebar":
		n.Sidebars++
	case "optional-prodnote":
		n.ProdNotes++
	case "noteref":
		n.Footnotes++
	case "page-front", "page-normal", "page-special":
		label, _, _ := readContent(p.src, p.scan.Name.Of(p.src), p.scan.End)
		if strings.TrimSpace(label) == "" { // it may stand in a further span, at which readContent stops
			label, _, _ = readContent(p.src[:min(p.scan.End+maxLabel, len(p.src))], []byte("-"), p.scan.End)
		}
		return n.page(class[len("page-"):], label)
	}
	return structure.Entry{}
}

// page counts a page of a type, which is normal unless it is "front" or "special".
func (n *Navigation) page(kind, label string) structure.Entry {
	e := structure.Entry{Kind: structure.NormalPage, Label: strings.TrimSpace(label)}
	switch kind {
	case "front":
		n.PageFront++
		e.Kind = structure.FrontPage
	case "special":
		n.PageSpecial++
		e.Kind = structure.SpecialPage
	default:
		number, err := strconv.Atoi(e.Label)
		n.PageNormal++
		n.MaxPage = max(n.MaxPage, number)
		n.Unnumbered = n.Unnumbered || err != nil
	}
	return e
}

type ncxReader struct {
	Navigation
	open int
}

func (p *parser) ncxTag(name []byte) {
	n, s := &p.ncx, p.scan
	switch string(name) {
	case "doctitle":
		p.element(SpokenTitle)
	case "docauthor":
		p.element(SpokenAuthor)
	case "content":
		p.entryLink("src")
	case "navtarget":
		p.ncxEntry(structure.Entry{})
	case "navpoint":
		p.ncxEntry(structure.Entry{Kind: structure.Heading, Level: n.open + 1})
		n.Points++
		n.Depth = max(n.Depth, n.open+1)
		if !s.Empty {
			n.open++
		}
	case "pagetarget":
		number, _ := strconv.Atoi(s.Value("value"))
		n.MaxPage = max(n.MaxPage, number)
		p.ncxEntry(n.page(string(s.Raw("type")), s.Value("value")))
	case "book":
		if _, ok := s.Attr("uid"); ok {
			p.add(Spot{Kind: UIDSpot, Name: s.Value("pkgref"), Value: s.Value("uid"), whole: s.Span, attrs: []Attribute{{attrMedia, s.Value("media")}}})
		}
	default:
		if p.doc.Role == NCX {
			p.labelTag(name)
		}
	}
}

func (p *parser) ncxEntry(e structure.Entry) {
	order, _ := strconv.Atoi(strings.TrimSpace(p.scan.Value("playorder")))
	e.PlayOrder = max(order, 0)
	p.entry(e)
}

// labelTag reads the audio and pictures of an NCX or a resource file.
func (p *parser) labelTag(name []byte) {
	switch string(name) {
	case "audio":
		p.label()
	case "img":
		p.link(ImageFile, "src")
	}
}

func (n *ncxReader) endTag(s *markup.Scanner) {
	if s.Is("navpoint") {
		n.open--
	}
}
