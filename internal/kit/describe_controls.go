package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/speech"
)

// textMeaning is what a Text is to a screen reader.
type textMeaning struct {
	id     speech.ID
	spoken string
	status bool
}

// SpokenAs gives a screen reader other words, where those that are shown need sight or colour.
func (t *Text) SpokenAs(words string) *Text { t.spoken = words; return t }

// AsStatus marks the text as the page's status line, which readers have a key for.
func (t *Text) AsStatus() *Text { t.status = true; return t }

func (t *Text) role() speech.Role {
	switch {
	case t.status:
		return speech.Status
	case t.sizeName == theme.SizeNameHeadingText || t.sizeName == theme.SizeNameSubHeadingText:
		return speech.Heading
	}
	return speech.Label
}

func (b *Button) describe(n *speech.Node, v survey, _ fyne.Position) {
	n.Role, n.Name = speech.Button, b.name+b.label.text
	on(n, speech.Click, func(speech.Action) {
		v.window.Focus(b)
		b.Press()
	})
}

func (c *Check) describe(n *speech.Node, _ survey, _ fyne.Position) {
	n.Role, n.Name = speech.CheckBox, c.label.text
	n.States |= speech.Checked.When(c.checked)
	on(n, speech.Click, func(speech.Action) { c.Tapped(nil) })
}

func (s *Select) describe(n *speech.Node, v survey, _ fyne.Position) {
	open := v.window.menu != nil && v.window.menu.dropDown == s
	n.Role, n.Value = speech.Choice, s.label.text
	n.States |= speech.Expandable | speech.Expanded.When(open)
	on(n, speech.Click, func(speech.Action) {
		if v.window.closeMenu(); !open {
			s.Tapped(nil)
		}
	})
}

func (r *Radio) describe(n *speech.Node, v survey, at fyne.Position) {
	role, chosen := speech.RadioButton, speech.Checked
	if r.tabs {
		n.Role, role, chosen = speech.TabList, speech.Tab, speech.Selected
		n.States &^= speech.Focusable // a strip of tabs needs no name of its own
	}
	for i, o := range r.options.Objects {
		option := o.(*option)
		child := v.node(n.ID.Part(i), role, option.label.text, o, at.Add(o.Position()))
		child.States |= n.States&speech.Disabled | speech.Focusable | chosen.When(i == r.selected) |
			speech.Focused.When(n.Is(speech.Focused) && i == max(r.selected, 0))
		for _, kind := range []speech.ActionKind{speech.Click, speech.Focus, speech.Select} {
			on(child, kind, func(speech.Action) { option.tapped() })
		}
		n.Children = append(n.Children, child)
	}
}

func (p *Picker) describe(n *speech.Node, v survey, at fyne.Position) {
	p.Entry.describe(n, v, at)
	n.States |= speech.Expandable | speech.Expanded.When(p.browsing)
}

func (t *Table) describe(n *speech.Node, v survey, at fyne.Position) {
	view := at.Add(t.view.Position())
	n.Role = speech.List
	n.States |= speech.MultiSelect.When(!t.Single)
	n.Rows = &speech.Rows{
		Count: t.Rows(), Cursor: t.cursor, Row: t.describeRow, Selection: t.Selection,
		Top: v.pixel(view.Y - t.view.Offset.Y), Height: v.pixel(rowHeight()), HeaderHeight: v.pixel(t.headerHeight()),
	}
	if t.headerHeight() > 0 {
		n.Role = speech.Table
		edges, left := t.edges(), view.X-t.view.Offset.X
		for i, c := range t.columns {
			n.Rows.Columns = append(n.Rows.Columns, speech.Column{Title: c.Title, Left: v.pixel(left + edges[i]), Right: v.pixel(left + edges[i+1])})
		}
	}
	common := n.Act
	n.Act = func(a speech.Action) {
		if a.Kind == speech.Sort {
			t.sortBy(a.Column)
		} else if common(a); a.Row >= 0 && a.Row < t.Rows() {
			t.actOnRow(a)
		}
	}
}

func (t *Table) describeRow(row int) (content speech.RowContent) {
	if row >= t.Rows() {
		return content
	}
	for column := range t.columns {
		text, _ := t.cellAt(row, column)
		content.Cells = append(content.Cells, forTheEar(text))
	}
	content.States = speech.Selected.When(t.selected[row])
	if t.Ticked != nil {
		content.States |= speech.Checkable | speech.Checked.When(t.Ticked(row))
	}
	return content
}

func (t *Table) actOnRow(a speech.Action) {
	switch a.Kind {
	case speech.Reveal:
		t.scrollToRow(a.Row)
	case speech.Tick:
		t.tick(a.Row, a.Row)
	case speech.AddToSelection, speech.RemoveFromSelection:
		if t.selected[a.Row] == (a.Kind == speech.RemoveFromSelection) {
			t.toggle(a.Row)
		}
	default:
		t.moveTo(a.Row, 0)
		if t.selectionChanged(); a.Kind == speech.Click {
			notify(t.OnActivated, a.Row)
		}
	}
}
