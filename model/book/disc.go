package book

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/journal"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/store"
)

// A disc of several books lists them in discinfo.html, in the folder above theirs. The text of each link is a copy
// of a title. The page belongs to no one book, so it is in no book's history: a change is kept as the old and the new
// title, and is made in the page as it stands at the time, whatever the other books have done to it.

const discInfoName = "discinfo.html"

// discPage is a discinfo.html as it was read.
type discPage struct {
	// at has the page as its Entry.
	at   Location
	text charset.Text
}

// retitle is a change to a book's link.
type retitle struct {
	book     Location
	from, to string
}

// discs is held from the reading of a page to its writing, since the books of one disc may be saved side by side.
var discs sync.Mutex

// onDisc returns the folder or zip that would hold a book's disc, and the NCC's or package's path in it.
func (l Location) onDisc() (root, entry string) {
	if l.Zip {
		return l.Root, store.Slashed(l.Entry)
	}
	return filepath.Dir(l.Root), path.Join(filepath.Base(l.Root), l.Entry)
}

// hasDiscInfo spares a library from listing the folder above each of its books.
func (s *Shelf) hasDiscInfo(dir string) bool {
	if s == nil {
		return true
	}
	look, _ := s.discs.LoadOrStore(dir, sync.OnceValue(func() bool {
		entries, _ := os.ReadDir(dir)
		return slices.ContainsFunc(entries, func(e os.DirEntry) bool { return strings.EqualFold(e.Name(), discInfoName) })
	}))
	return look.(func() bool)()
}

// readDisc returns nil, and no error, for a book with no such page above it. If the book's own files
// are open, own is their store: to open a zip of many books a second time would read its whole list again.
func readDisc(l Location, own store.Store) (*discPage, error) {
	root, entry := l.onDisc()
	if path.Dir(entry) == "." || root == l.Root && !l.Zip {
		return nil, nil
	}
	s := own
	if s == nil || !l.Zip {
		var err error
		if s, err = store.Open(root, l.Zip); err != nil {
			return nil, err
		}
		defer s.Close()
	}
	name, found := s.Find(path.Join(path.Dir(path.Dir(entry)), discInfoName))
	if !found.Found() {
		return nil, nil
	}
	raw, err := s.Read(name, nil)
	if err != nil {
		return nil, err
	}
	return &discPage{Location{Root: root, Entry: name, Zip: l.Zip}, decodeAlone(raw)}, nil
}

// linkTo returns the page's first link to a book.
func (p *discPage) linkTo(l Location) (Spot, bool) {
	_, entry := l.onDisc()
	src := p.text.UTF8
	for s := markup.NewScanner(src, 0); s.Next(); {
		if s.Kind != markup.StartTag || s.Empty || !s.Is("a") || !leadsTo(p.at.Entry, markup.Unescape(withoutFragment(s.Raw("href"))), entry) {
			continue
		}
		lines := markup.NewLines(src)
		spot := Spot{Line: lines.At(s.Start), whole: s.Span, inner: markup.At(s.End)}
		spot.Value, spot.inner.End, spot.whole.End = readContent(src, s.Name.Of(src), s.End)
		spot.Value = catalog.OneLine(spot.Value)
		return spot, true
	}
	return Spot{}, false
}

func (p *discPage) shownName() string { return "../" + baseOf(p.at.Entry) }

// discEntry passes over a page that cannot be read, which is no fault of this book.
func (s *Shelf) discEntry(l Location, own store.Store) *evidence.DiscEntry {
	if root, _ := l.onDisc(); !l.Zip && !s.hasDiscInfo(root) {
		return nil
	}
	if page, _ := readDisc(l, own); page != nil {
		if link, ok := page.linkTo(l); ok {
			return &evidence.DiscEntry{File: page.shownName(), Line: link.Line, Title: link.Value}
		}
	}
	return nil
}

// apply changes the page in memory, unless the link has come to say something else.
func (r retitle) apply(p *discPage) error {
	link, ok := p.linkTo(r.book)
	if !ok || link.Value != r.from {
		return nil
	}
	shown := p.at.pathOf(p.at.Entry)
	before, err := parse(p.at.Entry, shown, Content, p.text)
	if err != nil {
		return err
	}
	w := &writer{parser: before, lineEnd: markup.LineEnd(p.text.UTF8)}
	w.setSpoken(link, r.to)
	labels := slices.DeleteFunc(slices.Clone(before.doc.Spots), func(s Spot) bool { return !s.IsLabel() })
	raw, err := p.text.Splice(w.splices, before.doc.mayBeMisread(labels))
	if err != nil {
		return explain(shown, err)
	}
	p.text = charset.DecodeAs(raw, p.text.Encoding)
	if link, _ = p.linkTo(r.book); link.Value != r.to {
		return explain(shown, errMisread)
	}
	return nil
}

// DiscTitle returns what a book's link in discinfo.html will say once the state is saved.
func (s *State) DiscTitle(listed string) string {
	title := catalog.OneLine(s.Value(catalog.Title))
	follows := listed == s.Book.first(catalog.Title) || slices.ContainsFunc(s.Repairs, func(r Repair) bool { return r.Kind == AlignDisc })
	if follows && title != "" {
		return title
	}
	return listed
}

// planDisc returns the change to discinfo.html, if there is one.
func (s *State) planDisc(e *evidence.DiscEntry) ([]FileChange, error) {
	if e == nil || s.DiscTitle(e.Title) == e.Title {
		return nil, nil
	}
	page, err := readDisc(s.Book.Location, nil)
	if page == nil {
		return nil, err
	}
	change, old := retitle{s.Book.Location, e.Title, s.DiscTitle(e.Title)}, page.text
	if err := change.apply(page); err != nil {
		return nil, err
	}
	if slices.Equal(old.Raw, page.text.Raw) {
		return nil, msg.Wrap(ErrChanged, "book.changed", "path", page.at.pathOf(page.at.Entry))
	}
	return []FileChange{{Name: e.File, Old: old.Raw, New: page.text.Raw, Shared: true, from: old.Encoding, to: old.Encoding, retitle: change}}, nil
}

// discSaves gives one save for each page that the changes are in. The caller holds discs.
func discSaves(changes []retitle) ([]journal.Save, error) {
	var saves []journal.Save
	for _, change := range changes {
		page, err := readDisc(change.book, nil)
		if err != nil {
			return nil, err
		}
		if page == nil {
			continue
		}
		i := slices.IndexFunc(saves, func(s journal.Save) bool { return s.Target == page.at.target() })
		if i < 0 {
			i = len(saves)
			saves = append(saves, journal.Save{Target: page.at.target(), Changes: []journal.Change{{Old: page.text.Raw, New: page.text.Raw}}})
		}
		file := &saves[i].Changes[0]
		page.text = charset.DecodeAs(file.New, page.text.Encoding)
		if err := change.apply(page); err != nil {
			return nil, err
		}
		file.New = page.text.Raw
		file.Name = page.at.target().Entry
	}
	return saves, nil
}

// restoreDiscs has the links follow the titles that a restore brought back. The books
// are restored whatever happens here, and a link that is left behind is a finding.
func restoreDiscs(saves []Saved, versions []Version) {
	var changes []retitle
	for i, v := range versions {
		l := saves[i].Location
		for _, f := range v.Files {
			if baseOf(f.Name) == baseOf(l.Entry) {
				if change := (retitle{l, titleIn(l, f.Old), titleIn(l, f.New)}); change.from != change.to && change.to != "" {
					changes = append(changes, change)
				}
			}
		}
	}
	if len(changes) == 0 {
		return
	}
	discs.Lock()
	defer discs.Unlock()
	if pages, err := discSaves(changes); err == nil && len(pages) > 0 {
		_, _ = journal.Commit(nil, pages...)
		for _, page := range pages {
			store.Forget(page.Target.Root)
		}
	}
}

func titleIn(l Location, raw []byte) string {
	b := &Book{Location: l, text: decodeAlone(raw)}
	if b.read(l.Entry) != nil {
		return ""
	}
	return b.first(catalog.Title)
}
