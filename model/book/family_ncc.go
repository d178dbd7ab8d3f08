package book

import (
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/internal/structure"
)

// nccFamily reads DAISY 2.02 and its forerunners.
type nccFamily struct{}

func (nccFamily) schema() *catalog.Schema { return catalog.StandardProfile().For(catalog.Daisy202) }

func (nccFamily) textRole() Role { return Content }

// recognise tells an NCC from a content document, and from any other web page.
func (nccFamily) recognise(b *Book, shown string) error {
	format := b.first(catalog.Format)
	linksToSMIL := slices.ContainsFunc(b.parsed.links.links, func(l link) bool { return isSMIL(l.href) })
	daisy := b.hasItem("ncc:", "ncc.") || strings.Contains(strings.ToLower(format), "daisy")
	switch {
	case !store.IsEntry(baseOf(b.Location.Entry)) && !b.hasItem("ncc:tocitems", "ncc:totaltime") && (linksToSMIL || daisy):
		return msg.Err("book.part", "path", shown)
	case !linksToSMIL && !daisy && (!b.hasItem("dc:") || !b.Main.XML):
		return msg.Err("book.webPage", "path", shown)
	}
	b.Standard, b.Earlier = catalog.Daisy202, catalog.IsEarlierFormat(format) || format == "" && !b.Main.XML
	return nil
}

func (nccFamily) volume(b *Book, _ store.Store) (stated string, linked bool) {
	return b.first(catalog.SetInfo), slices.ContainsFunc(b.parsed.links.links, func(l link) bool { return l.volume > 0 })
}

// follow takes the playing order from the NCC's links.
func (nccFamily) follow(m *measurer) {
	for _, u := range m.uses {
		if u.kind == SMILFile && (u.volume == 0 || u.volume == m.book.Volume.Number) {
			m.play(u.to)
		}
	}
	if name, found := m.store.Find(path.Join(m.home, "master.smil")); found.Found() {
		m.readMaster(m.member(name))
	}
	m.followUses()
	m.setStubsAside()
	m.named = len(m.Documents)
}

func (m *measurer) readMaster(f *file) {
	first := len(m.uses)
	if m.read(f, MasterSMIL) == nil {
		return
	}
	m.Structure.Master = m.short(f)
	for _, u := range m.uses[first:] {
		if u.kind == SMILFile && u.to != nil {
			m.Structure.MasterOrder = append(m.Structure.MasterOrder, m.short(u.to))
		}
	}
}

func (m *measurer) setStubsAside() {
	s := &m.Structure
	if len(s.Unplayed) == 0 {
		return
	}
	textless, stubs := map[string]bool{}, map[string]bool{}
	for _, l := range s.Broken {
		textless[l.File] = textless[l.File] || l.Source == structure.FromSMIL
	}
	for _, d := range m.Documents[m.Playing:] {
		name := m.book.ShortName(d)
		stubs[name] = d.Role == SMIL && textless[name] && len(private.Of(d).Plays) == 0
	}
	s.Unplayed = slices.DeleteFunc(s.Unplayed, func(u structure.Use) bool {
		if stubs[u.File] = stubs[u.File] && u.By.File == s.Master; stubs[u.File] {
			s.Stubs = append(s.Stubs, u)
		}
		return stubs[u.File]
	})
	s.Broken = slices.DeleteFunc(s.Broken, func(l structure.BrokenLink) bool { return stubs[l.File] })
}
