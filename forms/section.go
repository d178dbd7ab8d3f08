package forms

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

// section is a heading with its rows. Empty optional fields are folded away, and not built until they are wanted.
type section struct {
	form     *Form
	rows     []*row
	box      *fyne.Container
	list     *fyne.Container
	more     *kit.Button
	moreBox  *fyne.Container
	folded   []*row
	unfolded bool
}

func newSection(f *Form, title string) *section {
	s := &section{form: f, list: layout.Column()}
	s.more = kit.NewLinkButton("", s.unfold).WithIcon(theme.MenuDropDownIcon())
	s.moreBox = layout.Flow(s.more)
	s.box = layout.Column(kit.NewHeading(title), widget.NewSeparator(), s.list, s.moreBox)
	return s
}

func (s *section) unfold() {
	first := s.folded[0].field
	s.unfolded = true
	s.form.Focus(first, 0)
}

// sync reports whether any of the section is in view.
func (s *section) sync(now snapshot) bool {
	f, anything, built := s.form, false, false
	s.folded = s.folded[:0]
	for _, r := range s.rows {
		items, findings := now.items[r.field], now.findings[r.field]
		visible := s.shows(r, items, findings)
		if visible && r.box == nil {
			r.build()
			built = true
		}
		if r.box != nil {
			f.show(r.box, visible)
			r.sync(now)
		}
		anything = anything || visible
	}
	if built {
		s.list.Objects, f.reshaped = nil, true
		for _, r := range s.rows {
			if r.box != nil {
				s.list.Objects = append(s.list.Objects, r.box)
			}
		}
	}
	if len(s.folded) > 0 {
		labels := make([]string, len(s.folded))
		for i, r := range s.folded {
			labels[i] = r.field.Label()
		}
		s.more.SetText(msg.N("form.more", len(labels), "fields", msg.List(labels, 6)))
	}
	f.show(s.moreBox, len(s.folded) > 0)
	f.show(s.box, anything || len(s.folded) > 0)
	return s.box.Visible()
}

func (s *section) shows(r *row, items []book.Item, findings []check.Finding) bool {
	faulty := len(findings) > 0 && findings[0].Weight() > check.Hint
	switch f := r.field; {
	case f != nil && f.Hidden && !faulty && !r.pinned:
		return false
	case s.form.filter != "":
		// The field being edited stays, even when its value no longer matches.
		return r.matches(s.form.filter, items) || s.form.current != nil && s.form.current.row == r && r.hasFocus()
	case f == nil || f.Obligation != catalog.Optional || len(items) > 0 || faulty || r.pinned || s.unfolded:
		return true
	}
	s.folded = append(s.folded, r)
	return false
}

func (r *row) hasFocus() bool {
	focused := r.form.window.Focused()
	return focused != nil && layout.Contains(r.box, focused)
}

func (r *row) matches(filter string, items []book.Item) bool {
	holds := func(text string) bool { return strings.Contains(loose.Fold(text), filter) }
	if r.field != nil && (holds(r.field.Label()) || holds(r.field.Name)) {
		return true
	}
	return slices.ContainsFunc(items, func(item book.Item) bool { return holds(item.Value) || holds(item.Name) })
}
