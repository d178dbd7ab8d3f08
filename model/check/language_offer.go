package check

import (
	"slices"

	"dtbmeta/model/catalog"
)

// textLanguageOffers puts first the language of the text, which is a guess and never safe. A mark
// that agrees stands for it, as it may have a region. Tools mark any text as English, so that mark alone is passed over.
func textLanguageOffers(f *catalog.Field, detected string, marks []string) []Fix {
	if i := slices.IndexFunc(marks, func(tag string) bool { return catalog.SameLanguage(tag, detected) }); i >= 0 {
		detected = marks[i]
	}
	offers := []string{detected}
	for _, tag := range append([]string{f.Default}, marks...) {
		if tag != "" && len(offers) < 3 && !slices.Contains(offers, tag) && (tag == f.Default || !catalog.SameLanguage(tag, "en")) {
			offers = append(offers, tag)
		}
	}
	fixes := make([]Fix, len(offers))
	for i, tag := range offers {
		fixes[i] = fill(f, false, tag)
	}
	return fixes
}
