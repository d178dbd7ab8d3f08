package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// keptDigits is how many digits of a number a spreadsheet program keeps.
const keptDigits = 15

// numberFormat is what a cell's format tells about the number in it.
type numberFormat struct {
	dateLayout string // empty unless the number is a date
	isTime     bool
	isPercent  bool
	width      int // the digits shown by a format such as 0000000000
}

func builtInFormat(id string) numberFormat {
	switch n, _ := strconv.Atoi(id); {
	case n == 9 || n == 10:
		return numberFormat{isPercent: true}
	case n == 17:
		return numberFormat{dateLayout: "2006-01"}
	case n >= 18 && n <= 21, n == 32, n == 33, n >= 45 && n <= 47:
		return numberFormat{isTime: true}
	case n >= 14 && n <= 22, n >= 27 && n <= 36, n >= 50 && n <= 58:
		return numberFormat{dateLayout: time.DateOnly}
	}
	return numberFormat{}
}

// decoration is quoted text, an escaped or padding character, or a colour or locale in brackets.
var decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[(?:[^\]hms][^\]]*|magenta)\]|general|am/pm`)

func parseFormat(code string) numberFormat {
	code, _, _ = strings.Cut(decoration.ReplaceAllString(strings.ToLower(code), ""), ";")
	switch has := func(letters string) bool { return strings.ContainsAny(code, letters) }; {
	case has("d"):
		return numberFormat{dateLayout: time.DateOnly}
	case has("hs"):
		return numberFormat{isTime: true}
	case has("m"):
		return numberFormat{dateLayout: "2006-01"}
	case has("y"):
		return numberFormat{dateLayout: "2006"}
	case has("%"):
		return numberFormat{isPercent: true}
	case strings.Trim(code, "0- ") == "":
		return numberFormat{width: min(strings.Count(code, "0"), 2*keptDigits)}
	}
	return numberFormat{}
}

func (f numberFormat) render(stored string, from1904 bool) (string, Kind) {
	n, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	switch {
	case err != nil || math.IsNaN(n) || math.IsInf(n, 0):
		return stored, Failed
	case math.Abs(n) >= math.Pow10(keptDigits):
		return strconv.FormatFloat(n, 'E', -1, 64), Rounded
	case f.isTime && n >= 0 && n < 1e4:
		ms := int64(math.Round(n * 24 * 3600 * 1000))
		text := fmt.Sprintf("%d:%02d:%02d.%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000)
		return strings.TrimSuffix(text, ".000"), Time
	case f.isPercent:
		return decimal(n*100) + "%", Number
	// A year typed into a cell that is formatted as a date is shown as a day in 1905. It stays a number.
	case f.dateLayout != "" && n > 2200 && n < 1e5:
		if from1904 {
			n += 1462
		}
		return SerialDate(int(n)).Format(f.dateLayout), Date
	}
	text := decimal(n)
	if n >= 0 && n == math.Trunc(n) {
		text = strings.Repeat("0", max(f.width-len(text), 0)) + text
	}
	return text, Number
}

// decimal drops the noise that binary fractions leave beyond the digits a spreadsheet shows.
func decimal(n float64) string {
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'e', keptDigits-1, 64), 64)
	return strconv.FormatFloat(n, 'f', -1, 64)
}

// SerialDate returns the day that spreadsheet programs count as serial, from March 1900 on.
func SerialDate(serial int) time.Time {
	return time.Date(1899, time.December, 30+serial, 0, 0, 0, 0, time.UTC)
}
