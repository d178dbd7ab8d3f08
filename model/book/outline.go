package book

import (
	"cmp"
	"context"
	"net/url"
	"path"
	"slices"
	"strings"
	"time"

	"dtbmeta/model/internal/outline"
	"dtbmeta/model/internal/store"
)

// Outline is a book's table of contents, as its files have it. It never changes.
type Outline struct {
	// Title and Author are what the book announces of itself. Either may be empty.
	Title, Author Speech
	Headings      []Heading

	book *Book
	// opening is the first file of text, or "".
	opening string
}

// Speech is some words of a book, with their recording if there is one.
type Speech struct {
	Text  string
	Clips []Clip
}

// Heading is one entry of the table of contents.
type Heading struct {
	Speech
	// Level counts from 1.
	Level int
	// Page is the label of the print page on which it stands, or "".
	Page string
	// Time is how long the book has played by then, if Timed.
	Time  time.Duration
	Timed bool

	text textPlace
	// track is the audio file in which it is read out as the book plays, or "".
	track string
}

// textPlace is a place in a file of text: the element with an id, or else an offset.
type textPlace struct {
	file, id string
	offset   int
}

// located is an entry of the navigation, with what its SMIL file says of it.
type located struct {
	outline.Entry
	heading Heading
	// file is the SMIL file's place in the playing order, from 1, and step the entry's place in it. file is 0 where that is not known.
	file, step int
	// section is all that is played at that step.
	section []Clip
}

// outliner reads what an Outline needs, and passes over any file that cannot be read: Measure reports those.
type outliner struct {
	book     *Book
	contents *Contents
	files    store.Store
}

// Outline reads the table of contents from the NCC or NCX, or where there is neither from the text.
func (b *Book) Outline(ctx context.Context, c *Contents) (*Outline, error) {
	files, err := b.Location.open()
	if err != nil {
		return nil, err
	}
	defer files.Close()
	r, o := outliner{b, c, files}, &Outline{book: b}
	if texts := c.texts(); len(texts) > 0 {
		o.opening = texts[0].Name
	}
	entries, err := r.entries(ctx)
	if err != nil {
		return nil, err
	}
	paginate(entries)
	for _, e := range entries {
		switch {
		case e.Kind == outline.Heading:
			o.Headings = append(o.Headings, e.heading)
			if len(o.Headings) == 1 && b.Main.Role == NCC {
				o.Title = Speech{e.Text, e.section}
			}
		case e.Kind == outline.Title && o.Title.Text == "":
			o.Title = e.heading.Speech
		case e.Kind == outline.Author:
			o.Author = o.Author.and(e.heading.Speech)
		}
	}
	if len(o.Author.Clips) == 0 {
		if read := r.authorReadOut(); len(read.Clips) > 0 || o.Author.Text == "" {
			o.Author = read
		}
	}
	return o, nil
}

func (s Speech) and(more Speech) Speech {
	if s.Text != "" {
		more.Text = s.Text + "; " + more.Text
	}
	return Speech{more.Text, slices.Concat(s.Clips, more.Clips)}
}

// texts returns the content documents and DTBooks.
func (c *Contents) texts() []*Document {
	return slices.DeleteFunc(slices.Clone(c.Documents), func(d *Document) bool { return d.Role != Content && d.Role != DTBook })
}

func (r outliner) read(name string) []byte {
	if name == r.book.Main.Name {
		return r.book.text.UTF8
	}
	raw, _ := r.files.Read(name, nil)
	return r.book.decode(raw).UTF8
}

// resolve returns the file that a link leads to, or "", and the id in it.
func (r outliner) resolve(from, href string) (name, id string) {
	href, id, _ = strings.Cut(href, "#")
	if decoded, err := url.PathUnescape(id); err == nil {
		id = decoded
	}
	if href != "" {
		name, _ = store.Resolve(r.files, r.book.Location.dir(), path.Dir(store.Slashed(from)), href)
	}
	return name, id
}

func (r outliner) clips(from string, clips []outline.Clip) []Clip {
	var found []Clip
	for _, clip := range clips {
		name, _ := r.resolve(from, clip.Href)
		found = append(found, Clip{File: name, Begin: clip.Begin, End: clip.End})
	}
	return found
}

func (r outliner) entries(ctx context.Context) ([]located, error) {
	if main := r.book.Main; main.Role == NCC {
		return r.locate(ctx, main.Name, outline.FromText(r.read(main.Name)))
	}
	if i := slices.IndexFunc(r.contents.Documents, func(d *Document) bool { return d.Role == NCX }); i >= 0 {
		name := r.contents.Documents[i].Name
		return r.locate(ctx, name, outline.FromNCX(r.read(name)))
	}
	var all []located
	for _, d := range r.contents.texts() {
		entries, err := r.locate(ctx, d.Name, outline.FromText(r.read(d.Name)))
		if err != nil {
			return nil, err
		}
		for i, e := range entries {
			entries[i].heading.text = textPlace{file: d.Name, offset: e.Offset}
		}
		all = append(all, entries...)
	}
	return all, nil
}

// locate follows the entries of a file into the SMIL files, and reads each of those once.
func (r outliner) locate(ctx context.Context, from string, entries []outline.Entry) ([]located, error) {
	all, ids, bySMIL := make([]located, len(entries)), make([]string, len(entries)), map[string][]int{}
	for i, e := range entries {
		all[i] = located{Entry: e, heading: Heading{Speech: Speech{e.Text, r.clips(from, e.Clips)}, Level: e.Level}}
		var name string
		name, ids[i] = r.resolve(from, e.Href)
		bySMIL[name] = append(bySMIL[name], i)
	}
	var before time.Duration
	for n, d := range r.contents.Documents[:r.contents.Playing] {
		start, timed := before, r.contents.Timed
		if before += d.Duration; !timed {
			// With a part missing, only the file itself knows when it starts.
			start, timed = d.elapsed()
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(bySMIL[d.Name]) == 0 {
			continue
		}
		timeline := outline.FromSMIL(r.read(d.Name))
		for _, i := range bySMIL[d.Name] {
			if at, ok := timeline.ByID[ids[i]]; (ok || ids[i] == "") && at < len(timeline.Steps) {
				all[i].file, all[i].step = n+1, at
				r.place(&all[i], d.Name, timeline.Steps[at])
				h := &all[i].heading
				h.Time, h.Timed = h.Time+start, h.Timed && timed && r.contents.Media.Audio
			}
		}
	}
	return all, nil
}

func (r outliner) place(e *located, smil string, step outline.Step) {
	h := &e.heading
	h.Time, h.Timed = step.Start, step.Timed
	h.text.file, h.text.id = r.resolve(smil, step.Text)
	if e.Kind == outline.Page {
		return
	}
	if e.section = r.clips(smil, step.Clips); len(h.Clips) == 0 {
		h.Clips = e.section
	}
	if len(e.section) > 0 {
		h.track = e.section[0].File
	}
	// In a book with no text, one par holds all the phrases of a section, and the first is its heading.
	if h.text.file == r.book.Main.Name {
		h.Clips = h.Clips[:min(len(h.Clips), 1)]
	}
}

// paginate gives each heading the page that was last announced before it, or that is announced straight after it.
func paginate(entries []located) {
	var order []*located
	for i := range entries {
		if e := &entries[i]; e.Kind == outline.Heading || e.Kind == outline.Page {
			order = append(order, e)
		}
	}
	switch {
	case !slices.ContainsFunc(order, func(e *located) bool { return e.file == 0 }):
		slices.SortStableFunc(order, func(a, b *located) int { return cmp.Or(a.file-b.file, a.step-b.step) })
	case !slices.ContainsFunc(order, func(e *located) bool { return e.Order == 0 }):
		slices.SortStableFunc(order, func(a, b *located) int { return cmp.Compare(a.Order, b.Order) })
	}
	page := ""
	for i, e := range order {
		if e.Kind == outline.Heading {
			e.heading.Page = page
			continue
		}
		if page = e.Text; i > 0 && e.file > 0 && order[i-1].file == e.file && e.step-order[i-1].step <= 1 && !order[i-1].isSection() {
			order[i-1].heading.Page = page
		}
	}
}

// isSection reports whether more is played at a heading's step than the heading.
func (e *located) isSection() bool { return len(e.section) > max(len(e.heading.Clips), 1) }
