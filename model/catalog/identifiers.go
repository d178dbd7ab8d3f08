package catalog

import (
	"mime"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
)

var (
	isbnPattern = regexp.MustCompile(`(?i)^(urn:isbn:|ISBN(?:[- ]?1[03](?::| ))?[-: ]*)?(\d[\d ‐‑–-]*X?)(?: *\(.*\))?$`)
	issnPattern = regexp.MustCompile(`(?i)^(?:ISSN[: ]*)?(\d{4})[- ]?(\d{3}[\dX])$`)
	doiPattern  = regexp.MustCompile(`(?i)^(doi: *|https?://(?:dx\.)?doi\.org/)?(10\.\d{4,9}(?:\.\d+)*/\S+)$`)
)

// isbnDigits returns the digits of something shaped like an ISBN, and whether it calls itself one.
func isbnDigits(value string) (digits string, labelled bool) {
	m := isbnPattern.FindStringSubmatch(value)
	if m == nil {
		return "", false
	}
	return strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' || r == 'X' {
			return r
		}
		return -1
	}, strings.ToUpper(m[2])), m[1] != ""
}

// checkDigit11 returns the last character of an ISBN-10 or an ISSN that starts with the digits.
func checkDigit11(digits string) byte {
	sum := 0
	for i := range len(digits) {
		sum += int(digits[i]-'0') * (len(digits) + 1 - i)
	}
	return "0123456789X"[(11-sum%11)%11]
}

func checkDigit13(digits string) byte {
	sum := 0
	for i := range len(digits) {
		sum += int(digits[i]-'0') * (1 + i%2*2)
	}
	return "0123456789"[(10-sum%10)%10]
}

// ISBN13 returns a valid ISBN, in any spelling, as 13 digits by which it can be compared.
func ISBN13(value string) (string, bool) {
	switch digits, _ := isbnDigits(OneLine(value)); {
	case len(digits) == 10 && digits[9] == checkDigit11(digits[:9]):
		return "978" + digits[:9] + string(checkDigit13("978"+digits[:9])), true
	case len(digits) == 13 && isBookland(digits) && digits[12] == checkDigit13(digits[:12]):
		return digits, true
	}
	return "", false
}

func isBookland(digits string) bool {
	return strings.HasPrefix(digits, "978") || strings.HasPrefix(digits, "979")
}

func judgeISBN(value, scheme string, kind Kind) *Flaw {
	if flaw := judgeWideISBN(value, scheme, kind); flaw != nil {
		return flaw
	}
	digits, labelled := isbnDigits(value)
	labelled = labelled || kind == KindISBN || strings.HasPrefix(strings.ToUpper(scheme), "ISBN")
	// Ten digits alone may be anything in an identifier, but in a source they are an ISBN.
	likely := scheme == "" && (len(digits) == 13 && isBookland(digits) || len(digits) == 10 && kind == KindSource)
	if !labelled && !likely {
		return nil
	}
	if _, ok := ISBN13(value); ok {
		return nil
	}
	if len(digits) == 10 || len(digits) == 13 && isBookland(digits) {
		return &Flaw{Fault: BadISBN, Doubt: true, Text: msg.New("value.checkDigit", "value", Brief(value)), Unfinished: len(digits) == 10 && isBookland(digits)}
	}
	return &Flaw{Fault: BadISBN, Doubt: kind != KindISBN, Text: msg.New("value.notISBN", "value", Brief(value)), Unfinished: len(digits) < 13}
}

func judgeISSN(value string) *Flaw {
	m := issnPattern.FindStringSubmatch(strings.ToUpper(value))
	if m == nil {
		return &Flaw{Fault: BadISSN, Text: msg.New("value.notISSN", "value", Brief(value)), Unfinished: len(value) < 9}
	}
	if digits := m[1] + m[2]; digits[7] != checkDigit11(digits[:7]) {
		return &Flaw{Fault: BadISSN, Doubt: true, Text: msg.New("value.checkDigit", "value", Brief(value))}
	}
	return nil
}

func judgeDOI(value string) *Flaw {
	if doiPattern.MatchString(value) {
		return nil
	}
	return &Flaw{Fault: BadDOI, Text: msg.New("value.notDOI", "value", Brief(value)), Unfinished: !strings.Contains(value, "/")}
}

func judgeURL(value string) *Flaw {
	u, err := url.Parse(value)
	if err == nil && u.Hostname() != "" && slices.Contains([]string{"http", "https", "ftp", "ftps"}, u.Scheme) && !strings.Contains(value, " ") {
		return nil
	}
	const start = "https://"
	flaw := &Flaw{Fault: BadURL, Text: msg.New("value.notURL", "value", Brief(value)), Unfinished: value == start[:min(len(value), len(start))]}
	if strings.HasPrefix(value, "www.") && judgeURL(start+value) == nil {
		flaw.Instead = []string{start + value}
	}
	return flaw
}

var topLevelTypes = []string{"application", "audio", "font", "haptics", "image", "message", "model", "multipart", "text", "video"}

func judgeMediaType(value string) *Flaw {
	name, _, err := mime.ParseMediaType(value)
	top, sub, _ := strings.Cut(name, "/")
	if err == nil && sub != "" && slices.Contains(topLevelTypes, top) {
		return nil
	}
	return &Flaw{Fault: BadMediaType, Text: msg.New("value.notMediaType", "value", Brief(value)), Unfinished: !strings.Contains(value, "/")}
}
