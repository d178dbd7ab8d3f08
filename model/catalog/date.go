package catalog

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/width"

	"dtbmeta/internal/msg"
)

var (
	unfinishedDate = regexp.MustCompile(`^(\d{1,3}|\d{4}-[01]?|\d{4}-\d\d-[0-3]?)$`)
	timeOfDay      = regexp.MustCompile(`(?i)(?:T|,? +)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? *(?:[ap]m)? *(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$`)
	datePart       = regexp.MustCompile(`\d+|[\pL\pM]+`)
	markedYear     = regexp.MustCompile(`^\W*(?:c|p|ca\.?|cop\.?)? *(\d{4})\W*$`)
)

// isoDate reads YYYY, YYYY-MM or YYYY-MM-DD. An absent month or day is -1.
func isoDate(value string) (year, month, day int, ok bool) {
	parts := [3]int{-1, -1, -1}
	if len(value) != 4 && len(value) != 7 && len(value) != 10 {
		return 0, 0, 0, false
	}
	for i, text := range strings.SplitN(value, "-", 3) {
		if !isDigits(text) || i == 0 && len(text) != 4 || i > 0 && len(text) != 2 {
			return 0, 0, 0, false
		}
		parts[i], _ = strconv.Atoi(text)
	}
	return parts[0], parts[1], parts[2], true
}

func isDigits(text string) bool {
	return text != "" && strings.Trim(text, "0123456789") == ""
}

func daysIn(year, month int) int {
	return time.Date(year, time.Month(month)+1, 0, 0, 0, 0, 0, time.UTC).Day()
}

// IsDate reports whether a value is a real date in one of the three forms that DAISY allows.
func IsDate(value string) bool {
	year, month, day, ok := isoDate(value)
	return ok && year > 0 && (month < 0 || month >= 1 && month <= 12 && day != 0 && day <= daysIn(year, month))
}

func judgeDate(value string) *Flaw {
	year, month, day, shaped := isoDate(value)
	flaw := &Flaw{Fault: BadDate}
	switch {
	case IsDate(value) && (year < 1000 || year > time.Now().Year()+1):
		return &Flaw{Fault: UnlikelyDate, Doubt: true, Text: msg.New("value.unlikelyYear", "year", value[:4])}
	case IsDate(value):
		return nil
	case shaped && year == 0:
		flaw.Text = msg.New("value.noYear")
	case shaped && (month < 1 || month > 12):
		flaw.Text = msg.New("value.noMonth", "month", strconv.Itoa(month))
	case shaped:
		flaw.Text = msg.New("value.noDay", "day", strconv.Itoa(day), "month", msg.T("month."+strconv.Itoa(month)), "year", value[:4])
	default:
		flaw.Text = msg.New("value.notDate", "value", Brief(value))
		flaw.Unfinished = unfinishedDate.MatchString(value)
		flaw.Instead = readDate(value)
		flaw.Certain = len(flaw.Instead) == 1 && !spansTwoYears(value)
		if len(flaw.Instead) > 1 {
			flaw.Text = msg.New("value.twoDates", "value", Brief(value))
		} else if m := markedYear.FindStringSubmatch(value); m != nil && !flaw.Certain && !flaw.Unfinished && IsDate(m[1]) {
			flaw.Instead = m[1:]
		}
	}
	return flaw
}

// spansTwoYears reports whether a value such as 2009/10 may be a season and not a month.
func spansTwoYears(value string) bool {
	first, second, _ := strings.Cut(value, "/")
	year, _ := strconv.Atoi(first)
	return len(first) == 4 && second == fmt.Sprintf("%02d", (year+1)%100)
}

// readDate returns every real date that a spelling can mean.
func readDate(value string) []string {
	value = timeOfDay.ReplaceAllString(width.Narrow.String(value), "")
	if IsDate(value) {
		return []string{value}
	}
	if strings.ContainsAny(value, "?[]()<>~") {
		return nil
	}
	var numbers []string
	month := ""
	for _, part := range datePart.FindAllString(strings.ToLower(value), -1) {
		switch number := monthNamed(part); {
		case !unicode.IsLetter([]rune(part)[0]):
			numbers = append(numbers, part)
		case number > 0 && month == "":
			month = strconv.Itoa(number)
		case !slices.Contains(dateFillers, part):
			return nil
		}
	}
	var dates []string
	for _, ymd := range dateOrders(numbers, month) {
		if date := joinDate(ymd); IsDate(date) && !slices.Contains(dates, date) {
			dates = append(dates, date)
		}
	}
	return dates
}

// dateOrders lists the ways to take the numbers of a date as year, month and day.
func dateOrders(n []string, month string) [][]string {
	switch {
	case month != "" && len(n) == 1:
		return [][]string{{n[0], month}}
	case month != "" && len(n) == 2:
		return [][]string{{n[0], month, n[1]}, {n[1], month, n[0]}}
	case month != "":
	case len(n) == 1 && len(n[0]) == 8:
		d := n[0]
		if yearFirst := []string{d[:4], d[4:6], d[6:]}; (d[:2] == "19" || d[:2] == "20") && IsDate(joinDate(yearFirst)) {
			return [][]string{yearFirst}
		}
		if d[4:6] == "19" || d[4:6] == "20" {
			return [][]string{{d[4:], d[2:4], d[:2]}, {d[4:], d[:2], d[2:4]}}
		}
	case len(n) == 2:
		return [][]string{n, {n[1], n[0]}}
	case len(n) == 3:
		return [][]string{n, {n[2], n[1], n[0]}, {n[2], n[0], n[1]}}
	}
	return nil
}

func joinDate(ymd []string) string {
	date := ymd[0]
	for _, part := range ymd[1:] {
		date += fmt.Sprintf("-%02s", part)
	}
	return date
}

var dateFillers = []string{"st", "nd", "rd", "th", "of", "the", "er", "de", "del", "le", "den", "年", "月", "日", "년", "월", "일"}

// monthNames has each month in English, French, Spanish, Portuguese, Italian, German, Dutch and the Nordic languages.
var monthNames = [12]string{
	"january janvier enero janeiro gennaio januar jänner januari",
	"february février fevrier febrero fevereiro febbraio februar februari",
	"march mars marzo março märz maart marts",
	"april avril abril aprile",
	"may mai mayo maio maggio mei maj",
	"june juin junio junho giugno juni",
	"july juillet julio julho luglio juli",
	"august août aout agosto augustus augusti",
	"september septembre septiembre setembro settembre",
	"october octobre octubre outubro ottobre oktober",
	"november novembre noviembre novembro",
	"december décembre decembre diciembre dezembro dicembre dezember desember",
}

// monthNamed returns the month that a name or its abbreviation stands for, or 0.
func monthNamed(word string) int {
	found := 0
	for i, names := range monthNames {
		if len([]rune(word)) >= 3 && strings.Contains(" "+names, " "+word) {
			if found != 0 {
				return 0
			}
			found = i + 1
		}
	}
	return found
}

var duration = regexp.MustCompile(`^P(\d+W|(\d+Y)?(\d+M)?(\d+D)?)$`)

func judgePeriod(value string) *Flaw {
	isDuration := func(text string) bool { return len(text) > 1 && duration.MatchString(text) }
	flaw := &Flaw{Fault: BadPeriod, Text: msg.New("value.notPeriod", "value", Brief(value)), Unfinished: unfinishedDate.MatchString(value)}
	from, to, interval := strings.Cut(value, "/")
	switch {
	case IsDate(value):
		return nil
	case interval && IsDate(from) && IsDate(to) && Earlier(to, from):
		flaw.Text = msg.New("value.periodBackwards", "value", Brief(value))
	case interval && (IsDate(from) && (IsDate(to) || isDuration(to) || to == "..") || IsDate(to) && (isDuration(from) || from == "..")):
		return nil
	default:
		years := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(" -–", r) })
		if len(years) == 2 && IsDate(years[0]) && IsDate(years[1]) && years[0] <= years[1] {
			return flaw.surely(years[0] + "/" + years[1])
		}
		flaw.Instead = readDate(value)
		flaw.Certain = len(flaw.Instead) == 1
	}
	return flaw
}

// Earlier reports whether one valid date is before another, as far as both are given.
func Earlier(a, b string) bool {
	shared := min(len(a), len(b))
	return a[:shared] < b[:shared]
}
