package gate

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/audio"
	"dtbmeta/model/internal/charset"
)

// Tables are a profile's settings for its gate, as the TOML library gives them.
type Tables struct {
	Rules, Audio, Files, Relations any
}

// Read makes a gate of its settings. field returns the key of the field that a name stands for, or "".
func Read(tables Tables, field func(name string) string) (*Gate, *Mistake) {
	r := &reader{field: field}
	g := &Gate{
		Levels: readLevels(r.table(tables.Rules, "rules")),
		Audio:  readAudio(r.table(tables.Audio, "audio")),
		Files:  readFiles(r.table(tables.Files, "files")),
	}
	for _, t := range r.tables(tables.Relations, "relations") {
		g.Relations = append(g.Relations, readRelation(t))
	}
	return g, r.mistake
}

func readLevels(t *table) map[string]Level {
	levels := map[string]Level{}
	for _, name := range t.settings() {
		lowerable, known := rules[name]
		// A program that has no rules has nothing to hold their names against.
		if !known && len(rules) > 0 {
			if meant := nearest(name, slices.Sorted(maps.Keys(rules))); meant != "" {
				t.fail(name, msg.New("gate.misspeltRule", "rule", name, "meant", meant))
			}
			t.fail(name, msg.New("gate.unknownRule", "rule", name))
		}
		if levels[name] = oneOf(t, name, t.text(name), Error, Warning, Hint, Off); known && !lowerable && levels[name] != Error {
			t.fail(name, msg.New("gate.hidesError", "rule", name))
		}
	}
	return levels
}

func readAudio(t *table) Audio {
	const leastBitRate, mostBitRate = 4, 5000
	var a Audio
	for _, format := range t.texts("formats") {
		a.Formats = append(a.Formats, string(oneOf(t, "formats", format, audio.MP3, audio.MP2, audio.WAV, audio.MP4, audio.ThreeGP)))
	}
	a.SampleRates = t.numbers("sample_rates", 4000, 384000)
	a.Channels = t.numbers("channels", 1, 8)
	a.BitRates = t.numbers("bit_rates", leastBitRate, mostBitRate)
	a.MinBitRate = t.number("min_bit_rate", leastBitRate, mostBitRate, 0)
	a.MaxBitRate = t.number("max_bit_rate", max(leastBitRate, a.MinBitRate), mostBitRate, 0)
	a.ConstantBitRate = t.flag("constant_bit_rate")
	a.Tags = oneOf(t, "tags", t.text("tags"), Required, Forbidden)
	t.end()
	return a
}

func readFiles(t *table) Files {
	f := Files{Names: t.patterns("names", t.texts("names")), MaxSize: t.size("max_size")}
	if list := t.list("folders"); list != nil {
		f.Folders = append([]Template{}, t.patterns("folders", t.textsOf("folders", list))...)
	}
	if encodings := readEncodings(t); encodings != nil {
		f.Limits = []Limit{{Names: []Template{{{text: "*"}}}, Encodings: encodings, MaxCount: -1}}
	}
	for _, limit := range t.tables(t.get("limits"), "files", "limits") {
		f.Limits = append(f.Limits, readLimit(limit))
	}
	t.end()
	return f
}

func readLimit(t *table) Limit {
	const mostFiles = 1_000_000
	l := Limit{Names: t.patterns("names", t.texts("names")), Encodings: readEncodings(t), MaxSize: t.size("max_size")}
	l.MinCount = t.number("min_count", 0, mostFiles, 0)
	l.MaxCount = t.number("max_count", l.MinCount, mostFiles, -1)
	if t.end(); l.Names == nil || len(t.values) < 2 {
		t.fail("", msg.New("gate.idleLimit"))
	}
	return l
}

func readEncodings(t *table) []string {
	var encodings []string
	for _, label := range t.texts("encodings") {
		e, ok := charset.Lookup(label)
		if !ok {
			t.fail("encodings", msg.New("gate.unknownEncoding", "value", label))
		}
		encodings = append(encodings, e.Label())
	}
	return encodings
}

func readRelation(t *table) Relation {
	r := Relation{
		Field: t.subject("field", t.text("field")), Required: t.flag("required"), Equals: t.templates("equals", t.texts("equals")),
		When: t.subject("when", t.text("when")), Is: t.texts("is"), IsNot: t.texts("is_not"), Message: t.text("message"),
	}
	if pattern := t.text("matches"); pattern != "" {
		_, err := regexp.Compile(pattern)
		if err == nil {
			r.Matches, err = regexp.Compile("^(?:" + pattern + ")$")
		}
		if err != nil {
			t.fail("matches", msg.New("profile.badPattern", "cause", err.Error()))
		}
	}
	switch t.end(); {
	case r.Field == "" || !r.Required && r.Equals == nil:
		t.fail("", msg.New("gate.idleRelation"))
	case r.When == "" && (r.Is != nil || r.IsNot != nil || r.Matches != nil):
		t.fail("", msg.New("gate.noWhen"))
	}
	return r
}

// subject returns the key of a field, Folder or Volume.
func (t *table) subject(setting, name string) string {
	lower := strings.ToLower(name)
	if name == "" || lower == Folder || lower == Volume {
		return lower
	}
	key := t.field(name)
	if key == "" {
		t.fail(setting, msg.New("gate.unknownField", "field", name))
	}
	return key
}

// ReadAttributes reads a field's setting "attributes": names, or a table that gives each its values or true.
func ReadAttributes(value any, allowed []string) ([]Attribute, *Mistake) {
	const setting = "attributes"
	r := new(reader)
	t := r.table(map[string]any{setting: value})
	var attributes []Attribute
	if _, isTable := value.(map[string]any); !isTable {
		for _, name := range t.texts(setting) {
			attributes = append(attributes, Attribute{Name: oneOf(t, setting, name, allowed...)})
		}
		return attributes, r.mistake
	}
	t = r.table(value, setting)
	for _, name := range t.settings() {
		a := Attribute{Name: oneOf(t, name, name, allowed...)}
		if t.values[name] != true {
			a.Values = t.texts(name)
		}
		attributes = append(attributes, a)
	}
	return attributes, r.mistake
}
