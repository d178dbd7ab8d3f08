package lineedit

import (
	"strconv"
	"strings"
	"time"
	"unicode"

	"dtbmeta/cmd/dtbmeta/internal/place"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// cut splits the first word off a line. Quotation marks make one word of several.
func cut(line string) (word, rest string) {
	if quoted, ok := strings.CutPrefix(line, `"`); ok {
		if word, rest, closed := strings.Cut(quoted, `"`); closed {
			return word, strings.TrimSpace(rest)
		}
	}
	if at := strings.IndexFunc(line, unicode.IsSpace); at >= 0 {
		return line[:at], strings.TrimSpace(line[at:])
	}
	return line, ""
}

// unquote takes off the quotation marks that habit, or Windows' "Copy as path", puts around a whole text.
func unquote(text string) string {
	if word, rest := cut(text); rest == "" && strings.HasPrefix(text, `"`) {
		return word
	}
	return text
}

// cutNumber splits a leading number off a line. It returns 0 where there is none.
func cutNumber(line string) (int, string) {
	word, rest := cut(line)
	if n, err := strconv.Atoi(word); err == nil && n > 0 {
		return n, rest
	}
	return 0, line
}

func lines(text string) []string {
	var all []string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			all = append(all, line)
		}
	}
	return all
}

// subject is what a command names: a field, or items of no field.
type subject struct {
	name  string
	field *catalog.Field
	items []book.Item
}

func (s subject) label() string { return place.Label(s.field, s.name) }

func (s subject) at(number int) place.Place { return place.Place{Name: s.name, Number: number} }

// cutSubject takes the longest run of words that names a field, so that a field can be typed as it was heard: source date.
func (e *Editor) cutSubject(command, line string) (subject, string, error) {
	const longestLabel = 6
	if line == "" {
		return subject{}, "", misused(command)
	}
	name, rest := cut(line)
	// title=Emma is how the set verb has it.
	if before, _, assigned := strings.Cut(name, "="); assigned && !strings.HasPrefix(line, `"`) {
		name, rest = before, strings.TrimSpace(line[len(before)+1:])
	} else {
		longer, after := name, rest
		for range longestLabel {
			if after == "" || strings.HasPrefix(after, `"`) || strings.HasPrefix(line, `"`) {
				break
			}
			var word string
			word, after = cut(after)
			if longer += " " + word; e.draft.Schema().Lookup(longer) != nil {
				name, rest = longer, after
			}
		}
	}
	f, items, err := e.draft.Resolve(name)
	return subject{name, f, items}, rest, err
}

// valueFor returns the value that typed text stands for.
func valueFor(f *catalog.Field, text string) string {
	if f != nil && f.Kind == catalog.KindDate && is(text, "word.today") {
		return time.Now().Format(time.DateOnly)
	}
	return unquote(text)
}

// askValue asks for the value that a command left out. That is also how a paragraph gets several lines.
func (e *Editor) askValue(s subject, given string) (string, error) {
	if given != "" {
		return valueFor(s.field, given), nil
	}
	paragraph := s.field != nil && s.field.Kind == catalog.KindParagraph
	if paragraph {
		e.say(msg.T("line.askLines", "field", s.label()))
	} else {
		e.say(msg.T("line.askValue", "field", s.label()))
	}
	var parts []string
	for paragraph || len(parts) == 0 {
		line, err := e.read()
		if err != nil {
			return "", err
		}
		if line == "" {
			break
		}
		parts = append(parts, line)
	}
	if len(parts) == 0 {
		return "", errCancelled
	}
	return valueFor(s.field, strings.Join(parts, "\n")), nil
}
