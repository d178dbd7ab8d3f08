package catalog

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
)

// regional are the tags with a region that libraries commonly use.
var regional = strings.Fields(`en-GB en-US en-AU en-CA en-IE en-IN en-NZ en-ZA fr-FR fr-BE fr-CA fr-CH es-ES es-AR es-MX
	es-US de-DE de-AT de-CH pt-BR pt-PT nl-NL nl-BE sv-SE sv-FI it-IT it-CH nb-NO nn-NO da-DK fi-FI zh-CN zh-HK zh-TW`)

// namedLanguage is a tag with its searchable names.
type namedLanguage struct {
	tag   string
	names []string
}

var namedLanguages = sync.OnceValue(func() []namedLanguage {
	namers := []display.Namer{display.Self}
	for _, in := range []language.Tag{language.English, language.French, language.Spanish, language.German} {
		namers = append(namers, display.Languages(in))
	}
	var all []namedLanguage
	// The Unicode data lists these three under other codes.
	folded := []language.Base{language.MustParseBase("nb"), language.MustParseBase("tl"), language.MustParseBase("tw")}
	for _, base := range append(display.Values.BaseLanguages(), folded...) {
		code := base.String()
		if short, ok := shortestCode(code); !ok || short != code || code == "und" || code == "mo" || code == "sh" {
			continue
		}
		tag, entry := language.Raw.MustParse(code), namedLanguage{tag: code}
		for i, namer := range namers {
			// Self falls back to a related language's name, which would claim that name for the wrong code.
			if i == 0 && !slices.Contains(display.Supported.Tags(), tag) {
				continue
			}
			entry.names = append(entry.names, searchable(namer.Name(base)))
		}
		all = append(all, entry.amended())
	}
	for _, tag := range regional {
		all = append(all, namedLanguage{tag, []string{searchable(nameIn(language.English, tag)), searchable(namers[1].Name(language.Make(tag)))}})
	}
	return all
})

// amended corrects names that the Unicode data gives to two codes, or lacks.
func (l namedLanguage) amended() namedLanguage {
	switch l.tag {
	case "no":
		l.names = []string{"norwegian", "norsk", "norvegien", "noruego", "norwegisch"}
	case "nb":
		l.names = append(l.names, "bokmal", "norsk bokmal")
	case "nn":
		l.names = append(l.names, "nynorsk")
	case "tl":
		l.names = []string{"tagalog"}
	case "tw":
		l.names = []string{"twi"}
	case "es":
		l.names = append(l.names, "castellano")
	case "fa":
		l.names = append(l.names, "farsi")
	}
	return l
}

// searchable lowers case and drops accents and punctuation.
func searchable(name string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if unicode.IsPunct(r) {
			return ' '
		}
		return r
	}, loose.Fold(name))), " ")
}

// tagsByName holds "" for a name that two languages share.
var tagsByName = sync.OnceValue(func() map[string]string {
	tags := map[string]string{}
	for _, l := range namedLanguages() {
		for _, name := range l.names {
			if other, taken := tags[name]; !taken {
				tags[name] = l.tag
			} else if !strings.HasPrefix(l.tag+"-", other+"-") {
				tags[name] = ""
			}
		}
	}
	tags[""] = ""
	return tags
})

func languageNamed(name string) (string, bool) {
	tag := tagsByName()[searchable(name)]
	return tag, tag != ""
}

// LanguageName returns the name of a valid tag in the user's language, such as "English (United Kingdom)", or "".
func LanguageName(tag string) string {
	if judgeLanguage(tag) != nil {
		return ""
	}
	return nameIn(msg.Language(), tag)
}

func nameIn(in language.Tag, tag string) string {
	parsed, err := language.Raw.Parse(tag)
	namer := display.Languages(in)
	if err != nil || namer == nil {
		return ""
	}
	base, _, region := parsed.Raw()
	name := namer.Name(base)
	// The Unicode data calls these Bokmål, Filipino and Akan.
	switch base.String() {
	case "no":
		name = msg.T("language.norwegian")
	case "tl":
		name = msg.T("language.tagalog")
	case "tw":
		name = msg.T("language.twi")
	}
	if place := display.Regions(in).Name(region); name != "" && region.IsCountry() && place != "" {
		return name + " (" + place + ")"
	}
	return name
}

// SearchLanguages returns up to limit languages whose code or name starts with or holds the query, best first.
func SearchLanguages(query string, limit int) []Choice {
	code, words := strings.ToLower(OneLine(query)), searchable(query)
	var ranked [4][]string
	if tag, ok := ReadLanguage(query); ok {
		ranked[0] = []string{language.Raw.Make(tag).String()}
	}
	for _, l := range namedLanguages() {
		starts := func(name string) bool { return strings.HasPrefix(name, words) }
		holds := func(name string) bool { return strings.Contains(name, " "+words) }
		switch common := len(l.tag) != 3; {
		case slices.Contains(ranked[0], l.tag):
		case common && (slices.ContainsFunc(l.names, starts) || strings.HasPrefix(strings.ToLower(l.tag), code)):
			ranked[1] = append(ranked[1], l.tag)
		case slices.ContainsFunc(l.names, starts):
			ranked[2] = append(ranked[2], l.tag)
		case slices.ContainsFunc(l.names, holds):
			ranked[3] = append(ranked[3], l.tag)
		}
	}
	var choices []Choice
	for _, tag := range slices.Concat(ranked[:]...) {
		if name := nameIn(msg.Language(), tag); name != "" {
			choices = append(choices, Choice{tag, name})
		}
		if len(choices) == limit {
			break
		}
	}
	return choices
}
