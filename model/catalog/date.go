package catalog

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog/internal/dates"
)

var (
	unfinishedDate = regexp.MustCompile(`^(\d{1,3}|\d{4}-[01]?|\d{4}-\d\d-[0-3]?)$`)
	markedYear     = regexp.MustCompile(`^[^\pL\pN]*(?:c|p|ca\.?|cop\.?)? *(\d{4})[年년]?[^\pL\pN]*$`)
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
		read := dates.Read(value)
		flaw.Instead, flaw.Certain = read.Dates, read.Certain()
		switch m := markedYear.FindStringSubmatch(value); {
		case read.WrongWeekday:
			flaw.Text = msg.New("value.wrongWeekday", "value", Brief(value))
		case len(read.Dates) > 1 && read.Dates[0][7:] == read.Dates[1][7:]:
			flaw.Text = msg.New("value.twoMonths", "value", Brief(value))
		case len(read.Dates) > 1:
			flaw.Text = msg.New("value.twoDates", "value", Brief(value))
		case m != nil && read.Dates == nil && !flaw.Unfinished && IsDate(m[1]):
			flaw.Instead = m[1:]
		}
	}
	return flaw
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
			return flaw.certainly(years[0] + "/" + years[1])
		}
		read := dates.Read(value)
		flaw.Instead, flaw.Certain = read.Dates, read.Certain()
	}
	return flaw
}

// Earlier reports whether one valid date is before another, as far as both are given.
func Earlier(a, b string) bool {
	shared := min(len(a), len(b))
	return a[:shared] < b[:shared]
}
