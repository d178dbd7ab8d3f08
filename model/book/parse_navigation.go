package book

import (
	"strconv"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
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
		if !p.heard {
			p.element(SpokenTitle)
		}
		p.heard, p.inBody = true, true
	case "div":
		if depth == n.bodyDepth {
			n.Points++
		}
	case "span":
		if depth == n.bodyDepth {
			n.Points++
			p.nccSpan()
		}
	case "a":
		if p.link(SMILFile, "href") {
			if number, of, ok := catalog.ParseVolume(p.scan.Value("rel")); ok && of > 1 {
				p.links.links[len(p.links.links)-1].volume = number
			}
		}
	case "link":
		p.link(OtherFile, "href")
	}
}

func (p *parser) nccSpan() {
	n := &p.ncc
	switch string(p.scan.Raw("class")) {
	case "page-front":
		n.PageFront++
	case "page-special":
		n.PageSpecial++
	case "sidebar":
		n.Sidebars++
	case "optional-prodnote":
		n.ProdNotes++
	case "noteref":
		n.Footnotes++
	case "page-normal":
		label, _, _ := readContent(p.src, p.scan.Name.Of(p.src), p.scan.End)
		n.normalPage(label)
	}
}

func (n *Navigation) normalPage(label string) {
	number, err := strconv.Atoi(strings.TrimSpace(label))
	n.PageNormal++
	n.MaxPage = max(n.MaxPage, number)
	n.Unnumbered = n.Unnumbered || err != nil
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
	case "navpoint":
		n.Points++
		n.Depth = max(n.Depth, n.open+1)
		if !s.Empty {
			n.open++
		}
	case "pagetarget":
		number, _ := strconv.Atoi(s.Value("value"))
		n.MaxPage = max(n.MaxPage, number)
		switch string(s.Raw("type")) {
		case "front":
			n.PageFront++
		case "special":
			n.PageSpecial++
		default:
			n.normalPage(s.Value("value"))
		}
	case "book":
		if _, ok := s.Attr("uid"); ok {
			p.add(Spot{Kind: UIDSpot, Name: s.Value("pkgref"), Value: s.Value("uid"), whole: s.Span, attrs: []Attribute{{attrMedia, s.Value("media")}}})
		}
	}
}

func (n *ncxReader) endTag(s *markup.Scanner) {
	if s.Is("navpoint") {
		n.open--
	}
}
