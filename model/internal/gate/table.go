package gate

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
)

// reader keeps the first mistake, so that reading can go on without a test at each setting.
type reader struct {
	mistake *Mistake
	// field returns the key of the field that a name stands for, or "".
	field func(name string) string
}

// table is one table of a profile, as the TOML library gives it. The library's own decoding
// would put a mistake in one of several tables of a name on the line of the last.
type table struct {
	*reader
	key    []string
	values map[string]any
	// asked lists the settings that were looked for.
	asked []string
}

func (r *reader) table(value any, key ...string) *table {
	t := &table{reader: r, key: key}
	var ok bool
	if t.values, ok = value.(map[string]any); !ok && value != nil {
		t.fail("", msg.New("gate.notTable", "name", strings.Join(key, ".")))
	}
	return t
}

func (r *reader) tables(value any, key ...string) []*table {
	var all []*table
	add := func(one any) { all = append(all, r.table(one, append(slices.Clone(key), strconv.Itoa(len(all)))...)) }
	switch list := value.(type) {
	case nil:
	case []map[string]any:
		for _, one := range list {
			add(one)
		}
	case []any:
		for _, one := range list {
			add(one)
		}
	default:
		r.table(nil, key...).fail("", msg.New("gate.notTables", "name", strings.Join(key, ".")))
	}
	return all
}

// fail notes a mistake in a setting, or for "" in the table as a whole.
func (t *table) fail(setting string, text msg.Text) {
	if t.mistake == nil {
		t.mistake = &Mistake{append(slices.Clone(t.key), setting), text}
	}
}

func (t *table) get(setting string) any {
	t.asked = append(t.asked, setting)
	return t.values[setting]
}

func (t *table) settings() []string { return slices.Sorted(maps.Keys(t.values)) }

// end reports a setting that was not looked for.
func (t *table) end() {
	for _, setting := range t.settings() {
		if !slices.Contains(t.asked, setting) {
			t.fail(setting, msg.New("gate.unknownSetting", "setting", setting, "values", strings.Join(t.asked, ", ")))
		}
	}
}

// list takes a single value for a list of one. It is nil only if the setting is absent.
func (t *table) list(setting string) []any {
	switch value := t.get(setting).(type) {
	case nil:
		return nil
	case []any:
		return append([]any{}, value...)
	default:
		return []any{value}
	}
}

// filled is list for a setting that would refuse every book if it were empty.
func (t *table) filled(setting string) []any {
	list := t.list(setting)
	if list != nil && len(list) == 0 {
		t.fail(setting, msg.New("gate.emptyList", "setting", setting))
	}
	return list
}

// textsOf takes a whole number for its digits, as in is = 0.
func (t *table) textsOf(setting string, list []any) []string {
	var texts []string
	for _, value := range list {
		switch v := value.(type) {
		case string:
			if v = strings.TrimSpace(v); v == "" {
				t.fail(setting, msg.New("gate.emptyList", "setting", setting))
			}
			texts = append(texts, v)
		case int64:
			texts = append(texts, strconv.FormatInt(v, 10))
		default:
			t.fail(setting, msg.New("gate.notText", "setting", setting))
		}
	}
	return texts
}

func (t *table) texts(setting string) []string { return t.textsOf(setting, t.filled(setting)) }

func (t *table) text(setting string) string {
	texts := t.texts(setting)
	if len(texts) > 1 {
		t.fail(setting, msg.New("gate.oneValue", "setting", setting))
	}
	return strings.Join(texts, " ")
}

// oneOf returns the allowed word that a text is, in any case.
func oneOf[T ~string](t *table, setting, text string, allowed ...T) T {
	var words []string
	for _, word := range allowed {
		if words = append(words, string(word)); strings.EqualFold(text, string(word)) {
			return word
		}
	}
	if text != "" {
		t.fail(setting, msg.New("profile.notOneOf", "value", text, "values", strings.Join(words, ", ")))
	}
	return ""
}

// numbers takes bounds that catch the wrong unit, such as 44.1 for a rate in Hz.
func (t *table) numbers(setting string, least, most int) []int {
	var numbers []int
	for _, value := range t.filled(setting) {
		n, ok := value.(int64)
		if !ok || n < int64(least) || n > int64(most) {
			t.fail(setting, msg.New("gate.notNumber", "setting", setting, "least", strconv.Itoa(least), "most", strconv.Itoa(most)))
		}
		numbers = append(numbers, int(n))
	}
	return numbers
}

func (t *table) number(setting string, least, most, absent int) int {
	numbers := t.numbers(setting, least, most)
	if len(numbers) > 1 {
		t.fail(setting, msg.New("gate.oneValue", "setting", setting))
	}
	return append(numbers, absent)[0]
}

func (t *table) flag(setting string) bool {
	value := t.get(setting)
	set, ok := value.(bool)
	if !ok && value != nil {
		t.fail(setting, msg.New("gate.notFlag", "setting", setting))
	}
	return set
}

var (
	sizePattern = regexp.MustCompile(`^(\d{1,15}(?:\.\d+)?) *(?:([KMG])I?B|B|BYTES)$`)
	sizeUnits   = map[string]float64{"": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30}
)

// size reads "650 MB". A bare number is refused, since its unit would be a guess.
func (t *table) size(setting string) int64 {
	text := t.text(setting)
	if m := sizePattern.FindStringSubmatch(strings.ToUpper(text)); m != nil {
		n, _ := strconv.ParseFloat(m[1], 64)
		if n *= sizeUnits[m[2]]; n >= 1 && n < math.MaxInt64 {
			return int64(n)
		}
	}
	if text != "" {
		t.fail(setting, msg.New("gate.notSize", "value", text))
	}
	return 0
}

// nearest returns the name that a slip was likely meant for, or "".
func nearest(slip string, names []string) string {
	best, least := "", 3
	for _, name := range names {
		if d := loose.Distance([]rune(strings.ToLower(slip)), []rune(name)); d < least {
			best, least = name, d
		}
	}
	return best
}
