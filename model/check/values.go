package check

import (
	"slices"
	"strings"
	"unicode"

	"dtbmeta/internal/invisible"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
)

func checkValues(r *run) {
	for _, f := range r.Schema.Fields {
		for _, item := range r.filled(f) {
			r.spacing(f, item)
			if !r.damage(item) {
				r.value(f, item)
			}
		}
	}
	for _, item := range r.items[nil] {
		r.controls(item)
		r.damage(item)
	}
}

func (r *run) value(f *catalog.Field, item book.Item) {
	value := f.Clean(item.Value)
	flaw := f.Judge(value, item.Attr(catalog.AttrScheme))
	// A placeholder for a mandatory date, or against a profile's list, is an error like any other.
	strict := flaw != nil && !flaw.Doubt && (f.Obligation == catalog.Mandatory || f.Section == catalog.Technical ||
		flaw.Fault == catalog.NotInList || flaw.Fault == catalog.NotPattern)
	if !strict && len(f.Values) == 0 && isPlaceholder(f, value) {
		r.placeholder(f, item, value)
		return
	}
	if flaw == nil {
		return
	}
	finding := r.flawed(item, flaw)
	if !r.heldBack(f) {
		finding.Fixes = useValues(item.ID, flaw.Instead, flaw.Certain)
	}
	if m, ok := r.measure(f); ok && !flaw.Certain && len(f.Values) != 1 {
		finding.Fixes = useValues(item.ID, m.values, m.sure)
		finding = finding.resting(r.restsOn(f.Key, value), value)
	}
	r.add(finding)
}

func (r *run) flawed(item book.Item, flaw *catalog.Flaw) Finding {
	finding := r.at(item, Rule(flaw.Fault), flaw.Text).as(Error)
	finding.Unfinished = flaw.Unfinished
	if flaw.Doubt {
		finding.Severity = Warning
	}
	return finding
}

var placeholders = strings.Split("unknown|n/a|n.a.|n.a|not available|not applicable|not set|none|null|nil|undefined|tbd|tba|todo|"+
	"untitled|no title|default|placeholder|test|xxx|xxxx|okänd|ukjent|ukendt|tuntematon|unbekannt|onbekend|inconnu|desconocido|s.n.|s.d.|n.d.", "|")

// isPlaceholder also catches the field's own name, which some tools put in as a prompt.
func isPlaceholder(f *catalog.Field, value string) bool {
	if len(value) > 32 {
		return false
	}
	word := strings.ToLower(strings.Trim(value, "[]()<> "))
	own := strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(word, "book "), "unknown "), " name")
	return strings.Trim(word, "-–—_.?*") == "" || slices.Contains(placeholders, word) ||
		strings.EqualFold(own, string(f.Key)) || own == "author" && f.Key == catalog.Creator || own == "uid" && f.Key == catalog.Identifier
}

func (r *run) placeholder(f *catalog.Field, item book.Item, value string) {
	if f.Key == catalog.Creator && strings.EqualFold(value, "unknown") {
		r.add(r.at(item, "placeholder", msg.New("check.unknownCreator", "value", value)).as(Hint))
		return
	}
	finding := r.at(item, "placeholder", msg.New("check.placeholder", "value", value))
	if f.Obligation < catalog.Mandatory {
		finding.Fixes = []Fix{removeItem(item.ID)}
	}
	r.add(finding)
}

// spacing leaves no-break spaces within a value alone, since French typography wants them.
func (r *run) spacing(f *catalog.Field, item book.Item) {
	if r.controls(item) || catalog.OneLine(item.Value) == item.Value {
		return
	}
	tidy := strings.TrimSpace(item.Value)
	if f.Kind != catalog.KindParagraph {
		tidy = strings.Join(strings.FieldsFunc(tidy, func(c rune) bool { return c <= ' ' }), " ")
	}
	if tidy == item.Value {
		return
	}
	severity := Warning
	breaksLine := item.Element && f.Obligation == catalog.Mandatory && strings.Contains(strings.TrimSpace(item.Value), "\n")
	if breaksLine || f.Kind == catalog.KindDate && !item.Element {
		severity = Error
	}
	r.add(r.at(item, "white-space", msg.New("check.space", "value", invisible.Excerpt(item.Value)), tidyTo(item.ID, tidy)).as(severity))
}

func tidyTo(id book.ItemID, value string) Fix {
	fix := useValue(id, value, true)
	fix.Label = msg.New("fix.tidy")
	return fix
}

// controls passes over the C1 characters of mojibake, which damage reports and can reverse.
func (r *run) controls(item book.Item) bool {
	stray := func(c rune) bool { return !catalog.Printable(c) && !unicode.IsSpace(c) }
	if !strings.ContainsFunc(item.Value, stray) {
		return false
	}
	if charset.Unmangle(item.Value) != item.Value {
		return true
	}
	severity := Warning
	if strings.ContainsFunc(item.Value, func(c rune) bool { return c < ' ' && stray(c) }) {
		severity = Error
	}
	clean := r.FieldOf(item).Clean(item.Value)
	fix := tidyTo(item.ID, clean)
	// C1 characters may be punctuation that was misread, and the last characters of a value are its content.
	fix.Safe = clean != "" && !strings.ContainsFunc(item.Value, func(c rune) bool { return c >= 0x80 && c <= 0x9F })
	r.add(r.at(item, "control-character", msg.New("check.control", "value", invisible.Excerpt(item.Value)), fix).as(severity))
	return true
}
