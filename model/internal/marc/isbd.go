package marc

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// abbreviations keep their full stop at the end of a value. Case matters: Ed and Al are names.
var abbreviations = strings.Fields(`ed eds edn rev enl abr corr repr vol vols no pt etc al inc co ltd Inc Co Corp Ltd Bros Dept
	Univ Assn Pub Jr Sr Dr Mr Mrs Ms St Prof éd Aufl Ausg überarb erw uppl utg udg opl oppl wyd vyd izd`)

// Unseparated takes off the mark that ISBD puts before the next part of a description, but no full stop.
func Unseparated(s string) string {
	return strings.TrimRight(strings.TrimSpace(s), " /:;=,،؛／：＝，")
}

// Bare takes off the punctuation that ISBD puts between the parts of a
// description. The full stop of an initial, an abbreviation or an ellipsis stays.
func Bare(s string) string {
	s = Unseparated(s)
	stem, stopped := strings.CutSuffix(s, ".")
	if !stopped || strings.HasSuffix(stem, "..") {
		return s
	}
	word := stem[strings.LastIndexAny(stem, " .-([")+1:]
	first, size := utf8.DecodeRuneInString(word)
	dotted := strings.HasSuffix(stem, "."+word) && len(word) <= 2
	if size == len(word) && unicode.IsUpper(first) || dotted && unicode.IsLetter(first) || slices.Contains(abbreviations, word) {
		return s
	}
	return strings.TrimSpace(stem)
}

var supplied = regexp.MustCompile(`^(?:\[([^\[\]]*)\]?|([^\[\]]*)\])$`)

// Unbracketed is Bare without the brackets around words that the cataloguer supplied.
func Unbracketed(s string) string {
	return supplied.ReplaceAllString(Bare(s), "$1$2")
}

// Titles returns the title of field 245 or 246, with its parts and its subtitle, and then the same in other languages.
// Inside a subfield an equals sign may be just that, so there it counts only before one of the known parallel titles,
// or in $b where it stands between a word and a capitalised one.
func (f Field) Titles(parallel ...string) []string {
	var titles []string
	var title string
	end := func() {
		// Before the stop that closes the field, a capital is far more often a letter or a numeral, as in Henry V, than an initial.
		if lastCapital.MatchString(title) {
			title = strings.TrimSuffix(title, ".")
		}
		if title = Bare(nonSorting.Replace(title)); title != "" {
			titles, title = append(titles, title), ""
		}
	}
	for _, s := range f.Subfields {
		text := strings.TrimSpace(s.Value)
		if s.Code == 'h' && text != "" && strings.ContainsAny(text[len(text)-1:], "=;") {
			title += " " + text[len(text)-1:]
		}
		if text == "" || !strings.ContainsRune("abnpks", rune(s.Code)) {
			continue
		}
		if strings.HasSuffix(title, "=") || s.Code == 'b' && text[0] == '=' {
			text = strings.TrimLeft(text, "= ")
			end()
		}
		parts := strings.Split(text, " = ")
		for i, part := range parts {
			switch {
			case i > 0 && (s.Code == 'b' && (len(titles) > 0 || betweenTitles.MatchString(parts[i-1]+"\x00"+part)) ||
				slices.ContainsFunc(parallel, func(p string) bool { return hasPrefixFold(part, p) })):
				end()
				title = joinTitle("", s.Code, part)
			case i > 0:
				title += " = " + part
			default:
				title = joinTitle(title, s.Code, part)
			}
		}
	}
	end()
	return titles
}

var (
	lastCapital   = regexp.MustCompile(`[^.] \p{Lu}\.$`)
	betweenTitles = regexp.MustCompile(`\pL{3}\x00\p{Lu}(?:\p{Ll}|['’ ]\pL)`)
)

func hasPrefixFold(text, prefix string) bool {
	return prefix != "" && strings.HasPrefix(strings.ToLower(text), strings.ToLower(prefix))
}

func joinTitle(title string, code byte, text string) string {
	switch {
	case title == "" && code == 'b':
		return strings.Replace(text, " : ", ": ", 1)
	case title == "":
		return text
	case code == 'b' && strings.HasSuffix(title, ";"): // a second work
		return title + " " + text
	case code == 'b':
		return Bare(title) + ": " + strings.TrimLeft(text, ": ")
	case strings.ContainsAny(title[len(title)-1:], ".,?!:"):
		return title + " " + text
	}
	return title + ". " + text
}

// Catalogues in German-speaking countries mark the words that a title is not sorted by.
var nonSorting = strings.NewReplacer("<<", "", ">>", "")

// Name returns the name in a field such as 100 or 710, without a person's dates.
func (f Field) Name() string {
	codes := "abc"
	switch {
	case strings.HasSuffix(f.Tag, "10"):
		codes = "abcdn"
	case strings.HasSuffix(f.Tag, "11"):
		codes = "acden"
	}
	return Bare(nonSorting.Replace(f.Text(codes)))
}

// Heading returns a subject heading with its subdivisions.
func (f Field) Heading() string {
	parts := []string{Bare(f.Text("abcdfklmnopqrst"))}
	for _, subdivision := range f.All("vxyz") {
		parts = append(parts, Bare(subdivision))
	}
	return strings.TrimPrefix(strings.Join(parts, " -- "), " -- ")
}
