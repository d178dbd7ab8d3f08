package exchange

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// planned is one value that a field will have.
type planned struct {
	text  string
	attrs []book.Attribute // to set
	// from is the index, among the field's filled items, of the one that has or takes the value, or -1.
	from int
	// kept is set when that item has the value already, however it spells it.
	kept bool
}

// merger works out one field's change.
type merger struct {
	*Preview
	destination
	state   *book.State
	current []book.Item
}

func composed(text string) string { return norm.NFC.String(text) }

// letters reduces text to what is left when case, spacing and punctuation are set aside.
func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPunct(r) || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, composed(text))
}

func isRemoval(v value) bool { return strings.EqualFold(strings.TrimSpace(v.text), "<remove>") }

// same reports whether incoming text says what an item says already.
func (m *merger) same(text string, item book.Item) bool {
	text, stored := composed(m.Clean(text)), composed(m.Clean(item.Value))
	switch {
	case text == stored || text == m.Show(stored):
		return true
	case m.record.origin != fromCatalogue && m.record.origin != fromDC:
		return false
	case m.Kind == catalog.KindLanguage: // a catalogue's "eng" is no reason to lose the region of en-GB
		return !strings.Contains(text, "-") && catalog.SameLanguage(text, stored)
	case m.Kind == catalog.KindDate:
		return catalog.IsDate(text) && catalog.IsDate(stored) && strings.HasPrefix(stored, text)
	}
	a, isISBN := catalog.ISBN13(text)
	b, _ := catalog.ISBN13(stored)
	return isISBN && a == b
}

// find returns the index of a current item that has the text, and that no planned value has kept, or -1.
func (m *merger) find(text string, taken []planned) int {
	for i, item := range m.current {
		if m.same(text, item) && !slices.ContainsFunc(taken, func(p planned) bool { return p.kept && p.from == i }) {
			return i
		}
	}
	return -1
}

func (m *merger) keep(i int) planned {
	return planned{text: m.Clean(m.current[i].Value), from: i, kept: true}
}

func (m *merger) keepAll() []planned {
	all := make([]planned, len(m.current))
	for i := range all {
		all[i] = m.keep(i)
	}
	return all
}

func (m *merger) change(values []value) (Change, bool) {
	if m.Key == catalog.Identifier && !m.unique {
		values = slices.DeleteFunc(slices.Clone(values), func(v value) bool {
			text := catalog.OneLine(v.text)
			return (text == uidOf(m.state) || text == m.record.uid && m.record.origin != fromDC) && m.find(text, nil) < 0
		})
	}
	var incoming, result []planned
	if m.record.origin == fromSheet {
		incoming, result = m.byPosition(values)
	} else {
		incoming = m.asList(values)
		if result = incoming; len(incoming) == 0 {
			return Change{}, false
		}
	}
	c := Change{Key: m.key(), Label: m.label(), destination: m.destination, Ticked: m.mode == Replace || len(m.current) == 0}
	if m.mode == Add && m.room() < 0 && len(incoming) > 0 {
		result, c.Ticked = m.keepAll(), true
		for _, p := range incoming {
			if !p.kept {
				p.from = -1
				result = append(result, p)
			}
		}
	}
	sameText := slices.EqualFunc(result, m.keepAll(), func(a, b planned) bool { return a.kept && a.text == b.text })
	if sameText && !slices.ContainsFunc(result, func(p planned) bool { return len(p.attrs) > 0 }) {
		return Change{}, false
	}
	c.Current, c.Incoming, c.Result, c.result = m.show(m.keepAll()), m.show(incoming), m.show(result), result
	c.before = textsOf(m.values(m.state))
	m.caution(&c, sameText)
	return c, true
}

func (m *merger) show(values []planned) []string {
	var texts []string
	for _, p := range values {
		texts = append(texts, m.Show(p.text))
	}
	return texts
}

// caution gives a change its note, and leaves a risky one for the user to tick.
func (m *merger) caution(c *Change, sameText bool) {
	switch {
	case m.unique && len(m.current) > 0:
		c.Note = msg.New("exchange.note.uid")
		c.Ticked = c.Ticked && m.record.names(m.state.Book.Location.Path())
		return
	case m.other && m.record.wholeBook:
		c.Note, c.Ticked = msg.New("exchange.note.producerItem"), false
		return
	case sameText:
		c.Note = msg.New("exchange.note.attributes")
	}
	for _, p := range c.result {
		if p.kept {
			continue
		}
		if flaw := m.Judge(p.text, m.scheme(p)); flaw != nil {
			c.Note = flaw.Text
		} else if p.from >= 0 && m.record.origin == fromSheet && m.current[p.from].Attr(catalog.AttrFileAs) != "" {
			c.Note = msg.New("exchange.note.fileAs", "value", m.current[p.from].Attr(catalog.AttrFileAs))
		}
	}
}

func (m *merger) scheme(p planned) string {
	if m.record.origin == fromSheet && p.from >= 0 {
		return m.current[p.from].Attr(catalog.AttrScheme)
	}
	return attrOf(p.attrs, catalog.AttrScheme)
}

// accept spells a new value as the standard does, and says what is wrong with it, if anything.
func (m *merger) accept(p *planned) msg.Text {
	text, flaw := m.Accept(p.text, m.scheme(*p))
	if p.text = text; flaw != nil && !flaw.Doubt {
		return flaw.Text
	}
	return msg.Text{}
}

// asList takes a record's values as all that the field should hold.
func (m *merger) asList(values []value) []planned {
	var list []planned
	for _, v := range values {
		p := planned{text: v.text, attrs: m.validAttrs(v.attrs), from: -1}
		i := m.find(v.text, list)
		if i < 0 {
			if why := m.accept(&p); !why.IsZero() {
				m.leaveOut(v, why)
				continue
			}
			i = m.find(p.text, list)
		}
		switch {
		case i >= 0:
			attrs := slices.DeleteFunc(p.attrs, func(a book.Attribute) bool {
				return m.record.origin == fromCatalogue || catalog.OneLine(m.current[i].Attr(a.Name)) == a.Value
			})
			p = m.keep(i)
			p.attrs = attrs
		case p.text == "" || slices.ContainsFunc(list, func(other planned) bool { return other.text == p.text }):
			continue
		case m.room() >= 0 && len(list) >= m.room():
			m.leaveOut(v, msg.New("exchange.oneValue"))
			continue
		}
		list = append(list, p)
	}
	// A new value takes over a leftover item, so that the item's copies in other files follow it.
	next := 0
	for i := range list {
		for next < len(m.current) && slices.ContainsFunc(list, func(p planned) bool { return p.from == next }) {
			next++
		}
		if list[i].from < 0 && next < len(m.current) {
			list[i].from = next
		}
	}
	return list
}

func (m *merger) leaveOut(v value, why msg.Text) {
	if m.Section == catalog.Technical {
		m.Notes = append(m.Notes, msg.New("exchange.ownValue", "name", m.label(), "value", brief(v.text)))
		return
	}
	m.Notes = append(m.Notes, msg.New("exchange.leftOut", "name", m.label(), "value", brief(v.text), "cause", why.String()))
}

func (m *merger) validAttrs(attrs []book.Attribute) []book.Attribute {
	attrs = m.allowed(attrs)
	for i := range attrs {
		attrs[i].Value = catalog.OneLine(attrs[i].Value)
	}
	return slices.DeleteFunc(attrs, func(a book.Attribute) bool {
		flaw := m.state.Schema.JudgeAttr(m.Element, a.Name, a.Value)
		return flaw != nil && !flaw.Doubt
	})
}
