package draft_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/net/html"
)

// This file reads books with other people's parsers, to judge ours by.

// entry is an item as the tests know it.
type entry struct {
	name, value string
	attrs       map[string]string
}

func (e entry) String() string { return fmt.Sprintf("%s=%q %q", e.name, e.value, e.attrs) }

func metaEntry(attrs map[string]string) entry {
	e := entry{attrs["name"], attrs["content"], attrs}
	delete(attrs, "name")
	delete(attrs, "content")
	return e
}

// readXML returns the items of a file, and the attributes of its root.
func readXML(text string) (items []entry, root map[string]string, err error) {
	d := xml.NewDecoder(strings.NewReader(text))
	d.Entity, d.CharsetReader = xml.HTMLEntity, func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return items, root, nil
		} else if err != nil {
			return nil, nil, err
		}
		start, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		attrs := map[string]string{}
		for _, a := range start.Attr {
			if a.Name.Local == "lang" {
				attrs["xml:lang"] = a.Value
			} else if a.Name.Space != "xmlns" {
				attrs[a.Name.Local] = a.Value
			}
		}
		switch {
		case root == nil:
			root = attrs
		case start.Name.Local == "meta" && attrs["name"] != "":
			items = append(items, metaEntry(attrs))
		case strings.HasPrefix(start.Name.Space, "http://purl.org/dc/"):
			e := entry{name: "dc:" + start.Name.Local, attrs: attrs}
			if err := d.DecodeElement(&e.value, &start); err != nil {
				return nil, nil, err
			}
			items = append(items, e)
		}
	}
}

func readHTML(text string) (items []entry) {
	for z := html.NewTokenizer(strings.NewReader(text)); z.Next() != html.ErrorToken; {
		token, attrs := z.Token(), map[string]string{}
		for _, a := range token.Attr {
			attrs[a.Key] = a.Val
		}
		if token.Data == "meta" && attrs["name"] != "" {
			items = append(items, metaEntry(attrs))
		}
	}
	return items
}

var (
	itemMarkup = regexp.MustCompile(`(?i)<meta name=[^>]*>|<dc:[^>]*>[^<]*</dc:\w+>`)
	itemsPart  = regexp.MustCompile(`(?i)\s*(` + itemMarkup.String() + `|</?x-metadata>)`)
	followers  = regexp.MustCompile(`(?i)(<title>)[^<]*|(unique-identifier=.)\w*|\s*(<!--)`)
)

// frame returns all of a file that no edit of items may change.
func frame(text string) string {
	return followers.ReplaceAllString(itemsPart.ReplaceAllString(text, ""), "$1$2$3")
}
