package sheet

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"
)

// keptDigits is how many digits of a number a spreadsheet program keeps.
const keptDigits = 15

// longestFormat is the length at which spreadsheet programs refuse a number format.
const longestFormat = 255

// numberFormat is how a cell shows what it stores.
type numberFormat struct {
	dateParts
	// code is empty where the value is best given plainly: General, text, a date or a power of ten.
	code string
	// unread is set for a format that depends on a condition, which excelize does not weigh.
	unread  bool
	general bool
}

// builtInCodes stand for the formats that a workbook gives by number alone. Those that are not here show a plain number.
var builtInCodes = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 12: "# ?/?", 13: "# ??/??",
	16: "d-mmm", 17: "mmm-yy", 37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00",
}

func builtInFormat(id string) numberFormat {
	switch n, _ := strconv.Atoi(id); {
	case builtInCodes[n] != "":
		return parseFormat(builtInCodes[n])
	case n >= 18 && n <= 21, n == 32, n == 33, n >= 45 && n <= 47:
		return numberFormat{dateParts: dateParts{clock: true}}
	case n >= 14 && n <= 22, n >= 27 && n <= 36, n >= 50 && n <= 58:
		return numberFormat{dateParts: wholeDate}
	}
	return numberFormat{}
}

func parseFormat(code string) (f numberFormat) {
	defer func() {
		if recover() != nil {
			f = numberFormat{unread: true}
		}
	}()
	if len(code) > 4*longestFormat {
		return numberFormat{unread: true}
	}
	parser := nfp.NumberFormatParser()
	plain, scientific := true, false
	for i, section := range parser.Parse(code) {
		for _, token := range section.Items {
			switch token.TType {
			case nfp.TokenTypeCondition:
				f.unread = true
			case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
				if i == 0 {
					f.note(strings.ToLower(token.TValue), token.TType == nfp.TokenTypeElapsedDateTimes)
				}
			case nfp.TokenTypeExponential:
				scientific = true
			case nfp.TokenTypeGeneral:
				f.general = true
			case nfp.TokenTypeTextPlaceHolder, nfp.TokenTypeColor:
			default:
				plain = false
			}
		}
	}
	if !plain && !scientific && f.dateParts == (dateParts{}) {
		f.code = code
	}
	return f
}

// number returns a cell that stores a number, shown plainly.
func number(stored string) (Cell, float64) {
	n, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	switch {
	case err != nil || math.IsNaN(n) || math.IsInf(n, 0):
		return Cell{Text: stored, Kind: Failed}, 0
	case math.Abs(n) >= math.Pow10(keptDigits):
		return Cell{Text: strconv.FormatFloat(n, 'E', -1, 64), Kind: Rounded}, 0
	}
	// Binary fractions leave noise beyond the digits that a spreadsheet shows.
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'e', keptDigits-1, 64), 64)
	return Cell{Text: strconv.FormatFloat(tidy, 'f', -1, 64), Kind: Number}, n
}

// shownAs gives a cell the text that its format makes of it.
func (c Cell) shownAs(shown string) Cell {
	switch shown = strings.TrimSpace(shown); shown {
	case strings.TrimSpace(c.Text):
	case "":
		c.Kind = Unshown
	default:
		c.Text, c.Stored = shown, c.Text
	}
	return c
}

var (
	general     = regexp.MustCompile(`(?i)general`)
	noWholePart = regexp.MustCompile(`^(-?)0 +`)
)

// maxFormats is more than a spreadsheet program allows in a workbook. Each costs excelize a search of those before it.
const maxFormats = 1000

// display has excelize apply number formats, in a workbook of one cell.
type display struct {
	file   *excelize.File
	styles map[string]int
}

// show returns a cell as its format shows it. n is the value of a Number.
func (d *display) show(c Cell, n float64, f numberFormat) (shown Cell) {
	unshown := Cell{Text: c.Text, Kind: Unshown}
	switch {
	case c.Kind == Text && !strings.Contains(f.code, "@"):
		return c
	case f.unread:
		return unshown
	case f.code == "":
		return c
	}
	defer func() {
		if recover() != nil {
			shown, *d = unshown, display{}
		}
	}()
	if d.file == nil {
		d.file, d.styles = excelize.NewFile(), map[string]int{}
	}
	if f.general && c.Kind == Number { // excelize drops the words around General
		_, decimals, _ := strings.Cut(c.Text, ".")
		f.code = general.ReplaceAllLiteralString(f.code, strings.TrimSuffix("0."+strings.Repeat("0", len(decimals)), "."))
	}
	style, known := d.styles[f.code]
	if !known {
		var err error
		if len(d.styles) == maxFormats {
			return unshown
		} else if style, err = d.file.NewStyle(&excelize.Style{CustomNumFmt: &f.code}); err != nil {
			return unshown
		}
		d.styles[f.code] = style
	}
	// A stand-in for text keeps the scratch workbook from collecting every string, and from taking one for a number.
	const name, at, standIn = "Sheet1", "A1", "\uE000"
	var err error
	if c.Kind == Text {
		err = d.file.SetCellStr(name, at, standIn)
	} else {
		err = d.file.SetCellFloat(name, at, n, -1, 64)
	}
	err = errors.Join(err, d.file.SetCellStyle(name, at, at, style))
	text, unreadable := d.file.GetCellValue(name, at)
	if err != nil || unreadable != nil {
		return unshown
	}
	if strings.HasPrefix(f.code, "# ") && strings.Contains(text, "/") { // excelize shows the whole part of a fraction even when it is 0
		text = noWholePart.ReplaceAllString(text, "$1")
	}
	return c.shownAs(strings.Replace(text, standIn, c.Text, 1))
}
