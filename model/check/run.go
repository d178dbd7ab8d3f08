package check

import (
	"cmp"
	"maps"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Checker runs the rules on one book, and remembers what does not change between
// keystrokes. The zero Checker is ready.
type Checker struct {
	view    *book.View
	survey  *survey
	earlier bool
	ofFiles []Finding
}

// Check returns the findings of a state, the worst first and otherwise in the
// order of the form. Until the view has Contents, the other files are not judged.
func (c *Checker) Check(s *book.State, v *book.View) []Finding {
	r := newRun(s, v)
	if c.view != v || c.earlier != r.earlier {
		c.earlier = r.earlier
		r.apply(func(d definition) func(*run) { return d.files })
		c.view, c.survey, c.ofFiles, r.findings = v, surveyOf(s, v), r.findings, nil
	}
	r.survey = c.survey
	r.apply(func(d definition) func(*run) { return d.items })
	findings := r.findings
	findings = append(findings, c.ofFiles...)
	judgeWholeness(findings)
	r.judgeIdentifier(findings)
	findings = Regrade(s.Schema.Profile, findings)
	r.distrustGuesses(findings)
	place := func(f Finding) int {
		if f.Field == nil {
			return len(s.Schema.Fields)
		}
		return slices.Index(s.Schema.Fields, f.Field)
	}
	slices.SortStableFunc(findings, func(a, b Finding) int {
		if a.Severity != b.Severity {
			return cmp.Compare(b.Severity, a.Severity)
		}
		return place(a) - place(b)
	})
	return findings
}

// run is one pass of the rules.
type run struct {
	*book.State
	view   *book.View
	survey *survey
	// items holds the items that a save would write, by field; those of no field are under nil.
	items map[*catalog.Field][]book.Item
	// valued holds those of the items that are not blank.
	valued map[*catalog.Field][]book.Item
	// claims counts, once it is needed, the unknown items that were surely meant for each field.
	claims map[*catalog.Field]int
	// earlier is set while the book, as edited, is of DAISY 2.0 or 2.01.
	earlier  bool
	findings []Finding
}

func newRun(s *book.State, v *book.View) *run {
	r := &run{State: s, view: v, items: make(map[*catalog.Field][]book.Item, len(s.Items))}
	for _, item := range s.Items {
		if f := s.FieldOf(item); s.Kept(item) {
			r.items[f] = append(r.items[f], item)
		}
	}
	r.valued = maps.Clone(r.items)
	for f, items := range r.valued {
		if slices.ContainsFunc(items, book.Item.Blank) {
			r.valued[f] = slices.DeleteFunc(slices.Clone(items), book.Item.Blank)
		}
	}
	format, stated := r.first(catalog.Format)
	r.earlier = s.Book.Earlier && (!stated || catalog.IsEarlierFormat(format.Value))
	return r
}

// apply runs the function that pick takes from each rule, and gives its findings the name and severity that they leave unset.
func (r *run) apply(pick func(definition) func(*run)) {
	for _, d := range rules {
		find, first := pick(d), len(r.findings)
		if find == nil {
			continue
		}
		find(r)
		for i := first; i < len(r.findings); i++ {
			f := &r.findings[i]
			f.Rule = cmp.Or(f.Rule, d.name)
			own := f.Rule.definition()
			f.Severity, f.doubts = cmp.Or(f.Severity, own.severity), f.doubts|own.doubts
		}
	}
}

// filled returns a field's items that have a value. The field may be nil, if the standard lacks it.
func (r *run) filled(f *catalog.Field) []book.Item {
	if f == nil {
		return nil
	}
	return r.valued[f]
}

// first returns a field's first item that has a value, with that value tidied.
func (r *run) first(key catalog.Key) (book.Item, bool) {
	items := r.filled(r.Schema.Field(key))
	if len(items) == 0 {
		return book.Item{}, false
	}
	item := items[0]
	item.Value = catalog.OneLine(item.Value)
	return item, true
}

func (r *run) add(f Finding) {
	if f.Field != nil {
		f.Name = f.Field.Name
	}
	if f.File == "" {
		f.File = r.Book.ShortName(r.Book.Main)
	}
	r.findings = append(r.findings, f)
}

// at starts a finding about an item.
func (r *run) at(item book.Item, rule Rule, text msg.Text, fixes ...Fix) Finding {
	return Finding{Rule: rule, Text: text, Field: r.FieldOf(item), Name: item.Name, Item: item.ID, Line: item.Line, Fixes: fixes}
}

// spread is the places at which one fault repeats.
type spread struct {
	documents []*book.Document
	line      int
}

func (s *spread) note(d *book.Document, line int) {
	if len(s.documents) == 0 {
		s.line = line
	}
	if len(s.documents) == 0 || s.documents[len(s.documents)-1] != d {
		s.documents = append(s.documents, d)
	}
}

// files words a spread as "a.smil", or as "300 files (a.smil and others)".
func (r *run) files(s spread) string {
	return msg.N("check.files", len(s.documents), "first", r.Book.ShortName(s.documents[0]))
}

// across adds one finding for a fault, however many files have it.
func (r *run) across(s spread, f Finding) {
	f.Files = make([]string, len(s.documents))
	for i, d := range s.documents {
		f.Files[i] = r.Book.ShortName(d)
	}
	f.File, f.Line = f.Files[0], s.line
	r.add(f)
}

func brief(value string) string { return catalog.Brief(value) }
