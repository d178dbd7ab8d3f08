// Package dates reads dates as people and programs write them, in many languages.
package dates

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// longest bounds the text that is tried, in bytes.
const longest = 200

// role is a set of what a part of a date may stand for.
type role uint8

const (
	year role = 1 << iota
	month
	day
)

var orders = [][]role{{year, month, day}, {day, month, year}, {month, day, year}, {year, day, month}, {year, month}, {month, year}}

// part is a number, or a word that names a month, a weekday or both.
type part struct {
	digits           string
	may              role
	months, weekdays []int
}

// Reading is what a text can mean.
type Reading struct {
	// Dates are the real dates that it can mean, as YYYY-MM or YYYY-MM-DD.
	Dates []string
	// WrongWeekday is set when the text names a weekday on which none of Dates falls.
	WrongWeekday bool
	// Doubtful is set when the text may be no such date at all: a season, an open range, a year of another era.
	Doubtful bool
}

// Certain reports whether the text has just one meaning.
func (r Reading) Certain() bool { return len(r.Dates) == 1 && !r.WrongWeekday && !r.Doubtful }

var (
	timeOfDay = regexp.MustCompile(`(?:t|,? +(?:(?:at|à|um|om|kl\.?|klo|a las|alle|às) )?)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? *(?:[ap]\.? ?m\.?|uhr)? *(?:z|utc|gmt)? *(?:[+-]\d\d(?::?\d\d)?)?$`)
	token     = regexp.MustCompile(`\d+|[\pL\pM°]+|[^ ,،./\\_:'’\pP]|[?\[\]()#&*%@!]`)
	bracketed = regexp.MustCompile(`\(([\pL\pM]+)\.?\)$`)
	twoYears  = regexp.MustCompile(`^(\d{4}) *[/\pP] *(\d\d)$`)
	openRange = regexp.MustCompile(`^\p{Pd}|(\p{Pd}|\.\.|…)$`)
)

// Read returns every real date that a text can mean. A text with any word or sign that is no part of a date has none.
func Read(text string) Reading {
	if len(text) > longest {
		return Reading{}
	}
	text = timeOfDay.ReplaceAllString(strings.TrimSpace(strings.Map(plain, width.Narrow.String(text))), "")
	if m := bracketed.FindStringSubmatch(text); m != nil {
		if months, weekdays := meanings(m[1]); months == nil && weekdays != nil {
			text = strings.TrimSuffix(text, m[0]) + "," + m[1]
		}
	}
	parts := split(text)
	var right, wrong []string
	// Each word in turn is tried as the weekday, after none.
	for skip := -1; skip < len(parts); skip++ {
		rest := parts
		if skip >= 0 {
			if parts[skip].weekdays == nil {
				continue
			}
			rest = slices.Delete(slices.Clone(parts), skip, skip+1)
		}
		for _, date := range arrangements(rest) {
			switch whole, err := time.Parse(time.DateOnly, date); {
			case skip < 0 || err == nil && slices.Contains(parts[skip].weekdays, int(whole.Weekday())):
				right = appendNew(right, date)
			case err == nil:
				wrong = appendNew(wrong, date)
			}
		}
	}
	if right == nil {
		return Reading{Dates: wrong, WrongWeekday: wrong != nil}
	}
	named := slices.ContainsFunc(parts, func(p part) bool { return p.digits == "" })
	// Thai and Nepali years are centuries or decades ahead of ours, and Persian and Islamic ones six centuries behind.
	otherEra := !named && (right[0][:4] > strconv.Itoa(time.Now().Year()+20) || right[0][:4] < "1500")
	return Reading{Dates: right, Doubtful: otherEra || spansTwoYears(text) || openRange.MatchString(text)}
}

// plain lowers case, drops the marks of direction that Windows puts in a copied date, and gives digits their ASCII form.
func plain(r rune) rune {
	switch {
	case unicode.Is(unicode.Cf, r):
		return -1
	case unicode.IsSpace(r):
		return ' '
	case unicode.IsDigit(r):
		// Unicode keeps each script's digits together, from zero.
		zero := r
		for unicode.IsDigit(zero - 1) {
			zero--
		}
		return '0' + (r-zero)%10
	}
	return unicode.ToLower(r)
}

// spansTwoYears reports whether a text such as 2009/10 may be a season and not a month.
func spansTwoYears(text string) bool {
	m := twoYears.FindStringSubmatch(text)
	return m != nil && number(m[2]) == (number(m[1])+1)%100
}

// split returns the parts of a text, or nil if it holds anything else.
func split(text string) []part {
	var parts []part
	next, numberEnd := year|month|day, -1
	for _, at := range token.FindAllStringIndex(text, -1) {
		word := text[at[0]:at[1]]
		if word[0] >= '0' && word[0] <= '9' {
			parts = append(parts, part{digits: word, may: next})
			next, numberEnd = year|month|day, at[1]
			continue
		}
		if numberEnd >= 0 {
			gap := text[numberEnd:at[0]]
			first, size := utf8.DecodeRuneInString(word)
			numberEnd = -1
			if unit, ok := units[first]; ok && (gap == "" || gap == " " && size == len(word)) {
				parts[len(parts)-1].may &= unit
				word = word[size:]
			} else if slices.Contains(afterDay, word) && (gap == "" || gap == ":" || gap == "." || !slices.Contains(fillers, word)) {
				parts[len(parts)-1].may &= day
				word = ""
			}
		}
		switch months, weekdays := meanings(word); {
		case word == "":
		case slices.Contains(beforeDay, word):
			next = day
		case slices.Contains(fillers, word):
			// "3 of 2021" counts issues, not months.
			if len(parts) == 1 && parts[0].digits != "" {
				parts[0].may &^= month
			}
		case months == nil && weekdays == nil:
			return nil
		default:
			parts = append(parts, part{may: month, months: months, weekdays: weekdays})
		}
	}
	return parts
}

// arrangements returns the real dates that come of taking the parts in each usual order.
func arrangements(parts []part) []string {
	if len(parts) == 1 && len(parts[0].digits) == 8 && parts[0].may == year|month|day {
		return unpunctuated(parts[0].digits)
	}
	var dates []string
orders:
	for _, order := range orders {
		if len(order) != len(parts) {
			continue
		}
		in := map[role]part{}
		for i, r := range order {
			if parts[i].may&r == 0 {
				continue orders
			}
			in[r] = parts[i]
		}
		// The day comes between year and month only in Latvian, which names the month.
		if len(order) == 3 && order[0] == year && order[1] == day && in[month].digits != "" {
			continue
		}
		months := in[month].months
		if digits := in[month].digits; digits != "" && len(digits) <= 2 {
			months = []int{number(digits)}
		}
		for _, m := range months {
			dates = appendReal(dates, in[year].digits, m, in[day].digits)
		}
	}
	return dates
}

// unpunctuated reads eight digits, which have the year first if they can.
func unpunctuated(digits string) []string {
	isCentury := func(two string) bool { return two == "19" || two == "20" }
	if dates := appendReal(nil, digits[:4], number(digits[4:6]), digits[6:]); dates != nil && isCentury(digits[:2]) {
		return dates
	}
	if !isCentury(digits[4:6]) {
		return nil
	}
	return appendReal(appendReal(nil, digits[4:], number(digits[2:4]), digits[:2]), digits[4:], number(digits[:2]), digits[2:4])
}

// appendReal adds a date if there is such a one. The day may be "".
func appendReal(dates []string, year string, month int, day string) []string {
	date, layout := fmt.Sprintf("%s-%02d", year, month), "2006-01"
	if day != "" {
		date, layout = fmt.Sprintf("%s-%02s", date, day), time.DateOnly
	}
	if _, err := time.Parse(layout, date); err != nil || number(year) == 0 {
		return dates
	}
	return appendNew(dates, date)
}

func appendNew(dates []string, date string) []string {
	if slices.Contains(dates, date) {
		return dates
	}
	return append(dates, date)
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
