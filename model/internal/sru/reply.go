package sru

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/xmlrecord"
)

// Reply is a page of hits.
type Reply struct {
	// Text is the whole reply, in UTF-8 unless it has stray bytes.
	Text string
	// Total counts the hits, and Sent those that are in Text, readable or not.
	Total, Sent int
	// Diagnostics came along with records, or in place of some.
	Diagnostics []msg.Text
}

// named finds the elements of a local name, since the namespaces differ by version.
func named(text, name string) []*etree.Element {
	layout := xmlrecord.Layout{Lenient: true, Find: func(e *etree.Element) *etree.Element {
		if e.Tag == name {
			return e
		}
		return nil
	}}
	var found []*etree.Element
	for record := range layout.Read(strings.NewReader(text), nil) {
		if record.Fault == 0 {
			found = append(found, record.Element)
		}
	}
	return found
}

func diagnostics(text string) []string {
	var said []string
	for _, e := range named(text, "diagnostic") {
		part := func(name string) string { return catalog.Brief(xmlrecord.Text(e.SelectElement(name))) }
		words := cmp.Or(part("message"), part("uri"))
		if details := part("details"); details != "" {
			words += " (" + details + ")"
		}
		said = append(said, strings.TrimSuffix(words, "."))
	}
	return said
}

var (
	webPage     = regexp.MustCompile(`^(?is)\s*(?:<\?.*?>\s*|<!--.*?-->\s*)*<(?:!doctype html|html|head|body)`)
	recordStart = regexp.MustCompile(`<(?:[\w.-]+:)?recordData[\s>]`)
	replyEnd    = regexp.MustCompile(`</(?:[\w.-]+:)?searchRetrieveResponse\s*>`)
)

func (s Server) read(body []byte) (r Reply, err error) {
	// A guess at the encoding would garble names in silence. Left as they are, such records are refused.
	if decoded := charset.Decode(body); decoded.Basis == charset.Guessed {
		r.Text = string(body)
	} else {
		r.Text = string(decoded.UTF8)
	}
	for _, said := range diagnostics(r.Text) {
		r.Diagnostics = append(r.Diagnostics, msg.New("lookup.diagnostic", "server", s.Address(), "said", said))
	}
	r.Sent = len(recordStart.FindAllStringIndex(r.Text, -1))
	r.Total, err = strconv.Atoi(strings.TrimSpace(xmlrecord.Text(append(named(r.Text, "numberOfRecords"), nil)[0])))
	switch {
	case webPage.MatchString(r.Text):
		return r, msg.Err("lookup.webPage", "server", s.Address())
	case r.Diagnostics != nil && r.Sent == 0:
		return r, &msg.Error{Text: r.Diagnostics[0]}
	case err != nil:
		return r, msg.Err("lookup.notSRU", "server", s.Address())
	case !replyEnd.MatchString(r.Text):
		return r, msg.Err("lookup.cutShort", "server", s.Address())
	}
	return r, nil
}
