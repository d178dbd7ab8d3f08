package exchange

import (
	"time"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/marc"
)

func (m *marcBuilder) control(tag, value string) {
	m.Fields = append(m.Fields, marc.Field{Tag: tag, Value: value})
}

// codes writes the fields of fixed positions. A book does not say whether it is
// sent online or on a disc, so each says only that it is electronic.
func (m *marcBuilder) codes(agency string, now time.Time) {
	dates := "nuuuuuuuu"
	if d := m.Value(catalog.Date); catalog.IsDate(d) {
		dates = "s" + d[:4] + "    "
	}
	// material is 008/18-34, and file is 006. A bar marks what has not been coded.
	kind, material, file := "a", "     s    |||| ||", "m     |  d |      "
	if m.audio {
		kind, material, file = "i", "nnnn s      || n ", "m     |  h |      "
		m.control("007", "sz zunznnnzned")
		m.control("007", "cz nza")
	} else {
		m.control("007", "cz uz ")
	}
	m.Leader = "00000n" + kind + "m a22000003c 4500" // Unicode; abbreviated level; ISBD punctuation omitted
	m.control("006", file)
	m.control("008", now.Format("060102")+dates+"xx "+material+m.languages()+" d")
	m.Record.Add("040", "  ", "a", agency, "b", "eng", "c", agency)
	m.Record.Add("042", "  ", "a", "dc")
}

// content says what the book holds and what carries it, in the terms of RDA.
func (m *marcBuilder) content() {
	add := func(tag, term, code, list string) { m.Record.Add(tag, "  ", "a", term, "b", code, "2", list) }
	if m.audio {
		add("336", "spoken word", "spw", "rdacontent")
		add("337", "audio", "s", "rdamedia")
	}
	if m.text {
		add("336", "text", "txt", "rdacontent")
	}
	add("337", "computer", "c", "rdamedia")
	add("338", "other", "cz", "rdacarrier")
}
