package book

import (
	"path"
	"slices"

	"dtbmeta/model/internal/structure"
)

// followNCC reads a book of DAISY 2.02, as followPackage does the others. The NCC's links give the playing order.
func (m *measurer) followNCC() {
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
		stubs[name] = d.Role == SMIL && textless[name] && len(d.Plays) == 0
	}
	s.Unplayed = slices.DeleteFunc(s.Unplayed, func(u structure.Use) bool {
		if stubs[u.File] = stubs[u.File] && u.By.File == s.Master; stubs[u.File] {
			s.Stubs = append(s.Stubs, u)
		}
		return stubs[u.File]
	})
	s.Broken = slices.DeleteFunc(s.Broken, func(l structure.BrokenLink) bool { return stubs[l.File] })
}
