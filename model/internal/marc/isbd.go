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

// Bare takes off the punctuation that ISBD puts between the parts of a
// description. The full stop of an initial, an abbreviation or an ellipsis stays.
func Bare(s string) string {
	s = strings.TrimRight(strings.TrimSpace(s), " /:;=,")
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

// Title joins the title proper, its parts and its subtitle from field 245 or 246.
func (f Field) Title() string {
	var title string
	for _, s := range f.Subfields {
		text := strings.TrimSpace(s.Value)
		switch {
		case text == "":
		case s.Code == 'h' && strings.ContainsAny(text[len(text)-1:], "=;"):
			title += " " + text[len(text)-1:]
		case !strings.ContainsRune("abnpks", rune(s.Code)):
		case title == "":
			title = text
		case s.Code == 'b' && (strings.HasSuffix(title, "=") || strings.HasSuffix(title, ";")):
			title += " " + text // a parallel title, or a second work
		case s.Code == 'b':
			title = Bare(title) + ": " + strings.TrimLeft(text, ": ")
		case strings.ContainsAny(title[len(title)-1:], ".,?!:"):
			title += " " + text
		default:
			title += ". " + text
		}
	}
	return Bare(nonSorting.Replace(title))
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
