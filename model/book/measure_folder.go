package book

import (
	"path"
	"slices"
	"strings"
	"sync"
	"time"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/internal/structure"
)

// beside lists the files in the book's folder and in that of its SMIL files, but for those that file managers leave.
func (m *measurer) beside() []string {
	if m.neighbours == nil {
		names := m.store.Names(m.home)
		if m.Playing > 0 {
			if dir := path.Dir(store.Slashed(m.Documents[0].Name)); dir != m.home {
				names = slices.Concat(names, m.store.Names(dir))
			}
		}
		m.neighbours = slices.DeleteFunc(slices.Clone(names), isLitter)
		slices.Sort(m.neighbours)
	}
	return m.neighbours
}

func baseOf(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

func isLitter(name string) bool { return store.IsLitter(baseOf(name)) }

// lookInFolder sets the files that are there against those that the book refers to.
func (m *measurer) lookInFolder() {
	times := sync.OnceValue(m.timeline)
	for _, name := range m.beside() {
		if isSMIL(name) && m.members[name] == nil && m.Complete && m.Playing > 0 && !m.book.Volume.InSet() && m.isLostPart(name, times()) {
			f := m.member(name)
			m.read(f, SMIL)
			m.Structure.Unplayed = append(m.Structure.Unplayed, structure.Use{File: m.short(f)})
			m.noted[f] = true
		}
	}
	m.followUses()
	played := map[string]bool{}
	for _, d := range m.Documents {
		for _, play := range private.Of(d).Plays {
			played[play.File] = true
		}
	}
	for _, name := range m.beside() {
		switch {
		case isChecksumFile(name):
			m.Checksums = append(m.Checksums, m.book.Location.short(name))
		case isAudio(name) && !played[name]:
			m.Structure.UnusedAudio = append(m.Structure.UnusedAudio, structure.Audio{File: m.book.Location.short(name), Listed: m.members[name] != nil})
		}
	}
}

// isFile reports whether a name from beside may be read: it is no pipe, nor a link that leads out of the book.
func (m *measurer) isFile(name string) bool {
	_, found := m.store.Find(store.Slashed(name))
	return found.Found()
}

// timeline is where the played SMIL files say that they start, and so where they end, each in rising order.
type timeline struct{ starts, ends []time.Duration }

func (m *measurer) timeline() timeline {
	var t timeline
	for _, d := range m.Documents[:m.Playing] {
		if start, ok := d.elapsed(); ok {
			t.starts, t.ends = append(t.starts, start), append(t.ends, start+d.Duration)
		}
	}
	slices.Sort(t.starts)
	slices.Sort(t.ends)
	return t
}

func hasNear(times []time.Duration, at, within time.Duration) bool {
	i, _ := slices.BinarySearch(times, at-within)
	return i < len(times) && times[i] <= at+within
}

// isLostPart tells a SMIL file that the book has lost sight of from an old take, or a file of another book.
func (m *measurer) isLostPart(name string, t timeline) bool {
	if !m.isFile(name) {
		return false
	}
	p, err := m.parse(name, SMIL)
	if err != nil {
		return false
	}
	defer p.release()
	d, model := p.doc, m.Documents[0]
	for _, uid := range []string{"dtb:uid", "dc:identifier"} {
		if d.value(uid) != model.value(uid) {
			return false
		}
	}
	shown, unshown := m.textOf(p)
	if shown > unshown {
		return false
	}
	start, stated := d.elapsed()
	taken := stated && hasNear(t.starts, start, 0)
	fits := stated && (hasNear(t.ends, start, time.Second) || hasNear(t.starts, start+d.Duration, time.Second))
	total, _ := catalog.ParseClock(m.book.first(catalog.TotalTime))
	counted := d.Duration > 0 && total-m.Time >= max(d.Duration-time.Second, d.Duration/2)
	return unshown > 0 || !taken && (fits || counted)
}

// textOf counts the pieces of the book's text that a SMIL file shows, by whether the book's own files show them too.
func (m *measurer) textOf(p *parser) (shown, unshown int) {
	targets := make([]*file, len(p.links.links))
	for i, l := range p.links.links {
		name, _ := store.Resolve(m.store, m.home, path.Dir(store.Slashed(p.doc.Name)), l.href)
		targets[i] = m.members[name]
	}
	for _, ptr := range p.links.pointers {
		if ptr.source != structure.FromSMIL || ptr.link == sameFile || targets[ptr.link] == nil {
			continue
		}
		switch position := m.ids.Find(targets[ptr.link].number, ptr.fragment.Of(p.src)); {
		case position == 0:
		case m.ids.Shown(position):
			shown++
		default:
			unshown++
		}
	}
	return shown, unshown
}

func (m *measurer) size() *Size {
	if m.Listing.Err != nil {
		return nil
	}
	var size Size
	for _, f := range m.Listing.Files {
		if m.members[f.Stored] != nil {
			size.Files++
			size.Bytes += f.Size
		}
		size.AllFiles++
		size.AllBytes += f.Size
	}
	return &size
}
