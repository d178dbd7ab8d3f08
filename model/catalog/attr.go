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

// roles are the MARC relator codes that talking books have use for.
var roles = []string{
	"aut", "edt", "trl", "ill", "nrt", "adp", "ann", "arr", "art", "aft", "aui", "aqt", "ant", "clb", "cmm", "com",
	"cmp", "ctb", "cre", "dsr", "ivr", "ive", "lyr", "mus", "pht", "prf", "pro", "pbl", "red", "rev", "spk", "spn",
	"ths", "trc", "oth",
}

// Roles lists the usual roles of a creator or contributor, the commonest first.
func Roles() []Choice {
	choices := make([]Choice, len(roles))
	for i, code := range roles {
		choices[i] = Choice{code, msg.T("role." + code)}
	}
	return choices
}

// RoleCode returns the code of a role that is given by its code or its name.
func RoleCode(role string) (string, bool) {
	for _, r := range Roles() {
		if strings.EqualFold(role, r.Code) || strings.EqualFold(role, r.Name) || strings.EqualFold(role, msg.English("role."+r.Code)) {
			return r.Code, true
		}
	}
	return "", false
}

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
			return flaw.surely(code)
		}
		if joined := strings.Join(strings.Fields(value), "-"); IsToken(joined) {
			flaw.Instead = []string{joined}
		}
		return flaw
	case attr == AttrRole && s.Standard != NIMAS && !isRelator(value):
		flaw := &Flaw{Fault: BadAttribute, Doubt: true, Text: msg.New("value.notRole", "value", Brief(value))}
		if code, ok := RoleCode(value); ok {
			return flaw.surely(code)
		}
		return flaw
	}
	return nil
}

func isRelator(role string) bool {
	return strings.HasPrefix(role, "oth.") || len(role) == 3 && strings.Trim(role, "abcdefghijklmnopqrstuvwxyz") == ""
}
