package exchange

import (
	"path"
	"slices"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/marc"
)

// olderRoles are relator terms that the list of roles does not have by name.
var olderRoles = map[string]string{
	"joint author": "aut", "ed": "edt", "joint ed": "edt", "tr": "trl", "trans": "trl", "ill": "ill", "illus": "ill",
	"comp": "com", "reader": "nrt", "writer of introduction": "aui", "writer of afterword": "aft",
}

// unknownRole stands for a term that has no code here. It still shows that the person is no author.
const unknownRole = "oth"

func isNarrator(f marc.Field) bool {
	return slices.Contains([]string{"100", "110", "700", "710", "720"}, f.Tag) && slices.Contains(rolesIn(f), "nrt")
}

// rolesIn returns the relator codes of a name field.
func rolesIn(f marc.Field) []string {
	var roles []string
	for _, code := range f.All("4") {
		if code = strings.ToLower(strings.Trim(path.Base(code), ". ")); len(code) == 3 {
			roles = append(roles, code)
		}
	}
	terms := "e"
	if strings.HasSuffix(f.Tag, "11") {
		terms = "j"
	}
	for _, term := range f.All(terms) {
		term = strings.ToLower(strings.Trim(term, " .,;"))
		if code, ok := catalog.RoleCode(term); ok {
			roles = append(roles, code)
		} else if code, ok := olderRoles[term]; ok {
			roles = append(roles, code)
		}
	}
	if roles == nil && f.All(terms) != nil {
		return []string{unknownRole}
	}
	return roles
}

func (m *marcReader) name(f marc.Field) bool {
	name, roles := m.whole(f, f.Name()), rolesIn(f)
	main := f.Tag[0] == '1'
	has := func(codes ...string) bool {
		return slices.ContainsFunc(roles, func(role string) bool { return slices.Contains(codes, role) })
	}
	if name == "" || !main && f.Text("t") != "" || !main && has("pbl", "fmo", "dnr", "own", "prt", "dst") {
		return false // a related work, or someone with no part in the content
	}
	if has("nrt") {
		m.add(catalog.Narrator, name)
	}
	switch role := first(slices.DeleteFunc(slices.Clone(roles), func(role string) bool { return role == "nrt" })); {
	case has("aut"):
		m.add(catalog.Creator, name, attribute(catalog.AttrRole, "aut")...)
	case role == "" && has("nrt"):
	case main || has("cre") || role == "" && m.sharesAuthorship(f):
		m.add(catalog.Creator, name, attribute(catalog.AttrRole, plainRole(role))...)
	default:
		m.add(keyContributor, name, attribute(catalog.AttrRole, plainRole(role))...)
	}
	return true
}

// plainRole drops the roles that say no more than the field does.
func plainRole(role string) string {
	if role == "cre" || role == "ctb" || role == unknownRole {
		return ""
	}
	return role
}

// sharesAuthorship judges a person who has no relator, as in most older records.
// Joint authors are named with the main one, before the first semicolon of the statement of responsibility.
func (m *marcReader) sharesAuthorship(f marc.Field) bool {
	statement, _, _ := strings.Cut(strings.ToLower(m.source.First("245").Text("c")), ";")
	surname := func(f marc.Field) string {
		name, _, _ := strings.Cut(strings.ToLower(f.Name()), ",")
		return name
	}
	author := surname(m.source.First("100"))
	if author == "" {
		// A work with many authors is entered under its title. The statement then opens with a name, not with "edited by".
		before, _, found := strings.Cut(statement, surname(f))
		return f.Tag == "700" && found && strings.Contains(letters(f.Name()), letters(before))
	}
	_, after, named := strings.Cut(statement, author)
	before, _, found := strings.Cut(after, surname(f))
	// "by A, translated by B" has no semicolon, but has a second "by".
	return f.Tag == "700" && named && found && !slices.ContainsFunc(strings.Fields(before), func(word string) bool {
		return slices.Contains([]string{"by", "par", "por", "av", "af", "door"}, word)
	})
}
