package book

import (
	"bytes"

	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/structure"
)

// FileKind is the kind of a file that a book refers to.
type FileKind uint8

// The kinds of file.
const (
	SMILFile FileKind = iota
	TextFile
	NavigationFile
	AudioFile
	ImageFile
	OtherFile
)

// link is a reference to a file, without its fragment.
type link struct {
	kind FileKind
	href string
	line int
	// volume is the volume of a set that an NCC link points into, or 0.
	volume int
}

// sameFile stands for the index of a link that has nothing but a fragment.
const sameFile = -1

// pointer is a reference to an id in the file of one of the links.
type pointer struct {
	link     int
	fragment markup.Span
	source   structure.Source
	// own is the index among the anchors of the pointing element's id, or -1.
	own int
}

// anchor is the value of an id.
type anchor struct {
	markup.Span
	// playable marks the elements that an NCC may link to, and name the <a name> of old HTML, which may repeat an id.
	playable, name bool
}

// linkList holds the first link to each file, and every id and every reference to one.
type linkList struct {
	links    []link
	pointers []pointer
	anchors  []anchor

	last [OtherFile + 1]struct {
		href  []byte
		index int
	}
	seen map[string]int
}

func (l *linkList) emptied() linkList {
	return linkList{links: l.links[:0], pointers: l.pointers[:0], anchors: l.anchors[:0]}
}

// link notes the file that an attribute of the current tag names. It returns the link's
// index, and the id that follows the file's name. ok is unset when the attribute names neither.
func (p *parser) link(kind FileKind, attr string) (index int, fragment markup.Span, ok bool) {
	a, _ := p.scan.Attr(attr)
	raw, l := a.Value.Of(p.src), &p.links
	last := &l.last[kind]
	href := last.href
	// Thousands of links in a row name one file, so this is the path to keep quick.
	if len(href) == 0 || !bytes.HasPrefix(raw, href) || len(raw) > len(href) && raw[len(href)] != '#' {
		href = withoutFragment(raw)
		last.href, last.index = href, p.linkTo(kind, href)
	}
	if len(raw) > len(href)+1 {
		fragment = markup.Span{Start: a.Value.Start + len(href) + 1, End: a.Value.End}
	}
	return last.index, fragment, len(href) > 0 || fragment.End > 0
}

func (p *parser) linkTo(kind FileKind, href []byte) int {
	// Most files name two or three others, and need no map.
	const few = 4
	l := &p.links
	if len(href) == 0 {
		return sameFile
	}
	if i, ok := l.seen[string(href)]; ok {
		return i
	}
	for i, other := range l.links[:min(len(l.links), few)] {
		if other.href == string(href) {
			return i
		}
	}
	added := link{kind: kind, href: markup.Unescape(href), line: p.lines.At(p.scan.Start)}
	if kind == SMILFile && p.doc.Role != MasterSMIL && !isSMIL(added.href) {
		added.kind = OtherFile
	}
	if len(l.links) >= few || len(added.href) != len(href) {
		if l.seen == nil {
			l.seen = map[string]int{}
		}
		l.seen[string(href)] = len(l.links)
	}
	l.links = append(l.links, added)
	return len(l.links) - 1
}

// point is link for an attribute whose id must be there too. A link that may lead to any file is given as a SMILFile.
func (p *parser) point(kind FileKind, attr string, source structure.Source) (pointer, bool) {
	index, fragment, ok := p.link(kind, attr)
	if source == structure.FromText && (index == sameFile || p.links.links[index].kind != SMILFile) {
		source = structure.FromHyperlink
	}
	made := pointer{index, fragment, source, p.ownAnchor()}
	if fragment.End > 0 {
		p.links.pointers = append(p.links.pointers, made)
	}
	return made, ok
}

// ownAnchor returns the index among the anchors of the current tag's id, or -1.
func (p *parser) ownAnchor() int {
	if last := len(p.links.anchors) - 1; last >= 0 && p.links.anchors[last].Start > p.scan.Start {
		return last
	}
	return -1
}

func withoutFragment(raw []byte) []byte {
	for i, c := range raw {
		if c == '#' && (i == 0 || raw[i-1] != '&') {
			return raw[:i]
		}
	}
	return raw
}

// anchor notes the id of the current tag. Those of items are left to the rules about items, since they can be edited.
func (p *parser) anchor(name []byte) {
	if a, ok := p.scan.Attr("id"); ok && (p.doc.Role != Package || !isDC(p.scan.Name.Of(p.src))) {
		p.links.anchors = append(p.links.anchors, anchor{Span: a.Value, playable: string(name) == "par" || string(name) == "text"})
	}
	if string(name) == "a" && p.isHTML() {
		if a, ok := p.scan.Attr("name"); ok {
			p.links.anchors = append(p.links.anchors, anchor{Span: a.Value, name: true})
		}
	}
}
