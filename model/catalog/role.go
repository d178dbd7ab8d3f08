package catalog

import (
	_ "embed"
	"strings"
	"sync"

	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
)

//go:embed relators.txt
var relatorsFile string

// relators holds the English term of every MARC relator code.
var relators = sync.OnceValue(func() map[string]string {
	terms := map[string]string{}
	for line := range strings.Lines(relatorsFile) {
		if code, term, _ := strings.Cut(strings.TrimSpace(line), " "); code != "#" {
			terms[code] = term
		}
	}
	return terms
})

// usualRoles are the relator codes that talking books have most use for. Their names are translated.
var usualRoles = []string{
	"aut", "edt", "trl", "ill", "nrt", "adp", "ann", "arr", "art", "aft", "aui", "aqt", "ant", "clb", "cmm", "com",
	"cmp", "ctb", "cre", "dsr", "ivr", "ive", "lyr", "mus", "pht", "prf", "pro", "pbl", "red", "rev", "spk", "spn",
	"ths", "trc", "oth",
}

// Roles lists the usual roles of a creator or contributor, the commonest first.
func Roles() []Choice {
	choices := make([]Choice, len(usualRoles))
	for i, code := range usualRoles {
		choices[i] = Choice{code, msg.T("role." + code)}
	}
	return choices
}

// RoleCode returns the code of any MARC relator that is given by its code or its name.
func RoleCode(role string) (string, bool) {
	if code := strings.ToLower(role); code == "" || relators()[code] != "" {
		return code, code != ""
	}
	for _, r := range Roles() {
		if loose.Fold(role) == loose.Fold(r.Name) || strings.EqualFold(role, msg.English("role."+r.Code)) {
			return r.Code, true
		}
	}
	for code, term := range relators() {
		if strings.EqualFold(role, term) {
			return code, true
		}
	}
	return "", false
}

// judgeRole judges a role that is one word. The OEB package allows private roles after "oth.".
func judgeRole(role string) *Flaw {
	if relators()[role] != "" || strings.HasPrefix(role, "oth.") {
		return nil
	}
	flaw := &Flaw{Fault: BadAttribute, Doubt: true, Text: msg.New("value.notRole", "value", Brief(role))}
	if code, ok := RoleCode(role); ok {
		return flaw.certainly(code)
	}
	for _, code := range usualRoles {
		if len(flaw.Instead) < 3 && distance(strings.ToLower(role), code) == 1 {
			flaw.Instead = append(flaw.Instead, code)
		}
	}
	return flaw
}
