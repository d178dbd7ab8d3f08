package exchange

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sheet"
)

var (
	scientific  = regexp.MustCompile(`^\d(?:[.,](\d+))?E\+\d\d+$`)
	plainNumber = regexp.MustCompile(`^[+-]?\d+(?:[.,]\d+)?$`)
	wholeNumber = regexp.MustCompile(`^\d+$`)
	errorValue  = regexp.MustCompile(`^(#(NAME\?|REF!|VALUE!|DIV/0!|N/A|NUM!|NULL!|SPILL!)|#{4,}|Err:5\d\d)$`)
	shortClock  = regexp.MustCompile(`^\d\d:\d\d[.,]\d$`)
	clockShape  = regexp.MustCompile(`^\d+:\d\d(:\d\d)?$`)
	timeOfDay   = regexp.MustCompile(`^(?i)(\d\d?)(:\d\d:\d\d(?:[.,]\d+)?) ?([ap])\.? ?m\.?$`)
	amount      = regexp.MustCompile(`^(\p{Sc}?)(\(\d+\)|-?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:[eE]\+?\d+)?) ?(%?)$`)
	madeDate    = regexp.MustCompile(`^(\d+[-/.]\d+[-/.]\d+|\d\d?(-|\. )\pL{3,4}\.?(-\d\d)?|\pL{3,4}\.?[- ]\d\d)$`)
	digitRuns   = regexp.MustCompile(`\d+`)
	dateShape   = regexp.MustCompile(`^(\d{1,4}|\pL{3,9}\.?)([-/., ]+(\d{1,4}|\pL{3,9}\.?)){1,2}\.?$`)
)

// isRespelt reports whether a cell is what a spreadsheet program makes of the
// book's own value. Such a cell was not edited, or else the edit is lost in it.
func isRespelt(at destination, v value, current string) bool {
	cell := at.Clean(v.text)
	unprotected, _ := sheet.Unprotected(cell)
	switch {
	case strings.Contains(cell, "?") && cell == withQuestionMarks(current, cell):
		return true
	case unprotected == current || isMisread(unprotected, current) || v.stored != "" && at.Clean(v.stored) == current:
		return true
	case v.kind == sheet.Text:
		return false
	case v.kind == sheet.Failed || errorValue.MatchString(cell):
		return strings.IndexAny(current, "=+-@") == 0
	case cell == "TRUE" || cell == "FALSE":
		return strings.EqualFold(cell, current)
	case at.Kind == catalog.KindClock || clockShape.MatchString(current):
		return sameClock(cell, current)
	case at.Kind != catalog.KindDate && sameAmount(cell, current):
		return true
	case plainNumber.MatchString(current) && v.kind != sheet.Date && v.kind != sheet.Yearless:
		return sameNumber(cell, current) || at.Kind == catalog.KindText && len(dateNumbers(cell)) == 3 && sameParts(cell, current)
	case catalog.IsDate(current):
		return sameDate(v, cell, current)
	case at.Kind == catalog.KindDate && catalog.IsDate(cell): // a mended date
		return false
	}
	return (v.kind != sheet.Untyped || madeDate.MatchString(cell)) && sameParts(cell, current)
}

func sameNumber(cell, current string) bool {
	parse := func(text string) float64 {
		n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if err != nil {
			return math.NaN()
		}
		return n
	}
	if m := scientific.FindStringSubmatch(cell); m != nil {
		exponent, _ := strconv.Atoi(cell[strings.IndexByte(cell, '+')+1:])
		return math.Abs(parse(cell)-parse(current)) < math.Pow10(exponent-min(len(m[1]), 14))
	}
	if !plainNumber.MatchString(cell) {
		return false
	}
	// Digits past the fifteenth become zeros.
	if len(cell) > 15 && len(cell) == len(current) {
		return cell[:15] == current[:15] && strings.Trim(cell[15:], "0") == ""
	}
	// In some languages the point of 823.914, and in others the comma of 1,001, parts thousands.
	if at := len(current) - len(".000"); at > 0 && strings.ContainsAny(current[at:at+1], ".,") && cell == strings.TrimLeft(current[:at]+current[at+1:], "0") {
		return true
	}
	// A program drops zeros and signs. It adds none before a number, so such a cell was typed.
	return (len(cell) <= len(current) || cell == current+".0") && parse(cell) == parse(current)
}

// sameAmount overlooks the digit groups, decimals and sign that a program gives to 1,000, 50%, $5, 1e5 or (3).
func sameAmount(cell, current string) bool {
	parse := func(text string) (n float64, unit string, ok bool) {
		m := amount.FindStringSubmatch(text)
		if m == nil {
			return 0, "", false
		}
		n, err := strconv.ParseFloat(strings.NewReplacer(",", "", "(", "-", ")", "").Replace(m[2]), 64)
		return n, m[1] + m[3], err == nil
	}
	was, unit, ok := parse(current)
	is, cellUnit, parsed := parse(cell)
	return ok && parsed && !plainNumber.MatchString(current) && was == is && unit == cellUnit
}

// withoutHalfOfDay turns 12:00:06 AM into 0:00:06.
func withoutHalfOfDay(cell string) string {
	m := timeOfDay.FindStringSubmatch(cell)
	if m == nil {
		return cell
	}
	hours, _ := strconv.Atoi(m[1])
	if hours %= 12; strings.EqualFold(m[3], "p") {
		hours += 12
	}
	return strconv.Itoa(hours) + m[2]
}

// sameClock overlooks a time of day, lost decimals, and seconds added to what was taken for hours and minutes.
func sameClock(cell, current string) bool {
	cell = strings.Replace(withoutHalfOfDay(cell), ",", ".", 1)
	if strings.Count(current, ":") == 1 && strings.TrimLeft(cell, "0") == strings.TrimLeft(current, "0")+":00" {
		return true
	}
	was, ok := catalog.ParseClock(current)
	is, parsed := catalog.ParseClock(cell)
	if !ok || !parsed {
		return strings.TrimLeft(cell, "0") == strings.TrimLeft(current, "0")
	}
	if shortClock.MatchString(cell) { // Excel drops the hours of a time that has a fraction
		return was.Round(100*time.Millisecond)%time.Hour == is
	}
	_, decimals, _ := strings.Cut(cell, ".")
	unit := time.Second / time.Duration(math.Pow10(min(len(decimals), 9)))
	return was.Round(unit) == is || was.Truncate(unit) == is
}

// sameDate overlooks the order of the parts, a short year, a month's name, and the first of the month added to a year and month.
func sameDate(v value, cell, current string) bool {
	layout := time.DateOnly[:min(len(current), len(time.DateOnly))]
	day, err := time.Parse(layout, current)
	if err != nil || len(current) < len("2006-01") {
		return false
	}
	if date, ok := serialDate(cell); ok {
		return date == day.Format(time.DateOnly)
	}
	if catalog.IsDate(cell) {
		return v.kind == sheet.Date && cell == day.Format(time.DateOnly)
	}
	numbers := digitRuns.FindAllString(cell, -1)
	for i := range numbers {
		numbers[i] = strings.TrimLeft(numbers[i], "0")
	}
	written := strings.Join(numbers, " ")
	forms := []string{"1 2 2006", "2 1 2006", "1 2 06", "2 1 06", "2006 1 2"}
	if word := strings.Trim(digitRuns.ReplaceAllString(cell, ""), "-/. "); word != "" {
		// The catalogue knows the months in many languages.
		month, _ := (&catalog.Field{Kind: catalog.KindDate}).Accept(word+" "+current[:4], "")
		if forms = []string{"2 2006", "2 06"}; len(current) == len("2006-01") {
			forms = append(forms, "2006", "06")
		}
		if month != current[:7] {
			return false
		}
	}
	return dateShape.MatchString(cell) && slices.ContainsFunc(forms, func(form string) bool {
		return strings.TrimLeft(strings.ReplaceAll(day.Format(form), " 0", " "), "0") == written
	})
}

// sameParts reports whether a cell is the date that a program makes of text such as 9/11 or May 1945: the
// same numbers in any order, with a year or the first of the month added.
func sameParts(cell, current string) bool {
	is, was := dateNumbers(cell), dateNumbers(current)
	if len(was) < 2 || len(is) < 2 {
		return false
	}
	hadYear := slices.ContainsFunc(was, func(n int) bool { return n > 31 })
	for _, n := range was {
		i := slices.IndexFunc(is, func(m int) bool { return m == n || m%100 == n%100 && min(m, n) < 100 })
		if i < 0 {
			return false
		}
		is = slices.Delete(is, i, i+1)
	}
	return len(is) == 0 || is[0] == 1 || !hadYear && (is[0] > 31 || is[0] >= time.Now().Year()%100-1)
}

// dateNumbers returns the parts of something shaped like a date, with a month's name as its number.
func dateNumbers(text string) []int {
	if !dateShape.MatchString(text) {
		return nil
	}
	var numbers []int
	for _, part := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("-/., ", r) }) {
		if !wholeNumber.MatchString(part) {
			month, flaw := (&catalog.Field{Kind: catalog.KindDate}).Accept(part+" 2000", "")
			if part = strings.TrimPrefix(month, "2000-"); flaw != nil {
				return nil
			}
		}
		n, _ := strconv.Atoi(part)
		numbers = append(numbers, n)
	}
	return numbers
}
