package catalog

import (
	"slices"
	"strings"
	"unicode"

	"dtbmeta/internal/msg"
)

// Attr is the name of an attribute that the standards allow on an item.
type Attr string

// The attributes.
const (
	AttrScheme Attr = "scheme"
	AttrRole   Attr = "role"
	AttrFileAs Attr = "file-as"
	AttrEvent  Attr = "event"
	AttrLang   Attr = "xml:lang"
)

// Label returns the attribute's name for people.
func (a Attr) Label() string { return msg.T("attr." + string(a)) }

// Choice is a code together with its name for people.
type Choice struct{ Code, Name string }

// IsToken reports whether text is an XML name token, as item names and most attributes of a package must be.
func IsToken(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) && !strings.ContainsRune(".-_:", r)
	})
}

// JudgeAttr returns what is wrong with the value of an attribute, or nil.
func (s *Schema) JudgeAttr(element bool, attr Attr, value string) *Flaw {
	switch {
	case attr == AttrLang:
		return judgeLanguage(value)
	case !element || !slices.Contains([]Attr{AttrScheme, AttrRole, AttrEvent}, attr):
		return nil
	case !IsToken(value):
		flaw := &Flaw{Fault: BadAttribute, Text: msg.New("value.notToken", "value", Brief(value))}
		if code, ok := RoleCode(value); attr == AttrRole && ok {
			return flaw.certainly(code)
		}
		if joined := strings.Join(strings.Fields(value), "-"); IsToken(joined) {
			flaw.Instead = []string{joined}
		}
		return flaw
	case attr == AttrRole && s.Standard != NIMAS:
		return judgeRole(value)
	}
	return nil
}
