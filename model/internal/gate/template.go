package gate

import (
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
)

// Template is text in which {FIELD} stands for a value of the book.
type Template []piece

// piece is plain text, or a place if it has a subject.
type piece struct {
	text, subject string
	// part finds what is wanted of the subject's value, in its first group. It is nil for the whole value.
	part *regexp.Regexp
}

// parts holds what may come before a field's name, as in {month of revisionDate}.
var parts = map[string]*regexp.Regexp{
	"year":   regexp.MustCompile(`^(\d{4})`),
	"month":  regexp.MustCompile(`^(\d{4}-\d\d)`),
	"number": regexp.MustCompile(`(\d+)\D*$`),
}

func (t *table) templates(setting string, texts []string) []Template {
	var all []Template
	for _, text := range texts {
		var template Template
		for rest := text; rest != ""; {
			plain, after, opened := strings.Cut(rest, "{")
			place, after, closed := strings.Cut(after, "}")
			if place = strings.TrimSpace(place); opened && (!closed || place == "") || strings.Contains(plain, "}") {
				t.fail(setting, msg.New("gate.badPlace", "value", text))
			}
			p := piece{}
			if part, name, ok := strings.Cut(place, " of "); ok && parts[part] != nil {
				p.part, place = parts[part], name
			}
			p.subject = t.subject(setting, place)
			template, rest = append(template, piece{text: plain}, p), after
		}
		all = append(all, template)
	}
	return all
}

// patterns reads templates for the names of files, in which * and ? stand for any characters.
func (t *table) patterns(setting string, texts []string) []Template {
	for i, text := range texts {
		texts[i] = strings.Trim(strings.ReplaceAll(text, `\`, "/"), "/")
	}
	templates := t.templates(setting, texts)
	for i, template := range templates {
		if _, err := path.Match(string(template.Pattern(func(string) string { return "" })), ""); err != nil {
			t.fail(setting, msg.New("gate.badNamePattern", "value", texts[i]))
		}
	}
	return templates
}

// Values gives the first value of a field, of Folder or of Volume, or "".
type Values func(subject string) string

func (p piece) value(values Values) string {
	value := values(p.subject)
	if p.part == nil {
		return value
	}
	if m := p.part.FindStringSubmatch(value); m != nil {
		return m[1]
	}
	return ""
}

// Fill returns the text for a book, unless the book lacks one of the values.
func (t Template) Fill(values Values) (string, bool) {
	var text strings.Builder
	for _, p := range t {
		if p.subject != "" {
			if p.text = p.value(values); p.text == "" {
				return "", false
			}
		}
		text.WriteString(p.text)
	}
	return text.String(), true
}

// Pattern is a pattern for names, as path.Match takes it.
type Pattern string

var literally = strings.NewReplacer("*", `\*`, "?", `\?`, "[", `\[`, `\`, `\\`)

// Pattern returns the pattern for a book. A value that the book lacks may be anything.
func (t Template) Pattern(values Values) Pattern {
	var text strings.Builder
	for _, p := range t {
		if p.subject != "" {
			if p.text = literally.Replace(p.value(values)); p.text == "" {
				p.text = "*"
			}
		}
		text.WriteString(p.text)
	}
	return Pattern(text.String())
}

// Matches reports whether a slash path fits the pattern, in any case. A pattern with no slash is for the last name alone.
func (p Pattern) Matches(name string) bool {
	if !strings.Contains(string(p), "/") {
		name = path.Base(name)
	}
	fold := func(text string) string { return strings.ToLower(norm.NFC.String(text)) }
	ok, _ := path.Match(fold(string(p)), fold(name))
	return ok
}
