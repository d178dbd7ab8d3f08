package exchange

import (
	"regexp"
	"strconv"
	"strings"

	"dtbmeta/model/catalog"
)

// header is what a column, or a name in a sheet of names and values, stands for.
type header struct {
	key      catalog.Key
	name     string // of a producer's item that is no field
	position int    // among the field's values, from 0
	version  int    // set for the header that marks the sheet's version
}

const keyPath catalog.Key = pathHeader

// headers reads headers in the spelling of any standard, since one sheet serves books of them all.
type headers struct {
	schemas []*catalog.Schema
}

func newHeaders(profile *catalog.Profile) headers {
	var h headers
	for _, standard := range catalog.Standards() {
		h.schemas = append(h.schemas, profile.For(standard))
	}
	return h
}

var numbered = regexp.MustCompile(`^(.*?[^\d #(_])[ _]*[#(]?([1-9]\d{0,3})\)?$`)

var misreadMark = strings.NewReplacer("ï»¿", "", "ď»ż", "", "п»ї", "", "Ôªø", "")

const longestHeader = 200

func (h headers) parse(text string) (header, bool) {
	if len(text) > longestHeader {
		return header{}, false
	}
	// A byte order mark that was read in the wrong encoding clings to the first header.
	text = strings.TrimRight(catalog.OneLine(misreadMark.Replace(text)), ":* ")
	if found, ok := h.lookup(text); ok {
		return found, true
	}
	m := numbered.FindStringSubmatch(text)
	if m == nil {
		return header{}, false
	}
	n, _ := strconv.Atoi(m[2])
	if strings.EqualFold(m[1], versionHeader) {
		return header{version: n}, true
	}
	found, ok := h.lookup(m[1])
	found.position = n - 1
	return found, ok && found.key != keyPath && found.key != catalog.UID
}

func (h headers) lookup(text string) (header, bool) {
	lower := strings.ToLower(text)
	switch lower {
	case "":
		return header{}, false
	case pathHeader, catalog.UID:
		return header{key: catalog.Key(lower)}, true
	case "dtb:uid":
		return header{key: catalog.UID}, true
	}
	for _, schema := range h.schemas {
		// What NIMAS adds goes by its full name only, or a column called "place" or "note" would be taken for it.
		f := schema.Lookup(text)
		if f != nil && (schema.Standard != catalog.NIMAS || strings.EqualFold(text, string(f.Key)) || strings.EqualFold(text, f.Name) || strings.EqualFold(text, f.Label())) {
			return header{key: f.Key}, true
		}
	}
	if strings.HasPrefix(lower, producerPrefix) {
		name := producerPrefix + text[len(producerPrefix):]
		return header{name: name}, isProducerItem(name)
	}
	return header{}, false
}

func (h headers) known(text string) bool {
	_, ok := h.parse(text)
	return ok
}

// meant returns the header that an unknown one was probably meant to be, or "".
func (h headers) meant(text string) string {
	if f, _ := h.schemas[0].Suggest(brief(text)); f != nil {
		return string(f.Key)
	}
	return ""
}
