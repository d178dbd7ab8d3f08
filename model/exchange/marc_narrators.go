package exchange

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/marc"
)

var (
	readBy = regexp.MustCompile(`^(?i)(?:(?:read|narrated|performed|voiced|told) by|(?:narrator|reader)(?:s|\(s\))? ?[:,]|` +
		`(?:inläst|uppläst|läst|läses) av|(?:inläsare|uppläsare) ?:|(?:innlest|lest) av|(?:innleser|oppleser|indlæser|oplæser)e? ?:|(?:indlæst|læst|oplæst) af|lukijat? ?:|` +
		`(?:gelesen|gesprochen) von|sprecher(?:in|innen)? ?:|(?:texte (?:intégral )?)?(?:lu|narré|raconté) par|(?:narrat(?:eur|rice|ion)|lect(?:eur|rice))s? ?[:,]|` +
		`(?:leído|narrado|lido) por|(?:narrador|lector)(?:a|es)? ?[:,]|lett[oa] da|(?:voorgelezen|ingesproken|gelezen) door|stem ?:|czyta ?:?|čte|читает):? *`)
	readerAfter = regexp.MustCompile(`(?i),? +\(?(?:narrators?|readers?|sprecher(?:in)?|narrat(?:eur|rice)|narradora?|inläsare)\)?$`)
	conjunction = regexp.MustCompile(`,? (?:and|&|och|og|und|et|en|ja|и) `)
	byAuthor    = regexp.MustCompile(`^(?i)(?:the author|author|författaren|forfatteren|l['’]auteure?|(?:el autor|la autora))$`)
	particles   = strings.Fields("af al av bin da dal de del della den der des di do dos du e el la le ten ter van von y zu")
)

// narrators reads a note on who performs, which is free text. It takes what can only be names, and reports whether there were any.
func (m *marcReader) narrators(f marc.Field) bool {
	if slices.ContainsFunc(m.source.Fields, isNarrator) {
		return true
	}
	// Without words that say "read by", names are narrators only in a record of speech, and not if they are a cast.
	reading, found := (m.talking || isSpoken(m.source)) && f.Ind1 != '1', false
	for clause := range strings.SplitSeq(f.Text("a"), ";") {
		clause = marc.Bare(clause)
		list := readerAfter.ReplaceAllString(readBy.ReplaceAllString(clause, ""), "")
		reading = reading || list != clause
		list, _, _ = strings.Cut(list, " with ")
		names := namesIn(strings.TrimRight(list, ", "))
		if byAuthor.MatchString(list) && m.source.First("100").Name() != "" {
			names = []string{m.source.First("100").Name()}
		}
		// After a clause such as "music by", further names are not the readers'.
		if reading = reading && names != nil; reading {
			for _, name := range names {
				m.add(catalog.Narrator, name)
			}
			found = true
		}
	}
	return found
}

// namesIn splits a list of people, and returns nil if any part of it is not a name.
func namesIn(list string) []string {
	var names []string
	groups := conjunction.Split(list, -1)
	for _, group := range groups {
		// A comma may also turn one name round, and "y" may join two surnames.
		for _, separator := range []string{", ", " y "} {
			if parts := strings.Split(group, separator); !slices.ContainsFunc(parts, func(p string) bool { return !isFullName(p) }) {
				group = strings.Join(parts, "\n")
			}
		}
		for name := range strings.SplitSeq(group, "\n") {
			if !isName(name) || len(groups) > 1 && !strings.Contains(name, " ") {
				return nil
			}
			names = append(names, name)
		}
	}
	return names
}

func isFullName(text string) bool {
	return strings.Contains(text, " ") && !strings.HasSuffix(text, ".")
}

func isName(text string) bool {
	words := strings.Fields(text)
	return len(words) > 0 && len(words) <= 6 && !strings.ContainsAny(text, ":()[]0123456789") && !slices.ContainsFunc(words, func(word string) bool {
		initial, _ := utf8.DecodeRuneInString(word)
		return unicode.IsLower(initial) && !slices.Contains(particles, word) && !strings.ContainsFunc(word, unicode.IsUpper) || strings.EqualFold(word, "various")
	})
}
