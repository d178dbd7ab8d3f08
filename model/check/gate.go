package check

import (
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

func init() {
	for _, d := range rules {
		gate.DeclareRule(string(d.name), d.severity != Error || d.name.isProfilesOwn())
	}
}

// isProfilesOwn reports whether a rule finds only what a profile has asked for, and so no error of a standard.
func (r Rule) isProfilesOwn() bool {
	return strings.HasPrefix(string(r), "profile-") || r == Rule(catalog.NotPattern)
}

var severities = map[gate.Level]Severity{gate.Error: Error, gate.Warning: Warning, gate.Hint: Hint}

// Regrade gives findings the severities that a profile sets for their rules, and drops those that it turns off.
// An error of the standard stays an error. The slice is changed in place.
func Regrade(p *catalog.Profile, findings []Finding) []Finding {
	levels := private.Of(p).Levels
	if len(levels) == 0 {
		return findings
	}
	for i, f := range findings {
		if level, set := levels[string(f.Rule)]; set && (f.Severity != Error || f.Rule.isProfilesOwn()) {
			findings[i].Severity = severities[level]
		}
	}
	return slices.DeleteFunc(findings, func(f Finding) bool { return f.Severity == 0 })
}

// gate returns what the profile asks of this book, which is nothing if it does not accept the book's standard.
func (r *run) gate() *gate.Gate {
	if p := r.Schema.Profile; p.Covers(r.Book.Standard) {
		return private.Of(p)
	}
	return new(gate.Gate)
}

// spokenOf returns the items that a profile means by a field: of the identifiers, the unique one.
func (r *run) spokenOf(f *catalog.Field) []book.Item {
	if uid, ok := r.UID(); ok && !uid.Blank() && f != nil && f.Key == catalog.Identifier {
		return []book.Item{uid}
	}
	return r.filled(f)
}

// valuesOf returns the values of a field, gate.Folder or gate.Volume.
func (r *run) valuesOf(subject string) []string {
	switch l := r.Book.Location; {
	case subject == gate.Folder:
		return []string{store.FolderName(l.Root, l.Entry, l.Zip)}
	case subject == gate.Volume && r.Book.Volume.Of > 1:
		return []string{strconv.Itoa(r.Book.Volume.Number)}
	}
	var values []string
	for _, item := range r.spokenOf(r.Schema.Field(catalog.Key(subject))) {
		values = append(values, catalog.OneLine(item.Value))
	}
	return values
}

func (r *run) firstOf(subject string) string { return append(r.valuesOf(subject), "")[0] }

func checkDemandedAttributes(r *run) {
	for _, f := range r.Schema.Fields {
		for _, a := range *private.Of(f) {
			for _, item := range r.spokenOf(f) {
				r.demand(item, a)
			}
		}
	}
}

// demand offers no safe fix, since a scheme or a role is a claim about the value.
func (r *run) demand(item book.Item, a gate.Attribute) {
	attr := catalog.Attr(a.Name)
	has := catalog.OneLine(item.Attr(attr))
	if has != "" && (a.Values == nil || slices.Contains(a.Values, has)) {
		return
	}
	finding := r.at(item, "", msg.New("gate.noAttribute", "attribute", a.Name, "value", brief(item.Value)))
	if a.Values != nil {
		finding.Text = msg.New("gate.otherAttribute", "attribute", a.Name, "value", brief(item.Value), "allowed", msg.List(a.Values, 6))
	}
	for _, value := range a.Values[:min(len(a.Values), 3)] {
		// The package names its unique identifier by the id.
		if flaw := r.Schema.JudgeAttr(item.Element, attr, value); flaw == nil && a.Name != "id" {
			label := msg.New("gate.setAttribute", "attribute", a.Name, "value", value)
			finding.Fixes = append(finding.Fixes, Fix{Label: label, apply: func(s *book.State) { s.SetAttr(item.ID, attr, value) }})
		}
	}
	r.add(finding)
}

func checkRelations(r *run) {
	for _, relation := range r.gate().Relations {
		f := r.Schema.Field(catalog.Key(relation.Field))
		cause, holds := r.condition(relation)
		if !holds || f == nil && relation.Field != gate.Folder && relation.Field != gate.Volume {
			continue
		}
		var wanted []string
		for _, template := range relation.Equals {
			if value, ok := template.Fill(r.firstOf); ok {
				wanted = append(wanted, value)
			}
		}
		finding, values := Finding{Field: f}, r.valuesOf(relation.Field)
		switch {
		case values == nil && relation.Required:
			finding.Text = msg.New("gate.required")
			if relation.When != "" {
				finding.Text = msg.New("gate.requiredWhen", "other", r.labelOf(relation.When), "value", brief(cause))
			}
			if relation.Message != "" {
				finding.Text = msg.Literal(relation.Message)
			}
		case values == nil || wanted == nil || slices.ContainsFunc(values, func(value string) bool { return isAmong(f, value, wanted) }):
			continue
		case relation.Message != "":
			finding.Text = msg.New("gate.ownWords", "message", relation.Message, "value", brief(values[0]))
		default:
			finding.Text = msg.New("gate.unequal", "value", brief(values[0]), "allowed", brief(msg.List(wanted, 3)))
		}
		r.addRelation(finding, relation.Field, wanted)
	}
}

// addRelation offers no safe fix, since either side of a relation may be the wrong one.
func (r *run) addRelation(finding Finding, subject string, wanted []string) {
	f := finding.Field
	if f == nil {
		finding.Text = msg.New("gate.about", "subject", r.labelOf(subject), "text", finding.Text.String())
		r.add(finding)
		return
	}
	wanted = slices.DeleteFunc(wanted, func(value string) bool { return f.Judge(value, "") != nil })
	if items := r.spokenOf(f); len(items) > 0 {
		finding.Item, finding.Line, finding.Fixes = items[0].ID, items[0].Line, useValues(items[0].ID, wanted, false)
	} else if len(wanted) > 0 {
		finding.Fixes = []Fix{fill(f, false, wanted[0])}
	}
	r.add(finding)
}

// condition reports whether a relation applies, and the value that makes it do so.
func (r *run) condition(relation gate.Relation) (string, bool) {
	f := r.Schema.Field(catalog.Key(relation.When))
	for _, value := range r.valuesOf(relation.When) {
		if (relation.Is == nil || isAmong(f, value, relation.Is)) && !isAmong(f, value, relation.IsNot) &&
			(relation.Matches == nil || relation.Matches.MatchString(value)) {
			return value, true
		}
	}
	return "", relation.When == ""
}

func isAmong(f *catalog.Field, value string, values []string) bool {
	return slices.ContainsFunc(values, func(other string) bool { return f.Plain(other) == f.Plain(value) })
}

func (r *run) labelOf(subject string) string {
	if subject == gate.Volume {
		subject = string(catalog.SetInfo)
	}
	if f := r.Schema.Field(catalog.Key(subject)); f != nil {
		return f.Label()
	}
	if subject == gate.Folder {
		return msg.T("gate.folder")
	}
	return subject
}
