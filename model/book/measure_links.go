package book

import (
	"path"
	"slices"

	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/internal/structure"
)

// file is one that the book refers to, and that is there.
type file struct {
	name   string
	number int32
	// tried is set once it has been read as markup, and doc if that went well.
	tried bool
	doc   *Document
	// played is set for a SMIL file of the playing order, and listed for an item of the manifest.
	played, listed bool
	// start is the position of its first id, and headings are those of its text.
	start    int
	headings []textHeading
}

// use is a link and the file that it leads to, which is nil if there is none.
type use struct {
	link
	from *Document
	to   *file
}

// entry is one of the NCC or NCX, with its link while that is still to be followed.
type entry struct {
	*structure.Entry
	to       *file
	fragment []byte
}

func (m *measurer) member(name string) *file {
	f := m.members[name]
	if f == nil {
		f = &file{name: name, number: int32(len(m.files))}
		m.members[name], m.files = f, append(m.files, f)
	}
	return f
}

func (m *measurer) short(f *file) string { return m.book.Location.short(f.name) }

func (m *measurer) placeOf(u use) structure.Place {
	return structure.Place{File: m.book.ShortName(u.from), Line: u.line}
}

// locate returns the file that a link leads to, or nil. It notes a bad link the first time.
func (m *measurer) locate(l link, from *Document) *file {
	if m.from != from {
		m.from, m.fromDir = from, path.Dir(store.Slashed(from.Name))
	}
	key := [2]string{m.fromDir, l.href}
	if f, ok := m.resolved[key]; ok {
		return f
	}
	name, found := store.Resolve(m.store, m.home, key[0], l.href)
	noted := Link{Kind: l.kind, From: from, Line: l.line, Href: l.href}
	switch {
	case found == store.Absent && m.mayBeElsewhere(l, from):
		return nil
	case found == store.Absent:
		if lost := store.Fold(path.Join(key[0], store.Slashed(l.href))); !m.missing[lost] {
			m.Missing, m.missing[lost] = append(m.Missing, noted), true
		}
	case found == store.Outside:
		m.Outside = append(m.Outside, noted)
	case found == store.OtherCase:
		noted.Found = path.Base(store.Slashed(name))
		m.WrongCase = append(m.WrongCase, noted)
	}
	var f *file
	if name != "" {
		f = m.member(name)
	}
	if name != "" && !store.PlainLink(l.href) {
		at := structure.Place{File: m.book.ShortName(from), Line: l.line}
		m.OddLinks = append(m.OddLinks, evidence.OddLink{Place: at, Href: l.href, Found: path.Base(store.Slashed(name))})
	}
	m.resolved[key] = f
	return f
}

// mayBeElsewhere reports whether a link may lead into another volume: each has the text and the NCX of the whole set.
func (m *measurer) mayBeElsewhere(l link, from *Document) bool {
	return m.book.Volume.InSet() && (l.kind == SMILFile || l.kind == AudioFile) && from.Role >= Content
}

// index takes in the ids and links of a file, while its text is at hand.
func (m *measurer) index(f *file, p *parser) {
	d, lines := p.doc, markup.NewLines(p.src)
	f.doc, f.start = d, m.ids.Next()
	for _, a := range p.links.anchors {
		if id := a.Of(p.src); !m.ids.Add(f.number, id, a.playable) && !a.name {
			at := structure.Place{File: m.short(f), Line: lines.At(a.Start)}
			m.Structure.Repeated = append(m.Structure.Repeated, structure.RepeatedID{Place: at, ID: string(id)})
		}
	}
	first := len(m.uses)
	for _, l := range p.links.links {
		m.uses = append(m.uses, use{l, d, m.locate(l, d)})
	}
	target := func(index int) *file {
		if index == sameFile {
			return f
		}
		if u := m.uses[first+index]; u.volume == 0 || u.volume == m.book.Volume.Number {
			return u.to
		}
		return nil
	}
	for _, ptr := range p.links.pointers {
		if to := target(ptr.link); to != nil {
			l := structure.Link{From: f.number, To: to.number, Line: int32(lines.At(ptr.fragment.Start)), Source: ptr.source}
			if ptr.own >= 0 {
				l.Own = int32(f.start + ptr.own)
			}
			m.ids.Await(l, ptr.fragment.Of(p.src))
		}
	}
	for index, play := range p.smil.plays {
		if to := m.uses[first+index].to; play > 0 && to != nil {
			private.Of(d).Plays[play-1].File = to.name
		}
	}
	if d.Role == Content || d.Role == DTBook {
		text := &m.Structure.Text
		text.Headings, text.Pages, text.Depth = text.Headings+len(p.text.headings), text.Pages+p.text.pages, max(text.Depth, p.text.depth)
		f.headings = slices.Clone(p.text.headings)
	}
	if (d.Role == NCC || d.Role == NCX) && m.Structure.Navigation == "" {
		m.Structure.Navigation, m.Structure.Entries = m.short(f), make([]structure.Entry, len(p.entries))
		m.entries = make([]entry, len(p.entries))
		for i, e := range p.entries {
			m.Structure.Entries[i], m.entries[i].Entry = e.Entry, &m.Structure.Entries[i]
			if e.Linked {
				m.entries[i].to, m.entries[i].fragment = target(e.link), e.fragment.Of(p.src)
			}
			if d.Role == NCX { // its text is in a buffer that the next file will use
				m.entries[i].fragment = slices.Clone(m.entries[i].fragment)
			}
		}
	}
}

// followIDs follows the links that wait, into those files that were read as markup.
func (m *measurer) followIDs() {
	m.ids.Follow(func(l structure.Link, fragment []byte) {
		if to := m.files[l.To]; to.doc != nil {
			at := structure.Place{File: m.short(m.files[l.From]), Line: int(l.Line)}
			broken := structure.BrokenLink{Place: at, Source: l.Source, To: m.short(to), ID: string(fragment), Played: m.ids.Shown(int(l.Own))}
			m.Structure.Broken = append(m.Structure.Broken, broken)
		}
	})
}

// placeEntries finds where in the reading order each entry leads.
func (m *measurer) placeEntries() {
	for _, e := range m.entries {
		if e.to == nil || !e.to.played {
			continue
		}
		if len(e.fragment) == 0 {
			e.Target, e.Position = m.short(e.to), e.to.start
		} else if e.Position = m.ids.Find(e.to.number, e.fragment); e.Position > 0 {
			e.Target = m.short(e.to)
			if family.Of(m.book.Standard).NCC && !m.ids.Playable(e.Position) {
				at := structure.Place{File: m.Structure.Navigation, Line: e.Line}
				m.Structure.Broken = append(m.Structure.Broken, structure.BrokenLink{Place: at, To: e.Target, ID: string(e.fragment), Misaimed: true})
			}
		}
	}
}

func (m *measurer) findSilentHeadings() {
	for _, f := range m.files {
		for _, h := range f.headings {
			shown := h.first == h.end // a heading with no id is shown with what surrounds it
			for i := h.first; i < h.end && !shown; i++ {
				shown = m.ids.Shown(f.start + i)
			}
			if m.Structure.Text.EndsSilent = !shown; !shown {
				m.Structure.Text.Silent = append(m.Structure.Text.Silent, structure.Place{File: m.short(f), Line: h.line})
			}
		}
	}
}
