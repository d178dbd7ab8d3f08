package forms

import (
	"cmp"
	"slices"
	"strconv"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

// explanation is a finding that the user has been led to, in the words that a reader is to hear.
type explanation struct {
	line    *line
	finding check.Finding
	words   string
}

// Explain has a screen reader hear words about a finding with the value that has the focus, in
// place of its usual description, until the finding is mended or the value is left.
func (f *Form) Explain(finding check.Finding, words string) {
	f.explained = explanation{f.current, finding, words}
}

// spokenName tells the line from the others of its field.
func (l *line) spokenName() string {
	r := l.row
	switch place := slices.Index(r.lines, l) + 1; {
	case r.field == nil:
		return catalog.OneLine(l.item.Name)
	case place == 1:
		return r.field.Label() // however many follow, as a reader would speak a change of name
	default:
		return msg.T("speak.oneOf", "field", r.field.Label(), "place", strconv.Itoa(place))
	}
}

// watchValue is watch for the control that holds the line's value.
func (l *line) watchValue(hooks *kit.Hooks) {
	l.watch(hooks)
	hooks.OnDescribe = func(n *speech.Node) {
		if n.Role == speech.CheckBox {
			n.Name = msg.T("form.attribute", "attribute", l.spokenName(), "value", n.Name)
		} else {
			n.Name = cmp.Or(l.spokenName(), msg.T("form.others"))
		}
		n.Description = l.description()
		n.States |= speech.Invalid.When(l.finding != nil && l.finding.Weight() == check.Error && !l.form().Unfinished(*l.finding)) | speech.Required.When(l.row.field != nil && l.row.field.Obligation == catalog.Mandatory)
	}
}

// watchAs is watch for any other control of the line. The message of its name says which line that is.
func (l *line) watchAs(hooks *kit.Hooks, name func(field string) string) {
	l.watch(hooks)
	hooks.OnDescribe = func(n *speech.Node) { n.Name = name(l.spokenName()) }
}

func naming(id string) func(field string) string {
	return func(field string) string { return msg.T(id, "field", field) }
}

func (l *line) description() string {
	e := l.form().explained
	stands := func(f check.Finding) bool {
		return f.Rule == e.finding.Rule && f.Text.String() == e.finding.Text.String()
	}
	if e.line == l && slices.ContainsFunc(l.form().draft.Findings(), stands) {
		return e.words
	}
	if l.beside == "" || l.message.Text() == "" {
		return l.beside + l.message.Text()
	}
	return l.beside + ". " + l.message.Text()
}

// leave ends the typing, and tells a reader what is wrong with what was typed.
func (l *line) leave() {
	f := l.form()
	typed := f.typing
	f.explained = explanation{}
	if f.Commit(); typed && l.finding != nil && l.finding.Weight() > check.Hint {
		f.window.Announce(msg.T("speak.left", "field", l.spokenName(), "message", l.message.Text()))
	}
}

// fill is chose for a button beside the value, from where a reader would not hear the result.
func (l *line) fill(value string) {
	l.chose(value)
	l.form().window.Announce(msg.T("form.attribute", "attribute", l.spokenName(), "value", value))
}

// matches names the first fields that the filter leaves.
func (f *Form) matches() string {
	var labels []string
	for _, s := range f.sections {
		for _, r := range s.rows {
			if len(r.lines) > 0 && r.box.Visible() {
				labels = append(labels, r.lines[0].spokenName())
			}
		}
	}
	switch {
	case f.filter == "":
		return ""
	case len(labels) == 0:
		return f.noMatch.Text()
	}
	return msg.List(labels, 3)
}
