package library

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Replacement says what to find and replace.
type Replacement struct {
	// Name is a field or item as a draft.Assignment names it. If empty, it stands for all descriptive
	// fields of free text: not identifiers, dates, languages, closed lists or technical fields.
	Name       string
	Find, With string
	// Regexp makes Find a regular expression, whose groups With may name as $1, \1 or ${name}.
	Regexp    bool
	MatchCase bool
	// Whole matches only a whole value.
	Whole bool
}

// Replacer is a Replacement that is ready for use, on any goroutine.
type Replacer struct {
	name     string
	pattern  *regexp.Regexp
	template string
}

// Compile checks a replacement. The error says in the user's words what is wrong with it.
func (r Replacement) Compile() (*Replacer, error) {
	if r.Find == "" {
		return nil, msg.Err("library.findEmpty")
	}
	expression := norm.NFC.String(r.Find)
	if !r.Regexp {
		expression = regexp.QuoteMeta(expression)
	}
	// It is first compiled as typed, so that the error quotes the user, and a stray bracket cannot pair with ours.
	pattern, err := regexp.Compile(expression)
	if err == nil {
		if r.Whole {
			expression = `^(?:` + expression + `)$`
		}
		if !r.MatchCase {
			expression = `(?i)` + expression
		}
		pattern, err = regexp.Compile(expression)
	}
	if err != nil {
		part := r.Find
		if wrong := new(syntax.Error); errors.As(err, &wrong) && wrong.Expr != "" {
			part = wrong.Expr
		}
		return nil, msg.Wrap(err, "library.badPattern", "part", part)
	}
	template := strings.ReplaceAll(r.With, "$", "$$")
	if r.Regexp {
		if template, err = templateOf(r.With, pattern); err != nil {
			return nil, err
		}
	}
	return &Replacer{catalog.OneLine(r.Name), pattern, template}, nil
}

var reference = regexp.MustCompile(`\\\\|\$\$|[$\\]\d+|\$\{\w+\}|\$`)

// templateOf spells references as Go wants them. Go would read $1st as a group named 1st, and put nothing for it.
func templateOf(with string, pattern *regexp.Regexp) (template string, err error) {
	template = reference.ReplaceAllStringFunc(with, func(ref string) string {
		switch ref {
		case `\\`:
			return `\`
		case "$", "$$":
			return "$$"
		}
		group := strings.Trim(ref, `$\{}`)
		if n, notNumber := strconv.Atoi(group); notNumber == nil && n <= pattern.NumSubexp() {
			group = strconv.Itoa(n)
		} else if pattern.SubexpIndex(group) < 0 {
			err = msg.Err("library.noGroup", "group", ref)
		}
		return "${" + group + "}"
	})
	return template, err
}

// replace returns a tidy value as it would be. The field is nil for another item.
func (r *Replacer) replace(f *catalog.Field, value string) (string, bool) {
	composed := norm.NFC.String(value)
	if !r.pattern.MatchString(composed) {
		return value, false
	}
	replaced := f.Clean(r.pattern.ReplaceAllString(composed, r.template))
	return replaced, replaced != composed && replaced != value
}

func descriptive(f *catalog.Field) bool {
	free := f.Kind == catalog.KindText || f.Kind == catalog.KindParagraph || f.Kind == catalog.KindSource
	return free && f.Section != catalog.Technical && f.Stamp == "" && !f.Hidden && len(f.Values) == 0
}

// Try returns the values of a row that would change, for a preview while the user types.
// It reads no file, and does not judge the new values.
func (r *Replacer) Try(row *Row) []draft.Change {
	if row.Err != nil {
		return nil
	}
	var named *catalog.Field
	if r.name != "" {
		named = row.schema.Lookup(r.name)
	}
	var changes []draft.Change
	for i, c := range row.cells {
		var change draft.Change
		switch {
		case c.field >= 0:
			change.Field = row.schema.Fields[c.field]
			if change.Field != named && (r.name != "" || !descriptive(change.Field)) || !c.unique && strings.EqualFold(r.name, catalog.UID) {
				continue
			}
		case c.field == otherValue && strings.EqualFold(row.value(row.cells[i-1]), r.name):
			change.Label = row.value(row.cells[i-1])
		default:
			continue
		}
		if value, changed := r.replace(change.Field, row.value(c)); changed {
			if change.Old, change.New = row.value(c), value; change.Field != nil {
				change.Label = change.Field.Label()
			}
			changes = append(changes, change)
		}
	}
	return changes
}

// Edit is the Edit that makes the replacement. Items keep their attributes, and
// one that is left empty is removed. A book that would get a new error is refused.
func (r *Replacer) Edit(d *draft.Draft) (notes []msg.Text, err error) {
	items := d.All()
	if r.name != "" {
		if err := lacking(d, r.name); err != nil {
			return nil, err
		}
		if _, items, err = d.Resolve(r.name); err != nil {
			return nil, err
		}
	}
	err = d.Group(msg.New("library.replaceStep"), func() error {
		for _, item := range items {
			f := d.FieldOf(item)
			if item.Blank() || r.name == "" && (f == nil || !descriptive(f)) {
				continue
			}
			switch value, changed := r.replace(f, f.Clean(item.Value)); {
			case changed && value == "":
				d.Remove(item.ID)
			case changed:
				d.Type(f, item.ID, value)
			}
		}
		if !d.Dirty() {
			return nil
		}
		if fresh := d.NewErrors(); len(fresh) > 0 {
			return msg.Wrap(draft.ErrRefused, "assign.refused", "field", fresh[0].Subject(), "cause", fresh[0].Text.String())
		}
		return nil
	})
	return nil, err
}
