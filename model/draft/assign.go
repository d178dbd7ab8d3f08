package draft

import (
	"errors"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

// Action is what an Assignment does.
type Action uint8

// The actions.
const (
	Set    Action = iota // replace the values; no values, or blank ones, remove them all
	Fill                 // Set, if there is no value yet
	Append               // add those values that are not there yet
	Delete               // remove the given values, or all if none are given
)

// Assignment is an edit by name, as a command, a sheet or a bulk edit gives it.
type Assignment struct {
	Action Action
	// Name is a field as Schema.Lookup takes it, "uid" for the unique identifier
	// alone, or the name of an item that is no field, such as prod:shelf.
	Name   string
	Values []string
}

// ErrRefused is wrapped by the error of an Assignment that was not made.
var ErrRefused = errors.New("edit refused")

// ErrUnknownName is wrapped too when the book's standard has no such field, and allows no such item.
var ErrUnknownName = errors.New("unknown name")

// Assign makes assignments as one undo step, turning each unambiguous spelling
// into the standard one, which the notes tell. It makes none of them if a value is
// invalid or they would bring a new error, unless forced. Older faults do not stop it.
func (d *Draft) Assign(force bool, assignments ...Assignment) (notes []msg.Text, err error) {
	step := Step{Label: msg.New("step.several")}
	if len(assignments) == 1 {
		step = stepIn(d.Schema().Lookup(assignments[0].Name), assignments[0].Name)
	}
	known := errorsOf(d.state, d.Findings())
	err = d.attempt(step, func() error {
		for _, a := range assignments {
			said, err := d.assign(a, force)
			if notes = append(notes, said...); err != nil {
				return err
			}
		}
		d.checked = false
		if fresh := d.errorsBeyond(known); len(fresh) > 0 && !force {
			return refusal(fresh[0])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	d.forced = d.forced || force
	return notes, nil
}

// Resolve returns what a name given by a user stands for: its field, which is nil
// for another item, and its items. The error wraps ErrUnknownName.
func (d *Draft) Resolve(name string) (*catalog.Field, []book.Item, error) {
	name = catalog.OneLine(name)
	var others []book.Item
	for _, item := range d.Items(nil) {
		if strings.EqualFold(item.Name, name) {
			others = append(others, item)
		}
	}
	f := d.Schema().Lookup(name)
	switch {
	case f != nil && strings.EqualFold(name, catalog.UID):
		if uid, ok := d.UID(); ok {
			return f, []book.Item{uid}, nil
		}
		return f, nil, nil
	// An unknown item is addressed by its full name, even where that is a field's name in the other standard.
	case len(others) > 0 && (f == nil || strings.Contains(name, ":") && !strings.EqualFold(name, f.Name)):
		return nil, others, nil
	case f != nil:
		return f, d.Items(f), nil
	}
	// A name without a prefix is more likely a slip than a new item, though a package would allow it.
	prefix, _, prefixed := strings.Cut(strings.ToLower(name), ":")
	if prefixed && prefix != "dc" && prefix != "ncc" && d.Schema().Permits(name, false) {
		return nil, nil, nil
	}
	cause := errors.Join(ErrRefused, ErrUnknownName)
	standard := d.Book().Standard.String()
	if meant, _ := d.Schema().Suggest(name); meant != nil {
		return nil, nil, msg.Wrap(cause, "assign.misspelt", "name", name, "standard", standard, "meant", string(meant.Key))
	}
	return nil, nil, msg.Wrap(cause, "assign.unknown", "name", name, "standard", standard)
}

func (d *Draft) assign(a Assignment, force bool) ([]msg.Text, error) {
	name := catalog.OneLine(a.Name)
	f, items, err := d.Resolve(name)
	switch {
	case err != nil && a.Action == Delete && strings.Contains(name, ":"):
		return nil, nil // it is not there, which is what was asked
	case err != nil && (!force || a.Action == Delete || !catalog.IsToken(name)):
		return nil, err
	case a.Action == Delete:
		for _, item := range items {
			if len(a.Values) == 0 || slices.ContainsFunc(a.Values, func(v string) bool { return f.Clean(v) == f.Clean(item.Value) }) {
				d.remove(item.ID)
			}
		}
		return nil, nil
	case a.Action == Fill && slices.ContainsFunc(items, func(item book.Item) bool { return !item.Blank() }):
		return nil, nil
	}
	values, notes, err := accept(f, items, a.Values, force)
	if err != nil {
		return nil, err
	}
	if f != nil && strings.EqualFold(name, catalog.UID) {
		if a.Action == Append && len(items) > 0 && !items[0].Blank() {
			values = slices.Compact(append([]string{f.Clean(items[0].Value)}, values...))
		}
		return notes, d.assignUID(f, items, values)
	}
	if f != nil {
		name = f.Name
	} else if len(items) > 0 {
		name = items[0].Name
	}
	if a.Action == Append {
		d.appendValues(f, name, items, values)
	} else {
		d.replace(f, name, items, values)
	}
	return notes, nil
}

// accept leaves a value alone that the field already has, whatever its faults.
func accept(f *catalog.Field, items []book.Item, given []string, force bool) (values []string, notes []msg.Text, err error) {
	for _, text := range given {
		value := f.Clean(text)
		if value == "" {
			continue
		}
		if slices.ContainsFunc(items, func(item book.Item) bool { return item.Value == text }) && len(given) > 1 {
			values = append(values, text)
			continue
		}
		if f == nil {
			values = append(values, value)
			continue
		}
		accepted, flaw := f.Accept(value, "")
		said, err := Admit(f.Label(), value, accepted, flaw, force)
		if err != nil {
			return nil, nil, err
		}
		notes = append(notes, said...)
		values = append(values, accepted)
	}
	return values, notes, nil
}

// Admit turns the catalogue's judgement of a given value into a refusal, or into notes of a respelling or a doubt.
func Admit(label, given, accepted string, flaw *catalog.Flaw, force bool) (notes []msg.Text, err error) {
	switch refused := flaw != nil && !flaw.Doubt && !force; {
	case refused && len(flaw.Instead) > 0:
		return nil, msg.Wrap(ErrRefused, "assign.refusedOffer", "field", label, "cause", flaw.Text.String(), "values", msg.List(flaw.Instead, 3))
	case refused:
		return nil, msg.Wrap(ErrRefused, "assign.refused", "field", label, "cause", flaw.Text.String())
	}
	if accepted != given {
		notes = append(notes, msg.New("assign.respelt", "field", label, "given", given, "value", accepted))
	}
	if flaw != nil {
		notes = append(notes, msg.New("assign.doubt", "field", label, "cause", flaw.Text.String()))
	}
	return notes, nil
}

func (d *Draft) appendValues(f *catalog.Field, name string, items []book.Item, values []string) {
	for _, value := range values {
		if slices.ContainsFunc(items, func(item book.Item) bool { return f.Clean(item.Value) == f.Clean(value) }) {
			continue
		}
		if blank := slices.IndexFunc(items, book.Item.Blank); blank >= 0 {
			items[blank].Value = value
			d.state.Set(items[blank].ID, value)
		} else {
			items = append(items, book.Item{ID: d.state.Add(name, value), Value: value})
		}
	}
}

// assignUID makes an identifier that already has the value the unique one, and leaves the others alone.
func (d *Draft) assignUID(f *catalog.Field, uid []book.Item, values []string) error {
	if len(values) > 1 {
		return msg.Wrap(ErrRefused, "assign.oneUID")
	}
	if len(values) == 0 {
		d.replace(f, f.Name, uid, nil)
		return nil
	}
	all := d.Items(f)
	holder := slices.IndexFunc(all, func(item book.Item) bool { return f.Clean(item.Value) == values[0] })
	switch marked := len(d.state.Marked()); {
	case len(uid) == 1 && marked == 1 && (holder < 0 || f.Clean(uid[0].Value) == values[0] || !family.Of(d.Book().Standard).MarksUID):
		d.state.Set(uid[0].ID, values[0])
	case holder >= 0:
		d.state.MakeUnique(all[holder].ID)
	case marked > 1:
		return msg.Wrap(ErrRefused, "assign.whichUID")
	default:
		d.state.MakeUnique(d.replace(f, f.Name, uid, values)[0])
	}
	return nil
}
