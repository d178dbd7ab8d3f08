package book

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/internal/structure"
)

// packageFamily reads Z39.86 and NIMAS.
type packageFamily struct{}

func (packageFamily) schema() *catalog.Schema { return catalog.StandardProfile().For(catalog.Z2005) }

// textRole leaves it to the file's root element.
func (packageFamily) textRole() Role { return OtherXML }

// recognise goes by dc:Format as validators do, and where that is silent by the DTD and the namespace.
func (packageFamily) recognise(b *Book, shown string) error {
	format, opf := strings.ToUpper(b.first(catalog.Format)), b.parsed.opf
	declares := func(dtd string) bool { return bytes.Contains(b.parsed.doctype, []byte(dtd)) }
	switch {
	case opf.epub && opf.dc.start.End == 0:
		return msg.Err("book.epub", "path", shown)
	case strings.Contains(format, "NIMAS") || format == "" && b.hasItem("nimas-"):
		b.Standard = catalog.NIMAS
	case strings.Contains(format, "2005"):
		b.Standard = catalog.Z2005
	case strings.Contains(format, "2002"), declares("OEB 1.0"), strings.Contains(opf.namespace, "/1.0") && !declares("OEB 1.2"):
		b.Standard = catalog.Z2002
	default:
		b.Standard = catalog.Z2005
	}
	return nil
}

func (packageFamily) volume(b *Book, s store.Store) (stated string, linked bool) {
	return b.medium(s), false
}

// follow takes the playing order from the spine.
func (packageFamily) follow(m *measurer) {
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
	m.Structure.Manifest = make([]structure.Item, 0, len(items))
	for i, u := range items {
		if u.to != nil && (u.kind <= NavigationFile || store.HasExt(u.to.name, ".res", ".dinf")) {
			m.read(u.to, OtherXML)
		}
		m.noteMedia(u)
		m.noteUnplayed(u)
		m.Structure.Manifest = append(m.Structure.Manifest, structure.Item{Href: u.href, MediaType: manifest[i].mediaType, Line: u.line, DTBook: u.to.is(DTBook)})
	}
	if name, found := m.store.Find(path.Join(m.home, distInfoName)); found.Found() {
		m.read(m.member(name), OtherXML)
	}
	m.named = len(m.Documents)
	if m.book.Standard != catalog.NIMAS {
		if !slices.ContainsFunc(items, func(u use) bool { return u.kind == NavigationFile }) {
			m.findUnlisted(".ncx")
		}
		if !slices.ContainsFunc(items, func(u use) bool { return store.HasExt(u.href, ".res") || u.to.is(OtherXML) }) {
			m.findUnlisted(".res")
		}
	}
	m.followUses()
	m.noteUnlisted()
}

func (m *measurer) playSpine(byID map[string]use) {
	seen := map[string]bool{}
	m.Structure.SpineLength = len(m.book.parsed.opf.spine)
	for _, ref := range m.book.parsed.opf.spine {
		u, ok := byID[ref.id]
		fault := func(kind structure.SpineFaultKind) {
			timeless := ok && u.kind != SMILFile && u.kind != AudioFile && !store.HasExt(u.href, ".smil")
			m.Structure.Spine = append(m.Structure.Spine, structure.SpineFault{Kind: kind, IDRef: ref.id, Line: ref.line, Timeless: timeless})
		}
		switch {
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

// findUnlisted takes the NCX or resource file beside a package that lists none, if there is but one. No link leads to those.
func (m *measurer) findUnlisted(ext string) {
	var found []string
	for _, name := range m.beside() {
		if store.HasExt(name, ext) && m.isFile(name) {
			found = append(found, name)
		}
	}
	if len(found) == 1 {
		f := m.member(found[0])
		m.read(f, OtherXML)
		f.listed = true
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
