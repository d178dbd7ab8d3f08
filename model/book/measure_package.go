package book

import (
	"path"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/internal/structure"
)

// followPackage reads a book of Z39.86 or NIMAS, as followNCC does the others. The spine gives the playing order.
func (m *measurer) followPackage() {
	manifest, main := m.book.parsed.opf.manifest, m.book.Main
	m.files[0].listed = true
	items := make([]use, len(manifest))
	byID := make(map[string]use, len(manifest))
	for i, item := range manifest {
		items[i] = use{item.link, main, m.locate(item.link, main)}
		if byID[item.id] = items[i]; items[i].to != nil {
			items[i].to.listed = true
		}
	}
	m.playSpine(byID)
	hasNCX := false
	for i, u := range items {
		if u.to != nil && (u.kind <= NavigationFile || store.HasExt(u.to.name, ".res", ".dinf")) {
			m.read(u.to, OtherXML)
		}
		m.noteMedia(u)
		m.noteUnplayed(u)
		hasNCX = hasNCX || u.kind == NavigationFile
		m.Structure.Manifest = append(m.Structure.Manifest, structure.Item{Href: u.href, MediaType: manifest[i].mediaType, Line: u.line, DTBook: u.to.is(DTBook)})
	}
	if name, found := m.store.Find(path.Join(m.home, distInfoName)); found.Found() {
		m.read(m.member(name), OtherXML)
	}
	m.named = len(m.Documents)
	if !hasNCX && m.book.Standard != catalog.NIMAS {
		m.findNCX()
	}
	m.followUses()
	m.noteUnlisted()
}

func (m *measurer) playSpine(byID map[string]use) {
	seen := map[string]bool{}
	m.Structure.SpineLength = len(m.book.parsed.opf.spine)
	for _, ref := range m.book.parsed.opf.spine {
		fault := func(kind structure.SpineFaultKind) {
			m.Structure.Spine = append(m.Structure.Spine, structure.SpineFault{Kind: kind, IDRef: ref.id, Line: ref.line})
		}
		switch u, ok := byID[ref.id]; {
		case !ok:
			fault(structure.NoSuchItem)
			m.Complete = false
		case seen[ref.id]:
			fault(structure.Twice)
		case u.kind == SMILFile:
			m.play(u.to)
		case m.book.Standard != catalog.NIMAS: // whose spine lists its text
			fault(structure.NotSMIL)
		}
		seen[ref.id] = true
	}
}

// findNCX takes the NCX beside a package that lists none, if there is but one.
func (m *measurer) findNCX() {
	var found []string
	for _, name := range m.beside() {
		if store.HasExt(name, ".ncx") && m.isFile(name) {
			found = append(found, name)
		}
	}
	if len(found) == 1 {
		f := m.member(found[0])
		m.read(f, OtherXML)
		m.Structure.Unlisted = append(m.Structure.Unlisted, structure.Use{File: m.short(f)})
	}
}

func (m *measurer) noteUnlisted() {
	for _, u := range m.uses {
		// A hyperlink or a style sheet is no part of what is played or shown.
		if u.to != nil && !u.to.listed && u.kind != OtherFile {
			u.to.listed = true
			m.Structure.Unlisted = append(m.Structure.Unlisted, structure.Use{File: m.short(u.to), By: m.placeOf(u)})
		}
	}
}
