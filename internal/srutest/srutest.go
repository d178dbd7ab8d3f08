// Package srutest is a stand-in catalogue on the loopback address, for tests.
package srutest

import (
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// Record returns MARCXML with these values, of which any may be empty.
func Record(title, author, isbn string) string {
	text := `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 i 4500</leader>`
	for _, f := range [][2]string{{"020", isbn}, {"100", author}, {"245", title}, {"522", "Coast of " + title}} {
		if f[1] != "" {
			text += fmt.Sprintf(`<datafield tag="%s" ind1="1" ind2="0"><subfield code="a">%s</subfield></datafield>`, f[0], html.EscapeString(f[1]))
		}
	}
	return text + "</record>"
}

// Reply returns a page of records out of a total.
func Reply(total int, records ...string) string {
	text := `<zs:searchRetrieveResponse xmlns:zs="http://www.loc.gov/zing/srw/"><zs:numberOfRecords>` + strconv.Itoa(total) + "</zs:numberOfRecords><zs:records>"
	for _, record := range records {
		text += "<zs:record><zs:recordData>" + record + "</zs:recordData></zs:record>"
	}
	return text + "</zs:records></zs:searchRetrieveResponse>"
}

// Server is a catalogue that sends at most ten records at a time.
type Server struct {
	URL     string
	mutex   sync.Mutex
	queries []string
}

// Start serves, for a query that holds one of the keys, that key's records.
func Start(t testing.TB, hits map[string][]string) *Server {
	s := &Server{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		query := r.FormValue("query")
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.queries = append(s.queries, query)
		var found []string
		for key, records := range hits {
			if strings.Contains(query, key) {
				found = records
			}
		}
		start, _ := strconv.Atoi(r.FormValue("startRecord"))
		_, _ = fmt.Fprint(w, Reply(len(found), found[min(start-1, len(found)):min(start+9, len(found))]...))
	}))
	t.Cleanup(server.Close)
	s.URL = server.URL + "/db"
	return s
}

// Queries returns those that have come since it was last called.
func (s *Server) Queries() []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	queries := s.queries
	s.queries = nil
	return queries
}
