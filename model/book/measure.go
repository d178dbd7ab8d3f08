package book

import (
	"context"
	"errors"
	"slices"
	"sync"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/journal"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/internal/structure"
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
	b.probeAudio(ctx, s, c)
	found := private.Of(c)
	found.Sums = b.checkSums(ctx, s, c, false)
	c.Interrupted = journal.Interrupted(journal.Target{Root: b.Location.Root, Zip: b.Location.Zip})
	found.TextLanguage = b.textLanguage(s, c)
	c.Set, found.Disc = shelf.siblings(ctx, b), shelf.discEntry(b.Location, s)
	return c, ctx.Err()
}

// measurer follows a book's links, and reads each markup file once.
type measurer struct {
	*Contents
	*evidence.Gathered
	ctx    context.Context
	book   *Book
	store  store.Store
	home   string
	buffer *[]byte
	budget int64
	err    error

	// resolved remembers where each link led, by the linking file's folder and the link, and missing the paths that led nowhere.
	resolved map[[2]string]*file
	missing  map[string]bool
	// from is the file whose links were last resolved, and fromDir its folder.
	from    *Document
	fromDir string
	// files holds every file that the book refers to, by number, and members the same by name.
	files   []*file
	members map[string]*file
	// uses holds the first link from each file to each other one. Those before followed have been followed.
	uses     []use
	followed int
	ids      *structure.Index
	entries  []entry
	// noted holds the SMIL files that are accounted for outside the playing order.
	noted      map[*file]bool
	neighbours []string
}

// maxPooled keeps one huge file from holding its memory for good.
const maxPooled = 4 << 20

var buffers = sync.Pool{New: func() any { b := make([]byte, 0, 256<<10); return &b }}

func (b *Book) measureAlone(ctx context.Context, s store.Store) (*Contents, error) {
	if s.MarkupSize(b.Location.dir()) > store.MaxBookMarkup {
		return nil, store.TooMuchMarkup(b.Location.Path())
	}
	links := len(b.parsed.links.links) + len(b.parsed.opf.manifest)
	m := &measurer{
		Contents: &Contents{Complete: true, Timed: true}, ctx: ctx, book: b, store: s, home: b.Location.dir(),
		buffer: buffers.Get().(*[]byte), budget: store.MaxBookMarkup,
		resolved: make(map[[2]string]*file, links), members: make(map[string]*file, links), missing: map[string]bool{}, noted: map[*file]bool{},
		ids: structure.NewIndex(), uses: make([]use, 0, 3*len(b.parsed.links.links)),
	}
	m.Gathered = private.Of(&m.gathered)
	defer buffers.Put(m.buffer)
	defer m.ids.Release()
	main := m.member(b.Main.Name)
	main.tried = true
	m.index(main, b.parsed)
	b.family().follow(m)
	m.lookInFolder()
	m.placeEntries()
	m.findSilentHeadings()
	m.Used = make([]string, len(m.files))
	for i, f := range m.files {
		m.Used[i] = f.name
	}
	m.Listing = m.list()
	m.Complete = m.Complete && m.Playing > 0
	m.Timed = m.Timed && m.Complete && b.Main.Whole
	if !family.Of(b.Standard).Manifest && m.Complete && len(m.Missing)+len(m.Outside)+len(m.Unreadable) == 0 {
		m.Size = m.size()
	}
	return m.Contents, m.err
}

// play reads the next SMIL file of the playing order, which is nil if it is not there.
func (m *measurer) play(f *file) {
	if f != nil && f.tried {
		return
	}
	if f == nil || m.read(f, SMIL) == nil {
		m.Complete = false
		return
	}
	f.played = true
	m.Playing++
	m.Time += f.doc.Duration
	m.Timed = m.Timed && f.doc.Timed && m.Time < longestBook
}

// followUses reads every file of text or SMIL that a link leads to, whether or not the book lists it.
func (m *measurer) followUses() {
	text := m.book.family().textRole()
	for ; m.followed < len(m.uses); m.followed++ {
		u := m.uses[m.followed]
		switch {
		case u.to != nil && u.kind == TextFile:
			m.read(u.to, text)
		case u.to != nil && u.kind == SMILFile:
			m.read(u.to, SMIL)
		}
		m.noteMedia(u)
		m.noteUnplayed(u)
	}
	m.followIDs()
}

func (m *measurer) noteUnplayed(u use) {
	if u.kind != SMILFile || !u.to.is(SMIL) || u.to.played || m.noted[u.to] {
		return
	}
	// A link into another volume leads to a SMIL file that asks for that disc.
	if m.noted[u.to] = true; !m.book.Volume.InSet() {
		m.Structure.Unplayed = append(m.Structure.Unplayed, structure.Use{File: m.short(u.to), By: m.placeOf(u)})
	}
}

func (f *file) is(role Role) bool { return f != nil && f.doc != nil && f.doc.Role == role }

func (m *measurer) noteMedia(u use) {
	switch u.kind {
	case TextFile:
		m.Media.Text = m.Media.Text || u.to == nil || u.to.doc == nil || u.to.is(Content) || u.to.is(DTBook)
	case ImageFile:
		m.Media.Images = true
	case AudioFile:
		m.Media.Audio = true
		if format := audioFormat(u.href); !slices.Contains(m.Media.AudioFormats, format) {
			m.Media.AudioFormats = append(m.Media.AudioFormats, format)
		}
	default:
	}
}

// read parses a file unless that has been done, and returns nil in that case too.
func (m *measurer) read(f *file, role Role) *Document {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	if f.tried || m.err != nil {
		return nil
	}
	f.tried = true
	p, err := m.parse(f.name, role)
	if errors.Is(err, store.ErrTooMuchMarkup) {
		m.err = err
	}
	if err != nil {
		m.Unreadable = append(m.Unreadable, Unreadable{m.short(f), err})
		return nil
	}
	defer p.release()
	p.settleOpenClips(m.book.Standard)
	m.Documents = append(m.Documents, p.doc)
	if p.doc.Role == NCX {
		m.Navigation = p.ncx.Navigation
	}
	m.index(f, p)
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
