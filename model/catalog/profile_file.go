package catalog

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"dtbmeta/internal/msg"
)

// profileVersion is the version of the file format that this release reads.
const profileVersion = 1

// profileFile is a profile as it is written.
type profileFile struct {
	Version   int
	Name      string
	Standards []string
	Fields    map[string]fieldRule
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
	if unknown := meta.Undecoded(); len(unknown) > 0 {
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
	return p, nil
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

// lineOf returns the line on which a key, or as much of it as is there, is written.
// The TOML library keeps positions to itself.
func lineOf(text string, key []string) int {
	squeeze := strings.NewReplacer(`"`, "", "'", "", " ", "", "\t", "").Replace
	wanted := squeeze(strings.Join(key, ".")) + "."
	line, longest, table := 1, 0, ""
	for i, written := range strings.Split(text, "\n") {
		var path string
		if heading, ok := strings.CutPrefix(squeeze(written), "["); ok {
			heading, _, _ = strings.Cut(heading, "]")
			table = heading + "."
			path = table
		} else if name, _, ok := strings.Cut(squeeze(written), "="); ok {
			path = table + name + "."
		}
		if len(path) > longest && strings.HasPrefix(wanted, path) {
			line, longest = i+1, len(path)
		}
	}
	return line
}
