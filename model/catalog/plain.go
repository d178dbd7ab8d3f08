package catalog

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Plain gives a value the one spelling that all its spellings have, for comparing it and never for storing it.
// The field may be nil.
func (f *Field) Plain(value string) string {
	value = norm.NFC.String(OneLine(value))
	if f == nil {
		return value
	}
	value, _ = f.Accept(value, "")
	switch f.Kind {
	case KindLanguage, KindCharset, KindChoice:
		return strings.ToLower(value)
	case KindChoices:
		return strings.Join(slices.Sorted(strings.SplitSeq(value, ",")), ",")
	case KindInteger:
		return cmp.Or(strings.TrimLeft(value, "0"), "0")
	case KindSource, KindIdentifier, KindISBN:
		isbn, _ := ISBN13(value)
		return cmp.Or(isbn, value)
	default:
		return value
	}
}
