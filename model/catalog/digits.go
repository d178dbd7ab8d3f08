package catalog

import (
	"strings"

	"dtbmeta/internal/msg"
)

// plainDigits respells a number that was typed on a Japanese, Chinese, Arabic or Persian keyboard.
func plainDigits(value string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= '！' && r <= '～':
			return r - '！' + '!'
		case r >= '٠' && r <= '٩':
			return r - '٠' + '0'
		case r >= '۰' && r <= '۹':
			return r - '۰' + '0'
		case r == 'ー' || r == '−':
			return '-'
		case r == '\u3000':
			return ' '
		}
		return r
	}, value)
}

// judgeWideISBN finds an ISBN in such digits, which no catalogue would match. Words in brackets after it stay as they are.
func judgeWideISBN(value, scheme string, kind Kind) *Flaw {
	number := value
	if at := strings.IndexAny(value, "(（"); at >= 0 {
		number = value[:at]
	}
	plain := plainDigits(number)
	if plain == number {
		return nil
	}
	if _, ok := ISBN13(plain); !ok {
		return judgeISBN(strings.TrimSpace(plain), scheme, kind)
	}
	flaw := &Flaw{Fault: BadISBN, Doubt: kind != KindISBN, Text: msg.New("value.wideDigits", "value", Brief(value))}
	// Players keep their bookmarks by the identifier, so it is never changed unasked.
	flaw.Instead, flaw.Certain = []string{plain + value[len(number):]}, kind != KindIdentifier
	return flaw
}
