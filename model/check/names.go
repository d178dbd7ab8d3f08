package check

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

func checkNames(r *run) {
	for _, item := range r.Items {
		if !r.Kept(item) {
			continue
		}
		switch f := r.FieldOf(item); {
		case f == nil && !r.Schema.Permits(item.Name, item.Element):
			r.unknownName(item)
		case f == nil:
			r.attributes(item, r.Schema.OtherAttrs())
		case item.Name != f.Name:
			r.oldName(item, f)
			fallthrough
		default:
			r.attributes(item, f.Attrs)
		}
	}
}

// nameSeverity is mild for DAISY 2.0, whose names were right in their day.
func (r *run) nameSeverity() Severity {
	if r.earlier {
		return Warning
	}
	return Error
}

func (r *run) oldName(item book.Item, f *catalog.Field) {
	text := msg.New("check.oldName", "name", brief(item.Name), "right", f.Name)
	if strings.EqualFold(item.Name, f.Name) {
		text = msg.New("check.nameCase", "name", brief(item.Name), "right", f.Name)
	}
	severity := r.nameSeverity()
	if f.Added {
		severity = Warning
	}
	// A player of DAISY 2.0 may know only the old name.
	r.add(r.at(item, "name-old", text, rename(item.ID, f.Name, !r.earlier && r.hasRoom(f, item))).as(severity))
}

// hasRoom reports whether a field can take an item without being repeated against the standard.
func (r *run) hasRoom(f *catalog.Field, item book.Item) bool {
	return f.Repeats || !slices.ContainsFunc(r.items[f], func(other book.Item) bool { return other.ID != item.ID })
}

func (r *run) unknownName(item book.Item) {
	standard := r.Book.Standard.String()
	finding := r.at(item, "name-unknown", msg.New("check.unknownName", "name", brief(item.Name), "standard", standard)).as(r.nameSeverity())
	finding.Unfinished = true
	word := strings.Join(strings.Fields(item.Name[strings.LastIndex(item.Name, ":")+1:]), "-")
	if word == "" {
		finding.Text = msg.New("check.noName")
	} else if meant, sure := r.Schema.Suggest(item.Name); meant != nil {
		finding.Text = msg.New("check.unknownMeant", "name", brief(item.Name), "standard", standard, "right", meant.Name)
		if r.hasRoom(meant, item) {
			fits := meant.Judge(meant.Clean(item.Value), "") == nil && !item.Blank()
			finding.Fixes = append(finding.Fixes, rename(item.ID, meant.Name, sure && fits && len(r.items[meant]) == 0 && !r.contested(meant)))
		}
	}
	if own := "prod:" + word; word != "" && catalog.IsToken(own) {
		finding.Fixes = append(finding.Fixes, rename(item.ID, own, false))
	}
	finding.Fixes = append(finding.Fixes, removeItem(item.ID))
	r.add(finding)
}

// contested reports whether several unknown items were meant for one single field.
func (r *run) contested(meant *catalog.Field) bool {
	if r.claims == nil {
		r.claims = map[*catalog.Field]int{}
		for _, item := range r.items[nil] {
			if f, sure := r.Schema.Suggest(item.Name); sure {
				r.claims[f]++
			}
		}
	}
	return !meant.Repeats && r.claims[meant] > 1
}

// heldBack reports whether a field is the format of an earlier book that would be invalid as DAISY 2.02.
func (r *run) heldBack(f *catalog.Field) bool {
	return r.earlier && f.Key == catalog.Format && (!r.Book.Main.XML || slices.ContainsFunc(r.Items, func(item book.Item) bool {
		own := r.FieldOf(item)
		return own == nil && !r.Schema.Permits(item.Name, false) || own != nil && own.Name != item.Name
	}))
}

func (r *run) attributes(item book.Item, allowed []catalog.Attr) {
	for _, a := range item.Attrs {
		setAttr := func(value string) func(*book.State) {
			return func(s *book.State) { s.SetAttr(item.ID, a.Name, value) }
		}
		if !slices.Contains(allowed, a.Name) {
			if a.Name != "id" || !family.Of(r.Book.Standard).MarksUID {
				text := msg.New("check.attribute", "standard", r.Book.Standard.String(), "attribute", brief(string(a.Name)))
				r.add(r.at(item, "attribute-not-allowed", text, Fix{msg.New("fix.removeAttribute"), false, setAttr("")}).as(r.nameSeverity()))
			}
			continue
		}
		if flaw := r.Schema.JudgeAttr(item.Element, a.Name, a.Value); flaw != nil {
			finding := r.flawed(item, flaw)
			finding.Rule = Rule(catalog.BadAttribute)
			for _, value := range flaw.Instead {
				finding.Fixes = append(finding.Fixes, Fix{msg.New("fix.use", "value", value), flaw.Certain, setAttr(value)})
			}
			r.add(finding)
		}
	}
}
