package book

import (
	"bytes"

	"dtbmeta/model/internal/structure"
)

// textHeading is a heading of the text, with the range of the file's anchors that stand on it or within it.
type textHeading struct{ line, first, end int }

type textReader struct {
	headings     []textHeading
	open         bool
	pages, depth int
}

// textTag reads a content document or a DTBook.
func (p *parser) textTag(name []byte) {
	if p.doc.Role == DTBook {
		if _, ok := p.scan.Attr("smilref"); ok {
			p.point(SMILFile, "smilref", structure.FromText)
		}
	}
	switch string(name) {
	case "a":
		p.point(SMILFile, "href", structure.FromText)
	case "img":
		p.link(ImageFile, "src")
	case "link":
		p.link(OtherFile, "href")
	case "span":
		if bytes.HasPrefix(p.scan.Raw("class"), []byte("page-")) {
			p.text.pages++
		}
	case "pagenum":
		p.text.pages++
	case "h1", "h2", "h3", "h4", "h5", "h6":
		p.textHeading(int(name[1] - '0'))
	case "doctitle":
		if !p.heard {
			p.element(SpokenTitle)
		}
		p.heard = true
	case "docauthor":
		p.element(SpokenAuthor)
	}
}

func (p *parser) textHeading(level int) {
	t, first := &p.text, len(p.links.anchors)
	if own := p.ownAnchor(); own >= 0 {
		first = own
	}
	t.headings = append(t.headings, textHeading{p.lines.At(p.scan.Start), first, len(p.links.anchors)})
	t.open, t.depth = !p.scan.Empty, max(t.depth, level)
	if level == 1 {
		if !p.heard && p.doc.Role == Content && string(p.scan.Raw("class")) == "title" {
			p.element(SpokenTitle)
		}
		p.heard = true
	}
}

func (p *parser) textEndTag() {
	if t := &p.text; t.open {
		name := p.scan.Key()
		t.headings[len(t.headings)-1].end = len(p.links.anchors)
		t.open = len(name) != 2 || name[0] != 'h'
	}
}
