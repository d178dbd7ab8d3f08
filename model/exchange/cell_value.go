package exchange

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sheet"
)

// serialDate reads the five digits by which spreadsheet programs count the days from 1927 to 2099.
func serialDate(cell string) (string, bool) {
	n, err := strconv.Atoi(cell)
	if err != nil || len(cell) != 5 || n < 10000 || n > 73050 {
		return "", false
	}
	return sheet.SerialDate(n).Format(time.DateOnly), true
}

// cellDoubt returns why an edited cell cannot be taken, whatever its field, if it cannot.
func cellDoubt(v value, current string, legacy bool) msg.Text {
	switch cell := strings.TrimSpace(v.text); {
	case v.kind == sheet.Failed || v.kind == sheet.Untyped && errorValue.MatchString(cell):
		return msg.New("exchange.cell.failed")
	case v.kind == sheet.Unshown:
		return msg.New("exchange.cell.format", "value", brief(cell))
	case v.kind == sheet.YearOrDate:
		return msg.New("exchange.cell.yearOrDate", "year", cell, "date", v.stored)
	case v.kind == sheet.Yearless:
		return msg.New("exchange.cell.madeDate", "value", cell)
	case strings.ContainsRune(cell, '\uFFFD') || legacy && !isWestern(current):
		return msg.New("exchange.cell.characters")
	case isGarbled(cell, current):
		return msg.New("exchange.cell.garbled", "value", brief(cell))
	}
	return msg.Text{}
}

// closedQuote matches text whose first apostrophe may open a quotation, and not protect a sign.
var closedQuote = regexp.MustCompile(`^'[^']+'(\PL|$)`)

// cellRemark tells of a cell that is taken otherwise than it shows, and that could have been meant as it shows.
func cellRemark(v value, taken string) msg.Text {
	if v.kind == sheet.Year || closedQuote.MatchString(v.stored) && !strings.HasPrefix(taken, "'") {
		return msg.New("exchange.cell.takenAs", "shown", brief(v.stored), "value", brief(taken))
	}
	return msg.Text{}
}

// meantText undoes what stands around an edited cell's value without being part of it.
func meantText(at destination, v value, current string) string {
	_, wasQuoted := sheet.Unprotected(current)
	_, wasProtected := sheet.Unprotected("'" + current)
	switch plain, _ := sheet.Unprotected(v.text); {
	case v.kind == sheet.Number && v.stored != "" && at.Kind != catalog.KindText && at.Kind != catalog.KindParagraph:
		// Digits in groups are no ISBN or year, and a count has no unit.
		if at.Kind == catalog.KindInteger || strings.TrimRight(strings.NewReplacer(",", "", ".", "", "\u00A0", "", "\u202F", "").Replace(v.text), "0") == strings.TrimRight(v.stored, "0") {
			return v.stored
		}
	case v.kind != sheet.Text:
	case wasQuoted && v.stored == "'"+v.text && !strings.HasPrefix(v.text, "'"):
		return v.stored // the apostrophe was the value's own, in a workbook that was saved as CSV
	case wasProtected && v.stored == "" && (!wasQuoted || strings.HasPrefix(v.text, "''")):
		return plain // the apostrophe was ours, in CSV that was saved as a workbook
	}
	return v.text
}

// recoverCell returns the true value of an edited cell, or why that cannot be known.
func recoverCell(at destination, v value, current string, legacy bool) (text string, refusal msg.Text) {
	if doubt := cellDoubt(v, current, legacy); !doubt.IsZero() {
		return "", doubt
	}
	v.text = meantText(at, v, current)
	cell := strings.TrimSpace(v.text)
	if whole := strings.TrimSuffix(cell, ".0"); v.kind == sheet.Untyped && at.Kind != catalog.KindText && wholeNumber.MatchString(whole) {
		cell, v.text = whole, whole // some programs write every number with a decimal
	}
	if whole, ok := writtenOut(cell); ok && v.kind == sheet.Untyped {
		cell, v.text = whole, whole
	}
	isDate := at.Kind == catalog.KindDate || at.Kind == catalog.KindPeriod
	switch {
	case v.kind == sheet.Rounded || scientific.MatchString(cell):
		return "", msg.New("exchange.cell.rounded", "value", cell)
	case v.kind == sheet.Date && !isDate || v.kind == sheet.Time && at.Kind != catalog.KindClock:
		return "", msg.New("exchange.cell.madeDate", "value", cell)
	case isDate: // also in a text cell, where a pasted date becomes its serial number
		if date, ok := serialDate(cell); ok {
			return date, msg.Text{}
		}
	case v.kind == sheet.Text:
	case at.Kind == catalog.KindClock && shortClock.MatchString(cell):
		return "", msg.New("exchange.cell.noHours", "value", cell)
	case at.Kind == catalog.KindClock && timeOfDay.MatchString(cell):
		return withoutHalfOfDay(cell), msg.Text{}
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
func restoreISBN(at destination, cell string) (string, msg.Text) {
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
