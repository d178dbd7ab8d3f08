package catalog

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/textfile"
)

var (
	addedKinds = []Kind{
		KindText, KindParagraph, KindDate, KindPeriod, KindLanguage, KindInteger, KindClock,
		KindISBN, KindISSN, KindDOI, KindURL, KindMediaType,
	}
	stamps     = []Stamp{CreatedBy, CreatedOn, ModifiedBy, ModifiedOn}
	dcElements = []string{
		"title", "creator", "subject", "description", "publisher", "contributor", "date", "type",
		"format", "identifier", "source", "language", "relation", "coverage", "rights",
	}
)

// add checks the rule under a heading and makes it part of the profile.
func (p *Profile) add(heading string, r fieldRule) *mistake {
	r.key, r.adds = Key(heading), true
	var known []*Field
	for _, e := range fieldEntries() {
		for _, standard := range Standards() {
			if f := e.fieldIn(standard); f != nil && f.answersTo(heading) {
				r.key, r.adds, known = f.Key, false, append(known, f)
			}
		}
	}
	for _, earlier := range p.rules {
		if earlier.key == r.key || earlier.adds && r.adds && strings.EqualFold(earlier.itemName(), r.itemName()) {
			return &mistake{"", msg.New("profile.twice", "field", heading)}
		}
	}
	for _, step := range []func() *mistake{
		r.checkWords,
		func() *mistake { return r.checkPlace(p, known) },
		func() *mistake { return r.readValues(p) },
		func() *mistake { return r.checkValues(known) },
		func() *mistake { return r.readAttributes(known) },
	} {
		if m := step(); m != nil {
			return m
		}
	}
	p.rules = append(p.rules, r)
	return nil
}

func (f *Field) answersTo(name string) bool {
	return foldName(name) == foldName(string(f.Key)) || foldName(name) == foldName(f.Name) || f.Key == Identifier && foldName(name) == UID
}

func oneOf[T ~string](setting string, value T, allowed []T) *mistake {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	names := make([]string, len(allowed))
	for i, a := range allowed {
		names[i] = string(a)
	}
	return &mistake{setting, msg.New("profile.notOneOf", "value", string(value), "values", strings.Join(names, ", "))}
}

func (r *fieldRule) checkWords() *mistake {
	r.obligation, _ = parseObligation(r.Obligation)
	mistakes := []*mistake{
		oneOf("obligation", strings.ToLower(r.Obligation), []string{"optional", "recommended", "conditional", "mandatory"}),
		oneOf("section", r.Section, Sections()),
		oneOf("kind", r.Kind, addedKinds),
		oneOf("stamp", r.Stamp, stamps),
		oneOf("codes", r.Codes, []string{"iso639-2/b"}),
	}
	if r.DC != nil {
		mistakes = append(mistakes, oneOf("dc", *r.DC, dcElements))
	}
	if i := slices.IndexFunc(mistakes, func(m *mistake) bool { return m != nil }); i >= 0 {
		return mistakes[i]
	}
	return nil
}

// checkPlace makes sure that a rule leaves books valid. known holds the field in each standard that has it.
func (r *fieldRule) checkPlace(p *Profile, known []*Field) *mistake {
	if !r.adds {
		switch {
		case r.Name != "":
			return &mistake{"name", msg.New("profile.standardField", "setting", "name")}
		case r.Kind != "" && known[0].Kind != KindText && known[0].Kind != KindSource && known[0].Kind != r.Kind:
			return &mistake{"kind", msg.New("profile.standardField", "setting", "kind")}
		case r.Obligation != "" && !slices.ContainsFunc(known, func(f *Field) bool { return f.Obligation <= r.obligation }):
			return &mistake{"obligation", msg.New("profile.loosens", "field", string(r.key))}
		}
		return nil
	}
	plain := StandardProfile().For(Daisy202)
	if meant, _ := plain.Suggest(string(r.key)); meant != nil && r.Label == "" && r.Name == "" && !strings.HasPrefix(string(r.key), "prod:") {
		return &mistake{"", msg.New("profile.misspelt", "field", string(r.key), "meant", string(meant.Key))}
	}
	name := r.itemName()
	packaged := StandardProfile().For(Z2005)
	if f := packaged.Named(name); f != nil {
		return &mistake{"name", msg.New("profile.takenName", "name", name, "field", string(f.Key))}
	}
	if !packaged.Permits(name, false) || p.Covers(Daisy202) && !plain.Permits(name, false) {
		return &mistake{"name", msg.New("profile.badName", "name", name)}
	}
	return nil
}

func (r *fieldRule) readValues(p *Profile) *mistake {
	// A value with stray spaces could never be matched, since values are tidied before they are judged.
	r.Fixed, r.Default = OneLine(r.Fixed), OneLine(r.Default)
	for i, value := range r.Values {
		r.Values[i] = OneLine(value)
	}
	r.Values = slices.DeleteFunc(r.Values, func(value string) bool { return value == "" })
	if r.Pattern != "" {
		_, err := regexp.Compile(r.Pattern)
		if err == nil {
			r.pattern, err = regexp.Compile("^(?:" + r.Pattern + ")$")
		}
		if err != nil {
			return &mistake{"pattern", msg.New("profile.badPattern", "cause", err.Error())}
		}
	}
	if r.ValuesFile == "" {
		return nil
	}
	file := r.ValuesFile
	if !filepath.IsAbs(file) {
		file = filepath.Join(filepath.Dir(p.Source), filepath.FromSlash(strings.ReplaceAll(file, `\`, "/")))
	}
	text, err := textfile.Read(file)
	if err != nil {
		return &mistake{"values_file", msg.Literal(err.Error())}
	}
	for line := range strings.Lines(string(text)) {
		if value := OneLine(line); value != "" && value[0] != '#' {
			r.Values = append(r.Values, value)
		}
	}
	if len(r.Values) == 0 {
		return &mistake{"values_file", msg.New("profile.noValues", "file", file)}
	}
	return nil
}

// checkValues refuses a listed, fixed or default value that the field itself would reject or respell in every standard.
func (r *fieldRule) checkValues(known []*Field) *mistake {
	if r.adds {
		known = []*Field{r.newField(Daisy202)}
	}
	kind := Field{Kind: cmp.Or(r.Kind, known[0].Kind), Values: r.Values}
	for _, value := range r.Values {
		if flaw := kind.judgeKind(value, ""); flaw != nil && (!flaw.Doubt || flaw.Certain) {
			if r.ValuesFile != "" {
				return &mistake{"values_file", flaw.Text}
			}
			return &mistake{"values", flaw.Text}
		}
	}
	for _, given := range [][2]string{{"fixed", r.Fixed}, {"default", r.Default}} {
		setting, value := given[0], given[1]
		if value == "" {
			continue
		}
		var flaw *Flaw
		for _, f := range known {
			amended := *f
			r.amend(&amended, "")
			if flaw = amended.Judge(value, ""); flaw == nil || flaw.Doubt {
				break
			}
		}
		if flaw != nil && (!flaw.Doubt || flaw.Certain) {
			return &mistake{setting, flaw.Text}
		}
	}
	return nil
}

// readAttributes refuses an attribute that the field can have in no standard, and a value that it cannot have.
func (r *fieldRule) readAttributes(known []*Field) *mistake {
	if r.adds {
		known = []*Field{r.newField(Z2005)}
	}
	allowed := slices.DeleteFunc([]string{"scheme", "role", "file-as", "event", "xml:lang", "id"}, func(attr string) bool {
		return !slices.ContainsFunc(known, func(f *Field) bool { return f.mayHave(attr) })
	})
	var m *gate.Mistake
	if r.demanded, m = gate.ReadAttributes(r.Attributes, allowed); m != nil {
		return &mistake{strings.Join(m.Key, "."), m.Text}
	}
	for _, a := range r.demanded {
		for _, value := range a.Values {
			// An NCC's scheme may be any text.
			if flaw := StandardProfile().For(Z2005).JudgeAttr(a.Name != "scheme", Attr(a.Name), value); flaw != nil {
				return &mistake{"attributes." + a.Name, flaw.Text}
			}
		}
	}
	return nil
}
