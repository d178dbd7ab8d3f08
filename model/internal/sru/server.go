// Package sru asks a library's catalogue for records, over SRU 1.1, 1.2 or 2.0. It is
// the only part of the program that uses the network.
package sru

import (
	"cmp"
	"net/url"
	"strings"
)

// Server is where a catalogue answers, and how it wants to be asked. All but the URL may be left out.
type Server struct {
	URL string `toml:"url"`
	// System is "alma" for that system's indexes, and empty for those that Koha and most others have.
	System  string `toml:"system,omitempty"`
	Version string `toml:"sru,omitempty"`
	Schema  string `toml:"schema,omitempty"`
	// ISBN, Title and Creator name indexes.
	ISBN     string `toml:"isbn,omitempty"`
	Title    string `toml:"title,omitempty"`
	Creator  string `toml:"creator,omitempty"`
	Relation string `toml:"relation,omitempty"`
	// Pause is the seconds to leave between two requests.
	Pause float64 `toml:"pause,omitzero"`
}

// Alma is the System of Ex Libris.
const Alma = "alma"

func (s Server) withDefaults() Server {
	usual := Server{Version: "1.1", ISBN: "bath.isbn", Title: "dc.title", Creator: "dc.creator"}
	if s.System == Alma {
		usual = Server{Version: "1.2", ISBN: "alma.isbn", Title: "alma.title", Creator: "alma.creator"}
	}
	s.Version, s.Schema, s.Relation = cmp.Or(s.Version, usual.Version), cmp.Or(s.Schema, "marcxml"), cmp.Or(s.Relation, "=")
	s.ISBN, s.Title, s.Creator = cmp.Or(s.ISBN, usual.ISBN), cmp.Or(s.Title, usual.Title), cmp.Or(s.Creator, usual.Creator)
	return s
}

func (s Server) parsed() (*url.URL, bool) {
	u, err := url.Parse(s.URL)
	return u, err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Hostname() != ""
}

// Valid reports whether the URL is a web address.
func (s Server) Valid() bool {
	_, ok := s.parsed()
	return ok
}

// Address returns the URL for showing, without a password or a key that it may hold.
func (s Server) Address() string {
	u, ok := s.parsed()
	if !ok {
		return s.URL
	}
	return u.Scheme + "://" + u.Host + u.Path
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `*`, `\*`, `?`, `\?`, `^`, `\^`)

func (s Server) clauses(index string, terms []string) []string {
	relation := s.Relation
	if relation != "=" {
		relation = " " + relation + " "
	}
	clauses := make([]string, len(terms))
	for i, term := range terms {
		clauses[i] = index + relation + `"` + escaper.Replace(term) + `"`
	}
	return clauses
}

// ByISBN returns the query for a record that has any of the numbers.
func (s Server) ByISBN(numbers []string) string {
	s = s.withDefaults()
	return strings.Join(s.clauses(s.ISBN, numbers), " or ")
}

// ByWords returns the query for a record that has every word. Each has a clause of its own, since servers differ in what several mean.
func (s Server) ByWords(title, creator []string) string {
	s = s.withDefaults()
	return strings.Join(append(s.clauses(s.Title, title), s.clauses(s.Creator, creator)...), " and ")
}
