// Package place addresses one of a field's values, or one of its attributes, for
// the command and the line editor. The catalogue judges each value, and the save the errors that it brings.
package place

import (
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Place is a field or item by name. Number counts its values from 1, and is 0 where none was given.
type Place struct {
	Name   string
	Number int
	Attr   string
}

// Parse reads NAME, NAME#2, NAME@role or NAME#2@role.
func Parse(text string) (Place, error) {
	var p Place
	rest, attr, hasAttr := strings.Cut(text, "@")
	name, number, numbered := strings.Cut(rest, "#")
	p.Name, p.Attr = strings.TrimSpace(name), strings.TrimSpace(attr)
	if n, err := strconv.Atoi(number); err == nil {
		p.Number = n
	}
	if p.Name == "" || numbered && p.Number < 1 || hasAttr && p.Attr == "" {
		return p, msg.Err("place.malformed", "name", text)
	}
	return p, nil
}

// Whole reports whether the place is a field with all its values.
func (p Place) Whole() bool { return p.Number == 0 && p.Attr == "" }

// Label returns the name for people of a field, or of an item that is no field.
func Label(f *catalog.Field, name string) string {
	if f != nil {
		return f.Label()
	}
	return name
}

// Item returns the one item at the place, and its field if it has one.
func (p Place) Item(d *draft.Draft) (*catalog.Field, book.Item, error) {
	f, items, err := d.Resolve(p.Name)
	label := Label(f, p.Name)
	switch {
	case err != nil:
	case len(items) == 0:
		err = msg.Wrap(draft.ErrRefused, "place.empty", "field", label)
	case p.Number == 0 && len(items) > 1:
		err = msg.Wrap(draft.ErrRefused, "place.which", "field", label, "count", strconv.Itoa(len(items)))
	case p.Number < 0 || p.Number > len(items):
		err = msg.Wrap(draft.ErrRefused, "place.beyond", "field", label, "number", strconv.Itoa(p.Number), "count", strconv.Itoa(len(items)))
	default:
		return f, items[max(p.Number, 1)-1], nil
	}
	return nil, book.Item{}, err
}

// Set gives the value or the attribute at the place a new text, as one undo step. A blank text removes it.
// As with Draft.Assign, an invalid text is refused unless forced, and the notes tell of respellings.
func (p Place) Set(d *draft.Draft, text string, force bool) (notes []msg.Text, err error) {
	f, item, err := p.Item(d)
	if err != nil {
		return nil, err
	}
	label := Label(f, item.Name)
	err = d.Group(msg.New("step.edit", "field", label), func() error {
		if p.Attr != "" {
			notes, err = p.setAttr(d, f, item, catalog.OneLine(text), force)
			return err
		}
		value := f.Clean(text)
		if value == "" {
			d.Remove(item.ID)
		} else {
			accepted, flaw := value, (*catalog.Flaw)(nil)
			if f != nil {
				accepted, flaw = f.Accept(value, item.Attr(catalog.AttrScheme))
			}
			if notes, err = draft.Admit(label, value, accepted, flaw, force); err != nil {
				return err
			}
			d.Type(f, item.ID, accepted)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return notes, nil
}

// allowedAttrs lists the attributes that the items of a field, or those of no field, may have.
func allowedAttrs(d *draft.Draft, f *catalog.Field) []catalog.Attr {
	if f == nil {
		return d.Schema().OtherAttrs()
	}
	return f.Attrs
}

func (p Place) setAttr(d *draft.Draft, f *catalog.Field, item book.Item, value string, force bool) ([]msg.Text, error) {
	label, allowed := Label(f, item.Name), allowedAttrs(d, f)
	at := slices.IndexFunc(allowed, func(a catalog.Attr) bool {
		return strings.EqualFold(p.Attr, string(a)) || strings.EqualFold("xml:"+p.Attr, string(a)) || strings.EqualFold(p.Attr, a.Label())
	})
	if at < 0 && value == "" {
		d.TypeAttr(item.ID, catalog.Attr(strings.ToLower(p.Attr)), "")
		return nil, nil
	}
	if at < 0 {
		names := make([]string, len(allowed))
		for i, a := range allowed {
			names[i] = string(a)
		}
		if len(names) == 0 {
			return nil, msg.Wrap(draft.ErrRefused, "place.noAttrs", "field", label, "standard", d.Book().Standard.String())
		}
		return nil, msg.Wrap(draft.ErrRefused, "place.unknownAttr", "field", label, "attribute", p.Attr,
			"standard", d.Book().Standard.String(), "allowed", msg.List(names, len(names)))
	}
	attr, accepted := allowed[at], value
	var flaw *catalog.Flaw
	if value != "" {
		if flaw = d.Schema().JudgeAttr(item.Element, attr, value); flaw != nil && flaw.Certain {
			accepted, flaw = flaw.Instead[0], nil
		}
	}
	notes, err := draft.Admit(label, value, accepted, flaw, force)
	if err == nil {
		d.TypeAttr(item.ID, attr, accepted)
	}
	return notes, err
}
