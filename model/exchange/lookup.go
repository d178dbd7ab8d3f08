package exchange

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/sru"
)

const (
	// patience covers all the requests for one book.
	patience  = 45 * time.Second
	pageSize  = 25
	mostHits  = 50
	mostWords = 8
)

// Query is what a book is looked up by: its ISBN, and if that finds nothing, its title and creator. Any may be empty.
type Query struct {
	ISBN, Title, Creator string

	// These only judge a hit.
	otherTitle, language, year string
}

// QueryOf returns the query for a book's source.
func QueryOf(d *draft.Draft) Query {
	s := stateOf(d)
	q := Query{ISBN: first(validISBNs(s.Values(catalog.Source))), Creator: strings.Clone(s.Value(catalog.Creator))}
	q.ISBN = cmp.Or(q.ISBN, first(TargetOf(d).ISBNs))
	q.otherTitle = strings.Clone(s.Value(catalog.Title))
	q.Title = cmp.Or(strings.Clone(s.Value(catalog.SourceTitle)), q.otherTitle)
	language, _ := catalog.ReadLanguage(s.Value(catalog.Language))
	q.language, q.year = strings.Clone(language), strings.Clone(yearOf(s.Value(catalog.SourceDate)))
	return q
}

func yearOf(date string) string {
	if year := yearIn.FindStringSubmatch(date); year != nil {
		return year[1]
	}
	return ""
}

// Check says why the query cannot be sent, if it cannot.
func (q Query) Check() error {
	switch _, valid := catalog.ISBN13(q.ISBN); {
	case q.ISBN != "" && !valid:
		return msg.Err("lookup.badISBN", "value", brief(q.ISBN))
	case !valid && wordsOf(q.Title) == nil:
		return msg.Err("lookup.nothingToAsk")
	}
	return nil
}

// String says what is sent.
func (q Query) String() string {
	var parts []string
	for _, part := range [][2]string{{"isbn", q.ISBN}, {"title", q.Title}, {"creator", q.Creator}} {
		if part[1] != "" {
			parts = append(parts, msg.T("lookup.by."+part[0], "value", brief(part[1])))
		}
	}
	return msg.List(parts, len(parts))
}

// Hits is what a catalogue has for a query.
type Hits struct {
	// Records are those that could be read. There are none only if nothing was found.
	Records []*Record
	// Notes tell of further hits, and of those that could not be read. Show them with the list or the preview.
	Notes []msg.Text
	// Match is the sole hit, unless that is plainly another book. Without one, the user must choose.
	Match *Record
	// Sure is set if the match has the book's ISBN, or both its title and its creator.
	Sure bool
	// Doubt says why there is no match that is sure.
	Doubt msg.Text

	total int
}

// Search asks the catalogue. An error names the server and the cause, unless it is that of a cancelled context.
func (c Catalogue) Search(ctx context.Context, q Query) (*Hits, error) {
	if err := q.Check(); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	server, hits := c.entry.Server, &Hits{}
	isbn, numbered := catalog.ISBN13(q.ISBN)
	if numbered {
		if err := hits.fetch(ctx, server, server.ByISBN(bothLengths(isbn))); err != nil {
			return nil, err
		}
	}
	if words := searchWords(mainTitle(q.Title)); hits.Records == nil && words != nil {
		if numbered {
			hits.Notes = append(hits.Notes, msg.New("lookup.byTitleInstead", "isbn", isbn))
		}
		numbered = false
		if err := hits.fetch(ctx, server, server.ByWords(words, searchWords(surname(q.Creator)))); err != nil {
			return nil, err
		}
	}
	hits.judge(q, numbered)
	return hits, nil
}

// bothLengths adds the ten digits that older records have alone.
func bothLengths(isbn string) []string {
	for _, check := range "0123456789X" {
		if same, _ := catalog.ISBN13(isbn[3:12] + string(check)); same == isbn {
			return []string{isbn, isbn[3:12] + string(check)}
		}
	}
	return []string{isbn}
}

// searchWords leaves out a word with an apostrophe if there are others, since catalogues index l'été in three ways.
func searchWords(text string) []string {
	fields := strings.Fields(composed(text))
	plain := wordsOf(strings.Join(slices.DeleteFunc(slices.Clone(fields), func(w string) bool { return strings.ContainsAny(strings.Trim(w, "'’"), "'’") }), " "))
	if len(plain) == 0 {
		plain = slices.DeleteFunc(fields, func(w string) bool { return wordsOf(w) == nil })
	}
	if len(plain) == 0 {
		return nil
	}
	return plain[:min(len(plain), mostWords)]
}

// surname is the one part of a name that every form of it has.
func surname(name string) string {
	if before, _, inverted := strings.Cut(name, ","); inverted {
		return before
	}
	name, _, _ = strings.Cut(name, " (")
	return name[strings.LastIndexByte(strings.TrimSpace(name), ' ')+1:]
}

func (h *Hits) fetch(ctx context.Context, server sru.Server, query string) error {
	var file File
	var said []msg.Text
	for sent, previous := 0, ""; ; {
		reply, err := server.Search(ctx, query, sent+1, min(pageSize, mostHits-sent))
		if err != nil {
			return err
		}
		if reply.Text == previous { // the server does not turn pages
			break
		}
		in := &input{path: server.Address()}
		in.setText(reply.Text)
		file.Path, h.total, said = in.path, max(reply.Total, h.total), append(said, reply.Diagnostics...)
		if format, _ := detect(in, false); reply.Sent > 0 && (format.name == MARCXML || format.name == DC) {
			if err := format.read(&file, in); err != nil && !errors.Is(err, errUnknownFormat) {
				return err
			}
		}
		if sent, previous = sent+reply.Sent, reply.Text; reply.Sent == 0 || sent >= min(reply.Total, mostHits) {
			break
		}
	}
	for _, r := range file.Records {
		if r.Fault.IsZero() {
			h.Records = append(h.Records, r)
		} else {
			said = append(said, msg.New("lookup.unreadable", "server", server.Address(), "number", strconv.Itoa(r.Number), "cause", r.Fault.String()))
		}
	}
	switch h.total = max(h.total, len(file.Records)); {
	case h.Records == nil && said != nil:
		return &msg.Error{Text: said[0]}
	case h.Records == nil && h.total > 0:
		return msg.Err("lookup.otherSchema", "server", server.Address())
	case h.total > len(file.Records)+len(said):
		said = append(said, msg.New("lookup.more", "listed", strconv.Itoa(len(file.Records)), "total", strconv.Itoa(h.total)))
	}
	h.Notes = append(h.Notes, said...)
	return nil
}

// judge decides whether a hit may be taken unasked. numbered is set if the hits are those for the ISBN.
func (h *Hits) judge(q Query, numbered bool) {
	switch {
	case h.Records == nil:
		h.Doubt = msg.New("lookup.none")
		return
	case h.total > 1:
		h.Doubt = msg.Count("lookup.several", h.total)
		return
	}
	r := h.Records[0]
	isbn, _ := catalog.ISBN13(q.ISBN)
	ownISBN := slices.Contains(r.isbns, isbn) && !slices.Contains(r.related, isbn)
	names := plainWords(strings.Join(slices.Concat(r.both(catalog.Creator), r.both(keyContributor)), " "))
	wanted := plainWords(surname(q.Creator))
	compared := len(names) > 0 && len(wanted) > 0
	named := compared && !slices.ContainsFunc(wanted, func(word string) bool { return !slices.Contains(names, word) })
	titled := r.hasTitle(q.Title, q.otherTitle)
	year, languages := yearOf(first(r.texts(catalog.SourceDate))), r.texts(catalog.Language)
	switch {
	case r.hasOtherTitle(q.Title, q.otherTitle) || !ownISBN && !titled || compared && !named && (!ownISBN || !titled):
		h.Doubt = msg.New("lookup.otherBook")
	case ownISBN:
		h.Match, h.Sure = r, true
	case isbn != "" && (!numbered || r.isbns != nil) || year != "" && q.year != "" && year != q.year ||
		languages != nil && q.language != "" && !slices.ContainsFunc(languages, func(l string) bool { return catalog.SameLanguage(l, q.language) }):
		h.Doubt = msg.New("lookup.otherEdition")
	case named || numbered:
		h.Match, h.Sure = r, true
	default:
		h.Match, h.Doubt = r, msg.New("lookup.titleOnly")
	}
}
