package catalog

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
)

// Fault is a way in which a value can be wrong. Its text is the name of the rule that reports it.
type Fault string

// The faults of a value.
const (
	BadDate       Fault = "date-invalid"
	UnlikelyDate  Fault = "date-unlikely"
	BadLanguage   Fault = "language-invalid"
	OddLanguage   Fault = "language-unusual"
	BadInteger    Fault = "integer-invalid"
	BadClock      Fault = "clock-invalid"
	NotInList     Fault = "value-not-allowed"
	NotPattern    Fault = "pattern-mismatch"
	BadVolume     Fault = "set-info-invalid"
	BadISBN       Fault = "isbn-invalid"
	BadISSN       Fault = "issn-invalid"
	BadDOI        Fault = "doi-invalid"
	BadURL        Fault = "url-invalid"
	BadPeriod     Fault = "period-invalid"
	BadMediaType  Fault = "media-type-invalid"
	BadAttribute  Fault = "attribute-invalid"
	EarlierFormat Fault = "format-old"
)

// Flaw is what is wrong with one value.
type Flaw struct {
	Fault Fault
	Text  msg.Text
	// Doubt is set when the value is legal but probably wrong.
	Doubt bool
	// Unfinished is set when more typing could make the value right.
	Unfinished bool
	// Instead lists the values that may have been meant.
	Instead []string
	// Certain is set when Instead holds the only possible answer.
	Certain bool
}

func (f *Flaw) certainly(value string) *Flaw {
	f.Instead, f.Certain = []string{value}, true
	return f
}

// Judge returns what is wrong with a value of the field, or nil. The value has
// no stray white space; scheme is the item's scheme attribute, if it has one.
func (f *Field) Judge(value, scheme string) *Flaw {
	flaw := f.judgeKind(value, scheme)
	if flaw != nil && !flaw.Doubt && !f.fixed {
		return flaw
	}
	if len(f.Values) > 0 && f.Kind != KindChoices {
		if unlisted := f.judgeChoice(value); unlisted != nil {
			return unlisted
		}
	}
	if f.pattern != nil && !f.pattern.MatchString(value) {
		text := msg.New("value.pattern", "value", Brief(value), "pattern", strings.TrimSuffix(f.pattern.String()[4:], ")$"))
		if f.patternMessage != "" {
			text = msg.Literal(f.patternMessage)
		}
		return &Flaw{Fault: NotPattern, Text: text, Unfinished: true}
	}
	return flaw
}

func (f *Field) judgeKind(value, scheme string) *Flaw {
	switch f.Kind {
	case KindDate:
		return judgeDate(value)
	case KindPeriod:
		return judgePeriod(value)
	case KindLanguage:
		return judgeLanguage(value)
	case KindInteger:
		return judgeInteger(value)
	case KindClock:
		return judgeClock(value)
	case KindChoices:
		return f.judgeChoices(value)
	case KindVolume:
		return judgeVolume(value)
	case KindIdentifier, KindSource, KindISBN:
		return judgeISBN(value, scheme, f.Kind)
	case KindISSN:
		return judgeISSN(value)
	case KindDOI:
		return judgeDOI(value)
	case KindURL:
		return judgeURL(value)
	case KindMediaType:
		return judgeMediaType(value)
	default:
		return nil
	}
}

// Accept turns what a user gave into the value to store: clean, and in the
// standard spelling where only one reading is possible. It returns the flaw that remains, or nil.
func (f *Field) Accept(given, scheme string) (string, *Flaw) {
	value := f.Clean(given)
	if value == "" {
		return "", nil
	}
	flaw := f.Judge(value, scheme)
	// A profile's fixed value is the only answer, but it is no spelling of what was given.
	if flaw != nil && flaw.Certain && (len(f.Values) == 0 || flaw.Fault != NotInList || sameChoice(value, flaw.Instead[0]) || f.Kind == KindChoices) {
		value = flaw.Instead[0]
		flaw = f.Judge(value, scheme)
	}
	return value, flaw
}

// sameChoice overlooks case and spacing, and that one standard says Ncc where the other says NCX.
func sameChoice(a, b string) bool {
	return strings.ReplaceAll(foldName(a), "ncx", "ncc") == strings.ReplaceAll(foldName(b), "ncx", "ncc")
}

func (f *Field) judgeChoice(value string) *Flaw {
	anyCase := f.anyCase || f.Kind == KindLanguage || f.Kind == KindCharset
	if slices.ContainsFunc(f.Values, func(v string) bool { return v == value || anyCase && strings.EqualFold(v, value) }) {
		return nil
	}
	flaw := &Flaw{Fault: NotInList, Text: msg.New("value.notInList", "value", Brief(value), "values", msg.List(f.Values, 6))}
	if f.Key == Format && f.Name == "dc:format" && IsEarlierFormat(value) {
		return &Flaw{Fault: EarlierFormat, Doubt: true, Text: msg.New("value.earlierFormat", "value", Brief(value)), Instead: f.Values}
	}
	if len(f.Values) == 1 {
		flaw.Text = msg.New("value.notFixed", "value", Brief(value), "fixed", f.Values[0])
		flaw.Instead = f.Values
		flaw.Certain = f.Key != Format || sameChoice(value, f.Values[0])
		return flaw
	}
	folded := foldName(value)
	var same, near []string
	for _, v := range f.Values {
		switch other := foldName(v); {
		case strings.HasPrefix(other, folded) && other != folded:
			flaw.Unfinished = true
		case distance(folded, other) > 2:
		case sameChoice(value, v):
			same = append(same, v)
		case len(near) < 3 && len(folded) > 4:
			near = append(near, v)
		}
	}
	if len(same) == 1 {
		return flaw.certainly(same[0])
	}
	flaw.Instead = slices.Concat(same, near)
	return flaw
}

// IsEarlierFormat reports whether a format item names DAISY 2.0 or 2.01.
func IsEarlierFormat(value string) bool {
	version := strings.TrimPrefix(foldName(value), "daisy")
	return version == "2:0" || version == "2:01" || version == "2:00"
}

func (f *Field) judgeChoices(value string) *Flaw {
	flaw := &Flaw{Fault: NotInList, Text: msg.New("value.notChoices", "value", Brief(value), "values", msg.List(f.Values, 6))}
	var words []string
	for _, word := range strings.FieldsFunc(strings.ToLower(value), func(r rune) bool { return strings.ContainsRune(",; ", r) }) {
		if !slices.Contains(f.Values, word) {
			return flaw
		}
		if !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	switch clean := strings.Join(words, ","); clean {
	case value:
		return nil
	case "":
		return flaw
	default:
		return flaw.certainly(clean)
	}
}
