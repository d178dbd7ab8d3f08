package catalog

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/text/language"

	"dtbmeta/internal/msg"
)

var tagShape = regexp.MustCompile(`^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*$`)

// libraryCodes are the ISO 639-2 codes whose form for libraries (B) is not their form for terminology (T).
var libraryCodes = map[string]string{
	"alb": "sq", "arm": "hy", "baq": "eu", "bur": "my", "chi": "zh", "cze": "cs", "dut": "nl", "fre": "fr",
	"geo": "ka", "ger": "de", "gre": "el", "ice": "is", "mac": "mk", "mao": "mi", "may": "ms", "per": "fa",
	"rum": "ro", "slo": "sk", "tib": "bo", "wel": "cy",
}

// withdrawn are codes that ISO 639 has replaced.
var withdrawn = map[string]string{"iw": "he", "in": "id", "ji": "yi", "jw": "jv", "scc": "sr", "scr": "hr"}

// shortestCode returns the code that DAISY wants for a language given by any ISO 639 code.
func shortestCode(code string) (string, bool) {
	code = strings.ToLower(code)
	if short, ok := libraryCodes[code]; ok {
		return short, true
	}
	// The library itself shortens some codes to withdrawn ones, such as heb to iw.
	base, err := language.ParseBase(code)
	return cmp.Or(withdrawn[code], withdrawn[base.String()], base.String()), err == nil || withdrawn[code] != ""
}

// Bibliographic returns the ISO 639-2/B code, as MARC has it, of a tag's language.
func Bibliographic(tag string) (string, bool) {
	if !tagShape.MatchString(tag) {
		return "", false
	}
	first, _, _ := strings.Cut(tag, "-")
	short, ok := shortestCode(first)
	if !ok {
		return "", false
	}
	for code, language := range libraryCodes {
		if language == short {
			return code, true
		}
	}
	return language.MustParseBase(short).ISO3(), true
}

// ReadLanguage returns the tag that a code or a name stands for, such as "de"
// for "ger" or "German", if there is just one.
func ReadLanguage(given string) (string, bool) {
	given = OneLine(given)
	flaw := judgeLanguage(given)
	switch {
	case flaw == nil:
		return given, true
	case flaw.Certain:
		return flaw.Instead[0], true
	}
	return "", false
}

// SameLanguage reports whether two tags name one language, whatever the region.
// Norwegian counts as Bokmål and Nynorsk do, and Chinese as Mandarin does.
func SameLanguage(a, b string) bool {
	family := func(tag string) string {
		first, _, _ := strings.Cut(strings.ReplaceAll(tag, "_", "-"), "-")
		short, known := shortestCode(first)
		switch {
		case !known || short == "und": // the library would take it for English
			return strings.ToLower(tag)
		case short == "nb" || short == "nn":
			return "no"
		}
		base, _ := language.All.Make(short).Base()
		return base.String()
	}
	return family(a) == family(b)
}

func judgeLanguage(value string) *Flaw {
	if tagShape.MatchString(value) {
		if flaw, known := judgeTag(value); known {
			return flaw
		}
	}
	flaw := &Flaw{Fault: BadLanguage, Text: msg.New("value.notLanguage", "value", Brief(value)), Unfinished: true}
	if tag, ok := guessLanguage(value); ok {
		return flaw.certainly(tag)
	}
	// People write the country for the language: jp, dk, cz.
	if region, err := language.ParseRegion(value); err == nil && len(value) == 2 && region.IsCountry() {
		if base, confidence := language.Make("und-" + region.String()).Base(); confidence != language.No {
			flaw.Instead = []string{base.String()}
		}
	}
	return flaw
}

// judgeTag judges a value with the shape of a tag. known is false when its first part is no language code.
func judgeTag(value string) (flaw *Flaw, known bool) {
	parts := strings.Split(value, "-")
	if len(parts) > 1 && (strings.EqualFold(parts[0], "x") || strings.EqualFold(parts[0], "i")) {
		return nil, true
	}
	short, ok := shortestCode(parts[0])
	if !ok {
		return nil, false
	}
	if !strings.EqualFold(short, parts[0]) {
		flaw = &Flaw{Fault: OddLanguage, Doubt: true, Text: msg.New("value.longCode", "value", parts[0], "code", short)}
	}
	parts[0] = short
	for i := 1; i < len(parts) && len(parts[i]) > 1; i++ {
		region, err := language.ParseRegion(parts[i])
		// Three letters may be a country's long code, as in en-USA, or a dialect, as in zh-yue.
		long := len(parts[i]) == 3 && err == nil && len(region.String()) == 2
		if len(parts[i]) != 2 && !long {
			continue
		}
		parts[i] = strings.ToUpper(parts[i])
		notRegion := msg.New("value.notRegion", "value", parts[i])
		switch {
		case long && region.IsCountry():
			parts[i], flaw = region.String(), &Flaw{Fault: OddLanguage, Doubt: true, Text: notRegion}
		case parts[i] == "UK":
			parts[i], flaw = "GB", &Flaw{Fault: OddLanguage, Doubt: true, Text: notRegion}
		case err != nil || !region.IsCountry():
			return &Flaw{Fault: BadLanguage, Text: notRegion, Instead: []string{short}}, true
		}
	}
	tag := strings.Join(parts, "-")
	if _, err := language.Raw.Parse(tag); err != nil {
		return nil, false
	}
	if flaw != nil {
		flaw.certainly(tag)
	}
	return flaw, true
}

// guessLanguage reads en_US, English, svenska, English (United States) and "en English".
func guessLanguage(value string) (string, bool) {
	if tag, ok := languageNamed(value); ok {
		return tag, true
	}
	asTag := func(text string) (string, bool) {
		if text = strings.ReplaceAll(text, "_", "-"); !tagShape.MatchString(text) {
			return "", false
		}
		flaw, known := judgeTag(text)
		switch {
		case !known || flaw != nil && !flaw.Certain:
			return "", false
		case flaw != nil:
			return flaw.Instead[0], true
		}
		tag, err := language.Raw.Parse(text)
		if err != nil {
			return "", false
		}
		flaw, known = judgeTag(tag.String())
		return tag.String(), known && flaw == nil
	}
	if tag, ok := asTag(value); ok {
		return tag, true
	}
	words := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(" ()[]:,;=", r) })
	for _, i := range []int{0, len(words) - 1} {
		if len(words) < 2 {
			break
		}
		rest := strings.Trim(strings.Join(words[:i], " ")+" "+strings.Join(words[i+1:], " "), " -–")
		tag, isTag := asTag(words[i])
		if named, ok := languageNamed(rest); isTag && ok && SameLanguage(tag, named) {
			return tag, true
		}
	}
	return "", false
}
