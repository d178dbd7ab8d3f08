package book

import (
	"bytes"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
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

// linkList holds the first link to each file.
type linkList struct {
	links []link
	last  [OtherFile + 1][]byte
	seen  map[string]bool
}

// link notes the file that an attribute of the current tag names, and reports whether it is new.
func (p *parser) link(kind FileKind, attr string) bool {
	raw, l := p.scan.Raw(attr), &p.links
	// Thousands of links in a row name one file, so this is the path to keep quick.
	if last := l.last[kind]; len(last) > 0 && bytes.HasPrefix(raw, last) && (len(raw) == len(last) || raw[len(last)] == '#') {
		return false
	}
	raw = withoutFragment(raw)
	l.last[kind] = raw
	if len(raw) == 0 || l.seen[string(raw)] {
		return false
	}
	l.links = append(l.links, link{kind: kind, href: markup.Unescape(raw), line: p.lines.At(p.scan.Start)})
	if len(l.links) > 2 {
		if l.seen == nil {
			l.seen = map[string]bool{}
		}
		l.seen[string(raw)] = true
	}
	return true
}

func withoutFragment(raw []byte) []byte {
	for i, c := range raw {
		if c == '#' && (i == 0 || raw[i-1] != '&') {
			return raw[:i]
		}
	}
	return raw
}

func (p *parser) smilTag(name []byte) {
	switch string(name) {
	case "audio":
		p.link(AudioFile, "src")
		p.clip()
	case "text":
		p.link(TextFile, "src")
	case "img":
		p.link(ImageFile, "src")
	case "ref":
		if p.doc.Role == MasterSMIL {
			p.link(SMILFile, "src")
		}
	}
}

func (p *parser) clip() {
	from, to := p.scan.Raw("clip-begin"), p.scan.Raw("clip-end")
	if from == nil && to == nil {
		from, to = p.scan.Raw("clipbegin"), p.scan.Raw("clipend")
	}
	begin, hasBegin := catalog.ParseClock(from)
	end, hasEnd := catalog.ParseClock(to)
	if sum := p.doc.Duration + end - begin; hasBegin && hasEnd && end >= begin && sum < longestBook {
		p.doc.Duration = sum
	} else if p.doc.Timed {
		p.doc.Timed, p.doc.UntimedLine = false, p.lines.At(p.scan.Start)
	}
}

// textTag reads a content document or a DTBook.
func (p *parser) textTag(name []byte) {
	switch string(name) {
	case "img":
		p.link(ImageFile, "src")
	case "link":
		p.link(OtherFile, "href")
	case "h1":
		if !p.heard && p.doc.Role == Content && string(p.scan.Raw("class")) == "title" {
			p.element(SpokenTitle)
		}
		p.heard = true
	case "doctitle":
		if !p.heard {
			p.element(SpokenTitle)
		}
		p.heard = true
	case "docauthor":
		p.element(SpokenAuthor)
	}
}
