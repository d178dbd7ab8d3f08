package msg_test

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"

	"dtbmeta/assets"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

type messages = map[string]*i18n.Message

func readLanguage(t *testing.T, folder string) messages {
	t.Helper()
	all := messages{}
	files, _ := fs.Glob(assets.Messages, path.Join("messages", folder, "*.toml"))
	for _, file := range files {
		part, err := msg.ReadFile(file)
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		for id, message := range part {
			if all[id] != nil {
				t.Errorf("%s: %q is in another file too", file, id)
			}
			all[id] = message
		}
	}
	return all
}

// source is everything that a translation must hold.
func source(t *testing.T) messages {
	t.Helper()
	all := readLanguage(t, "en")
	for id, text := range catalog.Translatable() {
		all[id] = &i18n.Message{Other: text}
	}
	return all
}

func eachTranslation(t *testing.T, test func(*testing.T, language.Tag, messages)) {
	t.Helper()
	folders, _ := fs.ReadDir(assets.Messages, "messages")
	if len(folders) < 2 {
		t.Fatal("there are no translations")
	}
	for _, folder := range folders {
		name := folder.Name()
		if name == "en" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			tag, err := language.Parse(name)
			if err != nil || tag.String() != name {
				t.Fatal("name the folder by its language code, as in de or pt-BR")
			}
			test(t, tag, readLanguage(t, name))
		})
	}
}

func use(t *testing.T, tag string) {
	t.Helper()
	t.Cleanup(func() { msg.Use("en") })
	msg.Use(tag)
}

var formNames = map[plural.Form]string{
	plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few", plural.Many: "many", plural.Other: "other",
}

// neededForms lists the plural forms that everyday counts take. The "many" of French and
// Spanish, which is for whole millions, is not among them: it falls back to "other".
func neededForms(tag language.Tag) []string {
	var names []string
	for n := range 200 {
		if name := formNames[plural.Cardinal.MatchPlural(tag, n, 0, 0, 0, 0)]; name != "other" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return append(names, "other")
}

func formsOf(m *i18n.Message) map[string]string {
	forms := map[string]string{"zero": m.Zero, "one": m.One, "two": m.Two, "few": m.Few, "many": m.Many, "other": m.Other}
	maps.DeleteFunc(forms, func(_, wording string) bool { return wording == "" })
	return forms
}

// englishFor returns the English that a form translates.
func englishFor(english *i18n.Message, form string) string {
	if form == "one" && english.One != "" {
		return english.One
	}
	return english.Other
}

var tomlEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// templateLine is a message as a line of TOML, in English but with the language's plural forms.
func templateLine(id string, english *i18n.Message, forms []string) string {
	if english.One == "" {
		return fmt.Sprintf(`"%s" = "%s"`, id, tomlEscapes.Replace(english.Other))
	}
	var parts []string
	for _, form := range forms {
		parts = append(parts, fmt.Sprintf(`%s = "%s"`, form, tomlEscapes.Replace(englishFor(english, form))))
	}
	return fmt.Sprintf(`"%s" = { %s }`, id, strings.Join(parts, ", "))
}

// placesFit reports whether a form has the English places. A "one" form may spell out its
// count, and may take the places of "other", since in some languages it also serves 21 or 101.
func placesFit(english *i18n.Message, form, wording string) bool {
	if form != "one" {
		return slices.Equal(msg.PlacesOf(wording), msg.PlacesOf(english.Other))
	}
	places := func(s string) []string { return msg.PlacesOf(strings.ReplaceAll(s, "{n}", "")) }
	return slices.Equal(places(wording), places(englishFor(english, form))) || slices.Equal(places(wording), places(english.Other))
}

func TestTranslationsHaveEveryMessage(t *testing.T) {
	english := source(t)
	eachTranslation(t, func(t *testing.T, tag language.Tag, translation messages) {
		forms := neededForms(tag)
		var lines []string
		for _, id := range slices.Sorted(maps.Keys(english)) {
			if translation[id] == nil {
				lines = append(lines, templateLine(id, english[id], forms))
			}
		}
		if len(lines) > 0 {
			t.Errorf("%d missing; paste these lines into the language's files and translate them:\n%s", len(lines), strings.Join(lines, "\n"))
		}
	})
}

func TestTranslationsFitTheEnglish(t *testing.T) {
	english := source(t)
	eachTranslation(t, func(t *testing.T, tag language.Tag, translation messages) {
		pluralForms := neededForms(tag)
		for _, id := range slices.Sorted(maps.Keys(translation)) {
			original, forms := english[id], formsOf(translation[id])
			if original == nil {
				t.Errorf("%q is not a message in English; remove it, or correct its id", id)
				continue
			}
			needed := []string{"other"}
			if original.One != "" {
				needed = pluralForms
			}
			for _, form := range needed {
				if forms[form] == "" {
					t.Errorf("%q has no text for the form %q", id, form)
				}
			}
			for form, wording := range forms {
				if !placesFit(original, form, wording) {
					t.Errorf("%q (%s) has the places %v, but English has %v", id, form, msg.PlacesOf(wording), msg.PlacesOf(englishFor(original, form)))
				}
			}
		}
	})
}

// The line editor and sheets find a field by its label.
func TestTranslatedLabelsDifferWithinAProfile(t *testing.T) {
	eachTranslation(t, func(t *testing.T, tag language.Tag, _ messages) {
		use(t, tag.String())
		for _, profile := range catalog.BuiltIn() {
			for _, standard := range catalog.Standards() {
				seen := map[string]bool{}
				for _, field := range profile.For(standard).Fields {
					label := strings.ToLower(field.Label())
					if seen[label] {
						t.Errorf("two fields of %s are labelled %q", profile.Name, field.Label())
					}
					seen[label] = true
				}
			}
		}
	})
}

func TestFrenchCounts(t *testing.T) {
	use(t, "fr")
	for n, want := range map[int]string{0: "0 erreur", 1: "1 erreur", 2: "2 erreurs", 1000000: "1000000 erreurs"} {
		if got := msg.N("tally.errors", n); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestUsePicksTheNearestLanguage(t *testing.T) {
	for tag, want := range map[string]string{"fr": "Erreur", "fr-CA": "Erreur", "de": "Error", "en-GB": "Error", "not a tag": "Error"} {
		use(t, "fr")
		msg.Use(tag)
		if got := msg.T("severity.error"); got != want {
			t.Errorf("%s: got %q, want %q", tag, got, want)
		}
	}
}

func TestUseFollowsTheSystem(t *testing.T) {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		t.Skip("the system's language does not come from the environment here")
	}
	t.Setenv("LANGUAGE", "")
	t.Setenv("LC_MESSAGES", "")
	for _, c := range []struct {
		lang, all string
		want      language.Tag
	}{
		{"fr_FR.UTF-8", "", language.French},
		{"de_DE.UTF-8", "", language.English},
		{"en_GB.UTF-8", "fr_CA.UTF-8", language.French},
		{"fr_FR.UTF-8", "C", language.English},
		{"", "", language.English},
	} {
		t.Setenv("LANG", c.lang)
		t.Setenv("LC_ALL", c.all)
		use(t, "")
		if got := msg.Language(); got != c.want {
			t.Errorf("LANG=%s LC_ALL=%s: got %s, want %s", c.lang, c.all, got, c.want)
		}
	}
}
