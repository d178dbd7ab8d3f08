package catalog

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/private"
)

// profileVersion is the version of the file format that this release reads.
const profileVersion = 1

// profileFile is a profile as it is written.
type profileFile struct {
	Version   int
	Name      string
	Standards []string
	Fields    map[string]fieldRule
	gate.Tables
}

var standardNames = map[string][]Standard{
	"daisy2": {Daisy202}, "daisy3": {Z2002, Z2005}, "z2002": {Z2002}, "z2005": {Z2005}, "nimas": {NIMAS},
}

// mistake is something wrong with one setting of a profile.
type mistake struct {
	setting string
	text    msg.Text
}

func parseProfile(source string, text []byte, builtIn bool) (*Profile, error) {
	at := func(line int, problem string) error {
		return msg.Err("profile.mistake", "file", source, "line", strconv.Itoa(line), "problem", problem)
	}
	fail := func(problem msg.Text, key ...string) error { return at(lineOf(string(text), key), problem.String()) }

	// The version comes first: a later format may hold anything else.
	var head struct{ Version int }
	_, err := toml.Decode(string(text), &head)
	if err == nil && head.Version > profileVersion {
		return nil, fail(msg.New("profile.newer"), "version")
	}
	var file profileFile
	meta, err := toml.Decode(string(text), &file)
	if err != nil {
		return nil, at(describeTOMLError(err))
	}
	if file.Version < 1 {
		return nil, fail(msg.New("profile.noVersion"), "version")
	}
	if unknown := slices.DeleteFunc(meta.Undecoded(), isForGate); len(unknown) > 0 {
		return nil, fail(msg.New("profile.unknownSetting", "setting", unknown[0][len(unknown[0])-1]), unknown[0]...)
	}
	if strings.TrimSpace(file.Name) == "" {
		return nil, fail(msg.New("profile.noName"), "name")
	}
	p := &Profile{Name: OneLine(file.Name), Source: source, builtIn: builtIn}
	for _, name := range file.Standards {
		standards, ok := standardNames[strings.ToLower(name)]
		if !ok {
			return nil, fail(msg.New("profile.notOneOf", "value", name, "values", "daisy2, daisy3, z2002, z2005, nimas"), "standards")
		}
		p.standards = append(p.standards, standards...)
	}
	for _, heading := range headings(meta) {
		r := file.Fields[heading]
		if m := p.add(heading, r); m != nil {
			return nil, fail(m.text, "fields", heading, m.setting)
		}
	}
	for _, standard := range Standards() {
		p.schemas[standard] = sync.OnceValue(func() *Schema { return p.build(standard) })
	}
	asked, m := gate.Read(file.Tables, p.keyOf)
	if m != nil {
		return nil, fail(m.Text, m.Key...)
	}
	*private.Of(&p.profileGate) = *asked
	return p, nil
}

// isForGate reports whether a key is one that package gate reads, and finds the mistakes in.
func isForGate(key toml.Key) bool {
	return slices.Contains([]string{"rules", "audio", "files", "relations"}, strings.ToLower(key[0])) ||
		len(key) > 3 && strings.EqualFold(key[2], "attributes")
}

// keyOf returns the key of the field that a name stands for in any standard, or "".
func (p *Profile) keyOf(name string) string {
	for _, standard := range Standards() {
		if f := p.For(standard).Lookup(name); f != nil && p.Covers(standard) {
			return string(f.Key)
		}
	}
	return ""
}

// headings lists the names under [fields] in file order.
func headings(meta toml.MetaData) []string {
	var names []string
	for _, key := range meta.Keys() {
		if len(key) >= 2 && strings.EqualFold(key[0], "fields") && !slices.Contains(names, key[1]) {
			names = append(names, key[1])
		}
	}
	return names
}

func describeTOMLError(err error) (line int, problem string) {
	var syntax toml.ParseError
	if errors.As(err, &syntax) {
		return syntax.Position.Line, msg.T("profile.syntax", "cause", syntax.Message)
	}
	// The library words a value of the wrong type as: toml: line 3 (last key "a.b"): …
	_, rest, _ := strings.Cut(err.Error(), "line ")
	number, rest, _ := strings.Cut(rest, " ")
	line, _ = strconv.Atoi(number)
	_, rest, _ = strings.Cut(rest, `"`)
	key, _, _ := strings.Cut(rest, `")`)
	return max(line, 1), msg.T("profile.wrongType", "setting", withoutPrefix(key))
}

// lineOf returns the line on which a key, or as much of it as is there, is written. One of several
// tables of a name is followed by its number. The TOML library keeps positions to itself.
func lineOf(text string, key []string) int {
	squeeze := strings.NewReplacer(`"`, "", "'", "", " ", "", "\t", "").Replace
	wanted := strings.ToLower(squeeze(strings.Join(key, "."))) + "."
	line, longest, table, seen := 1, 0, "", map[string]int{}
	for i, written := range strings.Split(strings.ToLower(squeeze(text)), "\n") {
		var paths []string
		if heading, ok := strings.CutPrefix(written, "["); ok {
			heading, several := strings.CutPrefix(heading, "[")
			heading, _, _ = strings.Cut(heading, "]")
			table = heading + "."
			if paths = []string{table}; several {
				table += strconv.Itoa(seen[heading]) + "."
				paths = append(paths, table)
				seen[heading]++
			}
		} else if name, _, ok := strings.Cut(written, "="); ok {
			paths = []string{table + name + "."}
		}
		for _, path := range paths {
			if len(path) > longest && strings.HasPrefix(wanted, path) {
				line, longest = i+1, len(path)
			}
		}
	}
	return line
}
