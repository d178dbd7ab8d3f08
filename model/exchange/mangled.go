package exchange

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/encoding/charmap"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sheet"
)

var (
	scientific  = regexp.MustCompile(`^\d(?:[.,](\d+))?E\+\d\d+$`)
	plainNumber = regexp.MustCompile(`^[+-]?\d+(?:[.,]\d+)?$`)
	wholeNumber = regexp.MustCompile(`^\d+$`)
	errorValue  = regexp.MustCompile(`^(#(NAME\?|REF!|VALUE!|DIV/0!|N/A|NUM!|NULL!|SPILL!)|#{4,}|Err:5\d\d)$`)
	shortClock  = regexp.MustCompile(`^\d\d:\d\d[.,]\d$`)
	digitRuns   = regexp.MustCompile(`\d+`)
	dateShape   = regexp.MustCompile(`^(\d{1,4}|\pL{3,9}\.?)([-/. ]+(\d{1,4}|\pL{3,9}\.?)){1,2}\.?$`)
)

// isMangled reports whether a cell is what a spreadsheet program makes of the
// book's own value. Such a cell was not edited, or else the edit is lost in it.
func isMangled(at slot, v value, current string) bool {
	cell := strings.TrimSpace(v.text)
	switch {
	case strings.Contains(cell, "?") && cell == withQuestionMarks(current, cell):
		return true
	case v.kind == sheet.Text:
		return false
	case v.kind == sheet.Failed || errorValue.MatchString(cell):
		return strings.IndexAny(current, "=+-@") == 0
	case cell == "TRUE" || cell == "FALSE":
		return strings.EqualFold(cell, current)
	case at.Kind == catalog.KindClock:
		return sameClock(cell, current)
	case plainNumber.MatchString(current):
		return sameNumber(cell, current)
	}
	return sameDate(v, cell, current)
}

// withQuestionMarks returns text as a legacy code page would have it, given the characters that survived in a cell.
func withQuestionMarks(text, cell string) string {
	return strings.Map(func(r rune) rune {
		if r > 0x7F && !strings.ContainsRune(cell, r) {
			return '?'
		}
		return r
	}, text)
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
	// A program drops zeros and signs. It adds none before a number, so such a cell was typed.
	return (len(cell) < len(current) || cell == current+".0") && parse(cell) == parse(current)
}

func sameClock(cell, current string) bool {
	was, ok := catalog.ParseClock(current)
	is, parsed := catalog.ParseClock(strings.Replace(cell, ",", ".", 1))
	if shortClock.MatchString(cell) { // Excel drops the hours of a time that has a fraction
		return ok && parsed && was.Round(100*time.Millisecond)%time.Hour == is
	}
	return ok && parsed && was == is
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

// serialDate reads the five digits by which spreadsheet programs count the days from 1927 to 2099.
func serialDate(cell string) (string, bool) {
	n, err := strconv.Atoi(cell)
	if err != nil || len(cell) != 5 || n < 10000 || n > 73050 {
		return "", false
	}
	return sheet.SerialDate(n).Format(time.DateOnly), true
}

// recoverCell returns the true value of an edited cell, or why that cannot be known.
func recoverCell(at slot, v value, current string, legacy bool) (text string, refusal msg.Text) {
	cell := strings.TrimSpace(v.text)
	if whole := strings.TrimSuffix(cell, ".0"); v.kind == sheet.Untyped && at.Kind != catalog.KindText && wholeNumber.MatchString(whole) {
		cell, v.text = whole, whole // some programs write every number with a decimal
	}
	if whole, ok := writtenOut(cell); ok && v.kind == sheet.Untyped {
		cell, v.text = whole, whole
	}
	isDate := at.Kind == catalog.KindDate || at.Kind == catalog.KindPeriod
	switch {
	case v.kind == sheet.Failed || v.kind == sheet.Untyped && errorValue.MatchString(cell):
		return "", msg.New("exchange.cell.failed")
	case v.kind == sheet.Rounded || scientific.MatchString(cell):
		return "", msg.New("exchange.cell.rounded", "value", cell)
	case strings.ContainsRune(cell, '\uFFFD') || legacy && !isWestern(current):
		return "", msg.New("exchange.cell.characters")
	case v.kind == sheet.Date && !isDate || v.kind == sheet.Time && at.Kind != catalog.KindClock:
		return "", msg.New("exchange.cell.madeDate", "value", cell)
	case isDate: // also in a text cell, where a pasted date becomes its serial number
		if date, ok := serialDate(cell); ok {
			return date, msg.Text{}
		}
	case v.kind == sheet.Text:
	case at.Kind == catalog.KindClock && shortClock.MatchString(cell):
		return "", msg.New("exchange.cell.noHours", "value", cell)
	case (at.Kind == catalog.KindISBN || at.Kind == catalog.KindSource) && wholeNumber.MatchString(cell):
		return restoreISBN(at, cell)
	case at.Kind == catalog.KindISSN && wholeNumber.MatchString(cell) && len(cell) < 8:
		if padded := strings.Repeat("0", 8-len(cell)) + cell; at.Judge(padded, "") == nil {
			return padded, msg.Text{}
		}
	}
	return v.text, msg.Text{}
}

// writtenOut returns the whole number of a cell in scientific notation that still has every digit.
func writtenOut(cell string) (string, bool) {
	m := scientific.FindStringSubmatch(cell)
	if m == nil {
		return "", false
	}
	digits := cell[:1] + m[1]
	exponent, err := strconv.Atoi(cell[strings.IndexByte(cell, '+')+1:])
	if err != nil || exponent >= min(len(digits), 15) || strings.Trim(digits[exponent+1:], "0") != "" {
		return "", false
	}
	return digits[:exponent+1], true
}

// restoreISBN puts back lost zeros where the check digit bears them out.
func restoreISBN(at slot, cell string) (string, msg.Text) {
	padded := strings.Repeat("0", max(10-len(cell), 0)) + cell
	_, valid := catalog.ISBN13(padded)
	switch {
	// A source may be any number, so there only the usual loss of one or two zeros is made good.
	case valid && (at.Kind == catalog.KindISBN || len(cell) >= 8):
		return padded, msg.Text{}
	case !valid && len(cell) == 13 && strings.HasSuffix(cell, "000000"):
		return "", msg.New("exchange.cell.rounded", "value", cell)
	}
	return cell, msg.Text{}
}

func isWestern(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		_, ok := charmap.Windows1252.EncodeRune(r)
		return !ok
	})
}
