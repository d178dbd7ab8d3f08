package exchange

import (
	"regexp"
	"slices"
	"strings"

	"dtbmeta/model/internal/marc"
)

var (
	daisyNamed = regexp.MustCompile(`(?i)\b(daisy|z39\.86|nimas)\b`)
	// In a note the word must be the format's, since Daisy is also a name.
	daisyFormat  = regexp.MustCompile(`\bDAISY\b|(?i:\bdaisy[- ]?(?:[23]\b|format|book|bok|bog|buch|hörbuch|cd|rom|lydb|talking|audio)|\b(?:format|formato|livre) daisy\b|\bz39\.86\b|\bdigital (?:talking book|talbok)\b)`)
	elsewhere    = regexp.MustCompile(`(?i)(?:^|\PL)(also|auch|aussi|également|también|även|också|finns|også|ook|myös)(?:\PL|$)`)
	daisyGenre   = regexp.MustCompile(`(?i)\bdaisy\b|^talb(?:ok|öcker)`)
	talkingGenre = regexp.MustCompile(`(?i)talking books?|livres? parlés?|libros? hablados?|blindenhörbuch`)
)

// isSpoken reports whether a record's codes say speech.
func isSpoken(r marc.Record) bool {
	return r.Type() == 'i' || slices.ContainsFunc(r.Fields, func(f marc.Field) bool {
		return f.Tag == "006" && strings.HasPrefix(f.Value, "i") || f.Tag == "336" && (f.Text("b") == "spw" || strings.EqualFold(f.Text("a"), "spoken word"))
	})
}

// describesTalkingBook reports whether a record is of a DAISY book, and not of its source. No one code means
// DAISY, and a trade audiobook has the same ones, so the codes only say which words can be believed.
func describesTalkingBook(r marc.Record) bool {
	coded := isSpoken(r) || r.Type() == 'm' || slices.ContainsFunc(r.Fields, func(f marc.Field) bool {
		return f.Tag == "007" && (strings.HasPrefix(f.Value, "s") || strings.HasPrefix(f.Value, "c"))
	})
	hasOriginal := slices.ContainsFunc(r.Fields, func(f marc.Field) bool {
		return f.Tag == "534" || isPrintVersion(f) || readFrom.MatchString(f.Text("a"))
	})
	return slices.ContainsFunc(r.Fields, func(f marc.Field) bool {
		switch f.Tag {
		case "245":
			return daisyNamed.MatchString(f.Text("h"))
		case "300", "347", "538":
			return daisyNamed.MatchString(f.Text("ab"))
		case "020":
			return coded && daisyNamed.MatchString(f.Text("qc"))
		case "250", "340", "341", "344", "500", "516", "532":
			return coded && daisyFormat.MatchString(f.Text("ab")) && !elsewhere.MatchString(f.Text("ab"))
		case "655":
			return coded && (daisyGenre.MatchString(f.Text("a")) || hasOriginal && talkingGenre.MatchString(f.Text("a")))
		}
		return false
	})
}

// readFrom opens a general note that gives the print edition's imprint, as Swedish records have it.
var readFrom = regexp.MustCompile(`^(?i)(?:inläst ur|innlest fra|indlæst efter|recorded from|recording of|originally published): *`)

var printWord = regexp.MustCompile(`(?i)print|druck|imprim|impres|tryck|trykt|original|papier`)

func isPrintVersion(f marc.Field) bool {
	return f.Tag == "776" && (f.Text("c") == "" && f.Text("i") == "" || printWord.MatchString(f.Text("icn")))
}
