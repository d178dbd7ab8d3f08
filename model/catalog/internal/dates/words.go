package dates

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"dtbmeta/internal/loose"
)

//go:embed names.txt
var namesFile string

// name is what one language calls a month or a weekday.
type name struct {
	folded   string
	shortens bool
	// month is 1 to 12, or 0 for a weekday, which is counted from Sunday.
	month, weekday int
}

var names = sync.OnceValue(func() []name {
	all := []name{{folded: "sonnabend", weekday: 6}, {folded: "setiembre", month: 9}, {folded: "mrt", month: 3}, {folded: "mrz", month: 3}, {folded: "מרס", month: 3}}
	for line := range strings.Lines(namesFile) {
		language, rest, isData := strings.Cut(line, "\t")
		if !isData {
			continue
		}
		for i, forms := range strings.Fields(rest) {
			for form := range strings.SplitSeq(forms, ",") {
				n := name{folded: loose.Fold(form), shortens: strings.HasSuffix(language, "*"), month: i + 1}
				if i >= 12 {
					n.month, n.weekday = 0, i-12
				}
				all = append(all, n)
			}
		}
	}
	return all
})

// meanings returns the months and weekdays that a word may name. "mar" is March and Tuesday, and "listopada" is
// November in Poland and October in Croatia.
func meanings(word string) (months, weekdays []int) {
	// Hebrew writes "in March" as one word.
	folded, letters := loose.Fold(strings.TrimPrefix(word, "ב")), utf8.RuneCountInString(word)
	for _, n := range names() {
		short := n.shortens && strings.HasPrefix(n.folded, folded)
		switch {
		case n.month > 0 && (n.folded == folded || short && letters >= 3) && !slices.Contains(months, n.month):
			months = append(months, n.month)
		case n.month == 0 && (n.folded == folded || short && letters >= 2):
			weekdays = append(weekdays, n.weekday)
		}
	}
	return months, weekdays
}

var (
	// fillers say nothing of a date.
	fillers = strings.Fields("of de del di d feira kuuta gada m e г р года року година године dydd יום")
	// beforeDay and afterDay show that the number beside them is a day.
	beforeDay = strings.Fields("the le el den il am")
	afterDay  = strings.Fields("st nd rd th er re e ème eme ste te de a o º ª °")
	// units follow a number in Chinese, Japanese and Korean.
	units = map[rune]role{'年': year, '月': month, '日': day, '号': day, '년': year, '월': month, '일': day}
)
