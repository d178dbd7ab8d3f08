package book

import (
	"context"
	"errors"
	"path"
	"slices"
	"sync"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/journal"
	"dtbmeta/model/internal/store"
)

// Measure reads the rest of the book's markup, one file at a time, and writes
// nothing. The shelf, which may be nil, remembers where the volumes of sets are.
func (b *Book) Measure(ctx context.Context, shelf *Shelf) (*Contents, error) {
	s, err := b.Location.open()
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return b.measureIn(ctx, s, shelf)
}

// Read is Open and Measure in one step, which is quicker.
func Read(ctx context.Context, l Location, encoding string, shelf *Shelf) (*Book, *Contents, error) {
	s, err := l.open()
	if err != nil {
		return nil, nil, err
	}
	defer s.Close()
	b, err := open(s, l, encoding)
	if err != nil {
		return nil, nil, err
	}
	c, err := b.measureIn(ctx, s, shelf)
	return b, c, err
}

func (b *Book) measureIn(ctx context.Context, s store.Store, shelf *Shelf) (*Contents, error) {
	c, err := b.measureAlone(ctx, s)
	if err != nil {
		return nil, err
	}
	c.Interrupted = journal.Interrupted(b.Location.target())
	c.Set = shelf.siblings(ctx, b)
	return c, ctx.Err()
}

// measurer follows a book's links, and reads each markup file once.
type measurer struct {
	*Contents
	ctx    context.Context
	book   *Book
	store  store.Store
	home   string
	buffer *[]byte
	budget int64
	err    error

	// resolved remembers where each link led, by the linking file's folder and the link.
	resolved map[[2]string]string
	// members holds every file that the book refers to, and whether it has been read.
	members map[string]bool
	waiting []pendingLink
}

type pendingLink struct {
	link
	from *Document
}

// maxPooled keeps one huge file from holding its memory for good.
const maxPooled = 4 << 20

var buffers = sync.Pool{New: func() any { b := make([]byte, 0, 256<<10); return &b }}

func (b *Book) measureAlone(ctx context.Context, s store.Store) (*Contents, error) {
	if s.MarkupSize(b.Location.dir()) > store.MaxBookMarkup {
		return nil, store.TooMuchMarkup(b.Location.Path())
	}
	m := &measurer{
		Contents: &Contents{Complete: true, Timed: true}, ctx: ctx, book: b, store: s, home: b.Location.dir(),
		buffer: buffers.Get().(*[]byte), budget: store.MaxBookMarkup,
		resolved: make(map[[2]string]string, len(b.parsed.links.links)+len(b.parsed.opf.manifest)), members: map[string]bool{b.Main.Name: true},
	}
	defer buffers.Put(m.buffer)
	if b.Main.Role == NCC {
		m.followNCC()
	} else {
		m.followPackage()
	}
	m.Complete = m.Complete && m.Playing > 0
	m.Timed = m.Timed && m.Complete && b.Main.Whole
	for _, name := range s.Names(m.home) {
		if isChecksumFile(name) {
			m.Checksums = append(m.Checksums, path.Base(store.Slashed(name)))
		}
	}
	slices.Sort(m.Checksums)
	if b.Main.Role == NCC && m.Complete && len(m.Missing)+len(m.Outside)+len(m.Unreadable) == 0 {
		m.Size = m.size()
	}
	return m.Contents, m.err
}

func (m *measurer) followNCC() {
	main := m.book.Main
	for _, l := range m.book.parsed.links.links {
		switch {
		case l.kind == SMILFile && isSMIL(l.href) && (l.volume == 0 || l.volume == m.book.Volume.Number):
			m.play(l)
		case l.kind == SMILFile && !isSMIL(l.href):
			l.kind = OtherFile
			fallthrough
		default:
			m.waiting = append(m.waiting, pendingLink{l, main})
		}
	}
	if name, found := m.store.Find(path.Join(m.home, "master.smil")); found.Found() {
		m.read(name, MasterSMIL)
	}
	for i := 0; i < len(m.waiting); i++ {
		l := m.waiting[i]
		name := m.locate(l.link, l.from)
		m.noteMedia(l.link, name)
		switch {
		case name != "" && l.kind == TextFile:
			m.read(name, Content)
		case name != "" && l.kind == SMILFile:
			m.read(name, SMIL)
		}
	}
}

func (m *measurer) followPackage() {
	opf, main := m.book.parsed.opf, m.book.Main
	byID := make(map[string]link, len(opf.manifest))
	for _, item := range opf.manifest {
		byID[item.id] = item.link
	}
	for _, id := range opf.spine {
		if l, ok := byID[id]; !ok {
			m.Complete = false
		} else if l.kind == SMILFile {
			m.play(l)
		}
	}
	for _, item := range opf.manifest {
		name, l := m.locate(item.link, main), item.link
		if name != "" && (l.kind <= NavigationFile || store.HasExt(name, ".res", ".dinf")) {
			if d := m.read(name, OtherXML); d != nil && l.kind == TextFile && d.Role != DTBook {
				continue
			}
		}
		m.noteMedia(l, name)
	}
	if name, found := m.store.Find(path.Join(m.home, distInfoName)); found.Found() {
		m.read(name, OtherXML)
	}
}

// play reads the next SMIL file of the playing order.
func (m *measurer) play(l link) {
	name := m.locate(l, m.book.Main)
	if name != "" && m.members[name] {
		return
	}
	var d *Document
	if name != "" {
		d = m.read(name, SMIL)
	}
	if d == nil {
		m.Complete = false
		return
	}
	m.Playing++
	m.Time += d.Duration
	m.Timed = m.Timed && d.Timed && m.Time < longestBook
}

func (m *measurer) noteMedia(l link, name string) {
	switch l.kind {
	case TextFile:
		m.Media.Text = m.Media.Text || name != m.book.Main.Name
	case ImageFile:
		m.Media.Images = true
	case AudioFile:
		m.Media.Audio = true
		if format := audioFormat(l.href); !slices.Contains(m.Media.AudioFormats, format) {
			m.Media.AudioFormats = append(m.Media.AudioFormats, format)
		}
	}
}

// locate returns the name of the file that a link leads to, or "". It notes a bad link the first time.
func (m *measurer) locate(l link, from *Document) string {
	key := [2]string{path.Dir(store.Slashed(from.Name)), l.href}
	if name, ok := m.resolved[key]; ok {
		return name
	}
	name, found := store.Resolve(m.store, m.home, key[0], l.href)
	m.resolved[key] = name
	noted := Link{Kind: l.kind, From: from, Line: l.line, Href: l.href}
	switch found {
	case store.Absent:
		m.Missing = append(m.Missing, noted)
	case store.Outside:
		m.Outside = append(m.Outside, noted)
	case store.OtherCase:
		noted.Found = path.Base(store.Slashed(name))
		m.WrongCase = append(m.WrongCase, noted)
	}
	if name != "" && !m.members[name] {
		m.members[name] = false
	}
	return name
}

// read parses a file unless that has been done, and returns nil in that case too.
func (m *measurer) read(name string, role Role) *Document {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	if m.members[name] || m.err != nil {
		return nil
	}
	m.members[name] = true
	p, err := m.parse(name, role)
	if errors.Is(err, store.ErrTooMuchMarkup) {
		m.err = err
	}
	if err != nil {
		m.Unreadable = append(m.Unreadable, Unreadable{m.book.Location.short(name), err})
		return nil
	}
	defer p.release()
	m.Documents = append(m.Documents, p.doc)
	if p.doc.Role == NCX {
		m.Navigation = p.ncx.Navigation
	}
	if m.book.Main.Role == NCC {
		for _, l := range p.links.links {
			m.waiting = append(m.waiting, pendingLink{l, p.doc})
		}
	}
	return p.doc
}

func (m *measurer) parse(name string, role Role) (*parser, error) {
	raw, err := m.store.Read(name, *m.buffer)
	if err != nil {
		return nil, err
	}
	if cap(raw) <= maxPooled {
		*m.buffer = raw
	}
	if m.budget -= int64(len(raw)); m.budget < 0 {
		return nil, store.TooMuchMarkup(m.book.Location.Path())
	}
	p, err := parse(name, m.book.Location.pathOf(name), role, m.book.decode(raw))
	if err == nil && (p.root == "" || isBinary(p.src)) {
		return nil, msg.Err("book.noMarkup", "path", m.book.Location.pathOf(name))
	}
	return p, err
}
