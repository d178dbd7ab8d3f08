// Package msg is the one catalogue of text for users.
//
// A message has an id and named places, such as {file}. Callers give the places
// as pairs of name and value: msg.T("save.done", "file", name). A message with
// plural forms takes a count, which fills the place {n}.
package msg

import (
	"iter"
	"strconv"
	"strings"
)

// Text is a message that is put into words when it is shown, in the language
// chosen by then. The zero Text is empty.
type Text struct {
	id      string
	pairs   []string
	count   int
	counted bool
	literal string
}

// New returns the message with the given id and places.
func New(id string, pairs ...string) Text {
	return Text{id: id, pairs: pairs}
}

// Count returns the form of a message that suits n.
func Count(id string, n int, pairs ...string) Text {
	return Text{id: id, pairs: pairs, count: n, counted: true}
}

// Literal wraps words that do not come from the catalogue, such as a profile's own message.
func Literal(words string) Text {
	return Text{literal: words}
}

// T returns a message's words now.
func T(id string, pairs ...string) string {
	return New(id, pairs...).String()
}

// N returns the words now of the form of a message that suits n.
func N(id string, n int, pairs ...string) string {
	return Count(id, n, pairs...).String()
}

// English returns a message's English words, for reading what a user of any language may type.
func English(id string) string {
	return english().wording(New(id))
}

// Or returns the translation of text whose English lives in data, such as a field's label.
func Or(id, english string) string {
	if words, ok := current().translated(id); ok {
		return words
	}
	return english
}

// ID returns the message's id, which is the same in every language.
func (t Text) ID() string { return t.id }

// Places yields the name and the value of each place.
func (t Text) Places() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for i := 0; i+1 < len(t.pairs) && yield(t.pairs[i], t.pairs[i+1]); i += 2 {
		}
	}
}

// IsZero reports whether there is no message.
func (t Text) IsZero() bool { return t.id == "" && t.literal == "" }

func (t Text) String() string {
	if t.id == "" {
		return t.literal
	}
	return t.fill(current().wording(t))
}

// fill works in one pass, so braces inside a value are never taken for a place.
func (t Text) fill(wording string) string {
	var out strings.Builder
	for {
		before, rest, opened := strings.Cut(wording, "{")
		name, after, closed := strings.Cut(rest, "}")
		if !opened || !closed {
			out.WriteString(wording)
			return out.String()
		}
		out.WriteString(before)
		out.WriteString(t.place(name))
		wording = after
	}
}

func (t Text) place(name string) string {
	for i := 0; i+1 < len(t.pairs); i += 2 {
		if t.pairs[i] == name {
			return t.pairs[i+1]
		}
	}
	if name == "n" && t.counted {
		return strconv.Itoa(t.count)
	}
	return "{" + name + "}"
}

// List joins names for a sentence, naming at most limit of them.
func List(names []string, limit int) string {
	if len(names) <= limit {
		return strings.Join(names, T("list.separator"))
	}
	return N("list.more", len(names)-limit, "list", strings.Join(names[:limit], T("list.separator")))
}
