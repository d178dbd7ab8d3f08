package catalog

import (
	"fmt"
	"math/bits"
	"regexp"
	"strconv"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/family"
)

// longestClock keeps sums of clock values far from overflow.
const longestClock = 100_000 * time.Hour

// ParseClock reads a SMIL clock value, such as 0:03:02.5, 03:02, npt=2.197s or
// 250ms, exactly to the nanosecond. It takes bytes too, since books hold millions of them.
func ParseClock[T string | []byte](value T) (time.Duration, bool) {
	for len(value) > 0 && value[0] <= ' ' {
		value = value[1:]
	}
	for len(value) > 0 && value[len(value)-1] <= ' ' {
		value = value[:len(value)-1]
	}
	if len(value) > 4 && string(value[:4]) == "npt=" {
		value = value[4:]
	}
	whole, i := number(value, 0)
	if i == 0 {
		return 0, false
	}
	colons := 0
	for lead := i; colons < 2 && i < len(value) && value[i] == ':'; colons++ {
		part, end := number(value, i+1)
		last := end == len(value) || value[end] != ':'
		if end != i+3 || part > 59 || colons == 0 && last && (lead != 2 || whole > 59) {
			return 0, false
		}
		whole, i = whole*60+part, end
	}
	fraction, scale := uint64(0), uint64(1)
	if i < len(value) && value[i] == '.' {
		start := i + 1
		for i = start; i < len(value) && value[i]-'0' <= 9; i++ {
			if scale < 1e15 {
				fraction, scale = fraction*10+uint64(value[i]-'0'), scale*10
			}
		}
		if i == start {
			return 0, false
		}
	}
	unit := time.Second
	switch suffix := value[i:]; {
	case len(suffix) == 0:
	case colons > 0:
		return 0, false
	case string(suffix) == "s":
	case string(suffix) == "ms":
		unit = time.Millisecond
	case string(suffix) == "min":
		unit = time.Minute
	case string(suffix) == "h":
		unit = time.Hour
	default:
		return 0, false
	}
	if whole >= uint64(longestClock/unit) {
		return 0, false
	}
	high, low := bits.Mul64(fraction, uint64(unit))
	part, _ := bits.Div64(high, low, scale)
	return time.Duration(whole)*unit + time.Duration(part), true
}

// number reads digits from offset i. A huge number stops growing, and is then refused for its size.
func number[T string | []byte](text T, i int) (value uint64, end int) {
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		if value < 1e13 {
			value = value*10 + uint64(text[i]-'0')
		}
	}
	return value, i
}

// FormatClock writes a time as a standard wants it: rounded to the second in DAISY 2.02, else to the millisecond.
func FormatClock(d time.Duration, standard Standard) string {
	if family.Of(standard).WholeSeconds {
		s := int64(d.Round(time.Second) / time.Second)
		return fmt.Sprintf("%02d:%02d:%02d", s/3600, s/60%60, s%60)
	}
	ms := d.Round(time.Millisecond).Milliseconds()
	return fmt.Sprintf("%d:%02d:%02d.%03d", ms/3600_000, ms/60_000%60, ms/1000%60, ms%1000)
}

var (
	looseClock      = regexp.MustCompile(`^(\d{1,5}) ?(?::|h) ?(\d\d?) ?(?::|min|m) ?(\d\d?)(?:[.,](\d+))? ?s?$`)
	unfinishedClock = regexp.MustCompile(`^\d+:(\d\d?(:(\d|\d\d\.)?)?)?$`)
)

func judgeClock(value string) *Flaw {
	if _, ok := ParseClock(value); ok {
		return nil
	}
	flaw := &Flaw{Fault: BadClock, Text: msg.New("value.notClock", "value", Brief(value)), Unfinished: unfinishedClock.MatchString(value)}
	if m := looseClock.FindStringSubmatch(value); m != nil {
		meant := strings.TrimSuffix(fmt.Sprintf("%s:%02s:%02s.%s", m[1], m[2], m[3], m[4]), ".")
		if _, ok := ParseClock(meant); ok {
			return flaw.certainly(meant)
		}
	}
	return flaw
}

func judgeInteger(value string) *Flaw {
	if _, err := strconv.ParseInt(value, 10, 64); err == nil && isDigits(value) {
		return nil
	}
	flaw := &Flaw{Fault: BadInteger, Text: msg.New("value.notInteger", "value", Brief(value))}
	if whole := strings.TrimSuffix(strings.TrimPrefix(value, "+"), ".0"); whole != value && judgeInteger(whole) == nil {
		return flaw.certainly(whole)
	}
	return flaw
}

var (
	volumePattern = regexp.MustCompile(`^(\d{1,4}) *(?:/|:|\pL{1,4}) *(\d{1,4})$`)
	// Any other word may be a range or a pair, as in "1 to 3" and "2 och 3".
	outOf = regexp.MustCompile(`(?i)\d *(?:/|:|of|av|af|von|van|de|di|din|sur|z|ze|od|iš|no|из|з|от|από|من|מתוך) *\d`)
)

// ParseVolume reads "2 of 3", and looser spellings such as "2/3".
func ParseVolume(value string) (number, of int, ok bool) {
	if value == "1 of 1" {
		return 1, 1, true
	}
	m := volumePattern.FindStringSubmatch(OneLine(value))
	if m == nil {
		return 0, 0, false
	}
	number, _ = strconv.Atoi(m[1])
	of, _ = strconv.Atoi(m[2])
	return number, of, number >= 1 && number <= of
}

func judgeVolume(value string) *Flaw {
	number, of, ok := ParseVolume(value)
	right := strconv.Itoa(number) + " of " + strconv.Itoa(of)
	if ok && value == right {
		return nil
	}
	flaw := &Flaw{Fault: BadVolume, Text: msg.New("value.notVolume", "value", Brief(value))}
	if ok {
		flaw.Doubt, flaw.Instead, flaw.Certain = true, []string{right}, outOf.MatchString(OneLine(value))
		return flaw
	}
	flaw.Unfinished = number == 0
	return flaw
}
