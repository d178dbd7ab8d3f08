package lineedit

import (
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

func (e *Editor) summary(string) error {
	d := e.draft
	title := d.Value(catalog.Title)
	if title == "" {
		title = msg.T("line.empty")
	}
	e.say(msg.T("line.title", "title", title))
	if creators := d.Values(catalog.Creator); len(creators) > 0 {
		e.say(msg.N("line.by", len(creators), "first", creators[0]))
	}
	e.say(msg.T("line.standard", "standard", d.Book().Standard.String()))
	if profile := d.Schema().Profile; profile.Source != catalog.StandardProfile().Source {
		e.say(msg.T("line.profile", "profile", profile.Name))
	}
	if v := d.Book().Volume; v.Of > 1 {
		e.say(msg.T("line.volume", "number", strconv.Itoa(v.Number), "count", strconv.Itoa(v.Of)))
	}
	mandatory, _ := d.Completeness()
	e.say(msg.T("line.filled", "filled", strconv.Itoa(mandatory.Filled), "count", strconv.Itoa(mandatory.Of)))
	e.sayTally()
	e.sayVerdict()
	if d.Dirty() {
		e.say(msg.N("line.unsaved", len(d.Changes())))
	}
	return nil
}

func (e *Editor) sayTally() {
	e.say(msg.T("line.tally", "tally", check.Count(e.draft.Findings()).String()))
}

// list leaves out the empty optional fields, as the form does, unless all are asked for or a section is.
func (e *Editor) list(which string) error {
	d, listed := e.draft, false
	for _, section := range catalog.Sections() {
		chosen := strings.EqualFold(which, string(section)) || loose.Fold(which) == loose.Fold(section.Label())
		if which != "" && !chosen && !is(which, "word.all") {
			continue
		}
		headed := false
		for _, f := range d.Schema().Fields {
			items := d.Items(f)
			if f.Section != section || f.Hidden || len(items) == 0 && which == "" && !e.wanted(f) {
				continue
			}
			if !headed {
				e.say(msg.T("line.section", "section", section.Label()))
			}
			headed, listed = true, true
			if len(items) == 0 {
				e.sayEmpty(f)
			}
			for _, item := range items {
				e.sayItem(item)
			}
		}
	}
	others := d.Items(nil)
	switch {
	case is(which, "word.other") && len(others) == 0:
		e.say(msg.T("line.noOthers"))
	case which != "" && !is(which, "word.all") && !is(which, "word.other"):
		if !listed {
			return msg.Err("line.noSection", "word", which)
		}
	case len(others) > 0:
		e.say(msg.T("line.section", "section", msg.T("line.others")))
		for _, item := range others {
			e.sayItem(item)
		}
	}
	return nil
}

// wanted reports whether a finding asks for an empty field.
func (e *Editor) wanted(f *catalog.Field) bool {
	return slices.ContainsFunc(e.draft.Findings(), func(found check.Finding) bool { return found.Field == f })
}

func (e *Editor) sayEmpty(f *catalog.Field) {
	e.say(msg.T("line.emptyField", "field", f.Label(), "obligation", f.Marker()))
}

func (e *Editor) show(line string) error {
	s, rest, err := e.cutSubject("show", line)
	switch {
	case err != nil:
		return err
	case rest != "":
		_, _, err = e.draft.Resolve(line)
		return err
	case len(s.items) == 0 && s.field != nil:
		e.sayEmpty(s.field)
	case len(s.items) == 0:
		e.say(msg.T("place.empty", "field", s.name))
	}
	uid, _ := e.draft.UID()
	for _, item := range s.items {
		e.sayItem(item)
		if item.ID == uid.ID && len(e.kin(item)) > 1 {
			e.say(msg.T("line.isUnique"))
		}
		for _, attr := range item.Attrs {
			if attr.Name != "id" {
				e.say(msg.T("line.attr", "attribute", string(attr.Name), "value", attrValue(attr.Name, attr.Value)))
			}
		}
	}
	if s.field != nil {
		if measured, ok := e.draft.Measured(s.field); ok {
			e.say(msg.T("line.measured", "value", measured))
		}
	}
	for _, f := range e.findingsOf(s) {
		if f.Severity > check.Hint || len(s.items) > 0 {
			e.say(msg.T("line.fact", "name", f.Label(), "value", f.Text.String()))
		}
		e.sayFixes(f)
	}
	return nil
}

func (e *Editor) findingsOf(s subject) []check.Finding {
	return slices.DeleteFunc(slices.Clone(e.draft.Findings()), func(f check.Finding) bool {
		about := slices.ContainsFunc(s.items, func(item book.Item) bool { return item.ID == f.Item })
		return !about && (s.field == nil || f.Field != s.field)
	})
}
