package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// dateParts says what a cell's format shows of a date or a time.
type dateParts struct {
	year, month, day, clock bool
}

var wholeDate = dateParts{year: true, month: true, day: true}

// note takes in one code of a format, such as "yyyy". Minutes are coded as months are, and never stand without other parts of a clock.
func (p *dateParts) note(code string, elapsed bool) {
	switch {
	case elapsed || strings.ContainsAny(code, "hs/"):
		p.clock = true
	case strings.HasPrefix(code, "m"):
		p.month = true
	case code == "d" || code == "dd":
		p.day = true
	case strings.ContainsAny(code, "yeb"):
		p.year = true
	}
}

func (p dateParts) isTime() bool { return p.clock && !p.year && !p.day }

func (p dateParts) cell(day time.Time) Cell {
	switch {
	case !p.year: // the program has supplied one that nobody saw
		return Cell{Text: day.Format("2-Jan"), Stored: day.Format(time.DateOnly), Kind: Yearless}
	case p.day:
		return Cell{Text: day.Format(time.DateOnly), Kind: Date}
	case p.month:
		return Cell{Text: day.Format("2006-01"), Stored: day.Format(time.DateOnly), Kind: Date}
	}
	return Cell{Text: day.Format("2006"), Stored: day.Format(time.DateOnly), Kind: Date}
}

const (
	firstPrintedYear = 1450
	// Programs count the days alike from March 1900 on, and before 1900 only LibreOffice has dates, Julian ones before 1583.
	firstAgreedSerial = 61
	firstGregorian    = -115780
	lastSerial        = 2958465
	daysTo1904        = 1462
)

// serial returns a cell that stores a count of days.
func (p dateParts) serial(n float64, from1904 bool) Cell {
	if p.isTime() {
		return duration(n)
	}
	typed := int(math.Floor(n + 0.5/86400))
	days := typed
	if from1904 {
		days += daysTo1904
	}
	if days < firstGregorian || days >= 0 && days < firstAgreedSerial || days > lastSerial {
		return Cell{Text: strconv.Itoa(typed), Kind: Unshown}
	}
	c := p.cell(SerialDate(days))
	// A year typed into a cell that is formatted as a date is shown as a day in 1904 or 1905.
	if n == float64(typed) && typed >= firstPrintedYear && typed <= time.Now().Year()+1 {
		c = Cell{Text: strconv.Itoa(typed), Stored: SerialDate(days).Format(time.DateOnly), Kind: YearOrDate}
		if typed >= 1900 {
			c.Kind = Year
		}
	}
	return c
}

// iso returns a cell that stores a date as ISO 8601 has it.
func (p dateParts) iso(stored string) Cell {
	date, _, _ := strings.Cut(stored, "T")
	day, err := time.Parse(time.DateOnly, date)
	if err != nil {
		return Cell{Text: stored, Kind: Unshown}
	}
	days := int((day.Unix() - SerialDate(0).Unix()) / 86400)
	if at, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(stored, "Z")); err == nil && p.isTime() {
		return duration(float64(days) + at.Sub(day).Hours()/24)
	}
	if p == (dateParts{}) {
		p = wholeDate
	}
	if days >= 1900 && days <= time.Now().Year()+1 {
		return Cell{Text: strconv.Itoa(days), Stored: date, Kind: YearOrDate}
	}
	return p.cell(day)
}

func duration(days float64) Cell {
	if days < 0 || days >= 1e4 {
		return Cell{Text: strconv.FormatFloat(days, 'g', -1, 64), Kind: Unshown}
	}
	ms := int64(math.Round(days * 24 * 3600 * 1000))
	text := fmt.Sprintf("%d:%02d:%02d.%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000)
	return Cell{Text: strings.TrimSuffix(text, ".000"), Kind: Time}
}

// SerialDate returns the day that spreadsheet programs count as serial, from March 1900 on.
func SerialDate(serial int) time.Time {
	return time.Date(1899, time.December, 30+serial, 0, 0, 0, 0, time.UTC)
}
