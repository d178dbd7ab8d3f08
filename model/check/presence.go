package check

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
)

func checkProfile(r *run) {
	if p := r.Schema.Profile; !p.Covers(r.Book.Standard) {
		text := msg.New("check.profile", "profile", p.Name, "standard", r.Book.Standard.String())
		r.add(Finding{Rule: "profile-standard", Text: text, Field: r.Schema.Field(catalog.Format)})
	}
}

func checkPresence(r *run) {
	for _, f := range r.Schema.Fields {
		if filled := r.filled(f); len(filled) == 0 {
			r.absent(f)
		} else if len(r.items[f]) > 1 {
			r.repeats(f, filled)
		}
	}
}

func (r *run) absent(f *catalog.Field) {
	finding := Finding{Field: f}
	if blank := r.items[f]; len(blank) > 0 {
		finding.Item, finding.Line = blank[0].ID, blank[0].Line
	}
	switch obligation := r.obligation(f); {
	case f.Stamp != "":
		return // the next save fills it
	case obligation == catalog.Mandatory:
		finding.Rule, finding.Text = "field-missing", msg.New("check.missing")
	case obligation == catalog.Conditional:
		finding.Rule, finding.Severity, finding.Text = "field-missing", Warning, msg.New("check.missingIfKnown")
	case finding.Item != 0 && !isProse(f):
		finding.Rule, finding.Text = "value-empty", msg.New("check.empty")
	case obligation == catalog.Recommended && !f.Hidden:
		finding.Rule, finding.Text = "field-recommended", msg.New("check.recommended")
	default:
		return
	}
	// Safe fixes mend faults: they do not add what is merely recommended.
	finding.Fixes = r.offers(f, finding.Rule != "field-recommended")
	if _, measured := r.measure(f); measured && len(f.Values) != 1 {
		finding.rests = measuresOf(f.Key)
	}
	if finding.Rule == "value-empty" {
		finding.Fixes = append(finding.Fixes, removeItem(finding.Item))
	}
	r.add(finding)
}

// isProse reports whether a field takes any text, so that an empty item breaks nothing.
func isProse(f *catalog.Field) bool {
	return f.Kind == catalog.KindText || f.Kind == catalog.KindParagraph || f.Kind == catalog.KindSource
}

// obligation settles a field's condition as far as the book shows it.
func (r *run) obligation(f *catalog.Field) catalog.Obligation {
	count, counted := r.Book.Navigation.Count(f.Key)
	switch {
	case f.Key == catalog.AudioFormat && f.Obligation == catalog.Recommended && (r.view.Contents == nil || !r.view.Contents.Media.Audio):
		return catalog.Optional
	case f.Obligation != catalog.Conditional || f.IfKnown():
		return f.Obligation
	case counted && count > 0, f.Key == catalog.SetInfo && r.Book.Volume.Linked:
		return catalog.Mandatory
	case f.Key == catalog.SetInfo:
		return catalog.Recommended
	}
	return catalog.Optional
}

// offers lists the values that a field with none could be given.
func (r *run) offers(f *catalog.Field, mayBeSafe bool) []Fix {
	if r.heldBack(f) {
		return nil
	}
	if len(f.Values) == 1 {
		return []Fix{fill(f, mayBeSafe && (!r.earlier || f.Key != catalog.Format), f.Values[0])}
	}
	var values []string
	m, measured := r.measure(f)
	switch {
	case measured && f.Key == catalog.AudioFormat:
		return []Fix{fill(f, mayBeSafe, r.view.Contents.Media.AudioFormats...)}
	case measured && m.sure && len(m.values) == 1:
		return []Fix{fill(f, mayBeSafe, m.values[0])}
	case measured:
		values = m.values
	case f.Key == catalog.SetInfo && !r.Book.Volume.Linked:
		values = []string{"1 of 1"}
	case f.Key == catalog.Language:
		values = r.survey.languageTags()
		if c := r.view.Contents; c != nil && private.Of(c).TextLanguage != "" {
			return textLanguageOffers(f, private.Of(c).TextLanguage, values)
		}
	}
	for _, c := range r.view.Copies {
		if value := f.Clean(c.Value); c.Field == f && c.Binding && value != "" && !isPlaceholder(f, value) && f.Judge(value, "") == nil {
			values = append(values, value)
		}
	}
	if f.Default != "" {
		values = slices.Insert(values, 0, f.Default)
	}
	var fixes []Fix
	for i, value := range values {
		if len(fixes) < 3 && !slices.Contains(values[:i], value) {
			fixes = append(fixes, fill(f, false, value))
		}
	}
	return fixes
}

func (r *run) repeats(f *catalog.Field, filled []book.Item) {
	// Of two equal identifiers, the one to remove is not the unique one.
	if f.Key == catalog.Identifier {
		uid, _ := r.UID()
		if i := slices.IndexFunc(filled, func(item book.Item) bool { return item.ID == uid.ID }); i > 0 {
			filled = slices.Concat(filled[i:i+1], filled[:i], filled[i+1:])
		}
	}
	type identity struct{ value, role, event, lang string }
	seen := make(map[identity]bool, len(filled))
	for i, item := range filled {
		id := identity{catalog.OneLine(item.Value), item.Attr(catalog.AttrRole), item.Attr(catalog.AttrEvent), item.Attr(catalog.AttrLang)}
		if i > 0 && !f.Repeats {
			r.add(r.at(item, "field-repeated", msg.New("check.repeated", "value", brief(item.Value)), removeItem(item.ID)))
		} else if seen[id] {
			r.add(r.at(item, "value-duplicate", msg.New("check.duplicate", "value", brief(item.Value)), removeItem(item.ID)))
		}
		seen[id] = true
	}
	for _, item := range r.items[f] {
		if item.Blank() {
			r.add(r.at(item, "value-empty", msg.New("check.empty"), removeItem(item.ID)))
		}
	}
}
