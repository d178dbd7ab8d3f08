package kit

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/speech"
)

func (v survey) menuBar() []*speech.Node {
	w := v.window
	if len(w.titles) == 0 {
		return nil
	}
	at := w.barRow.Position().Add(w.bar.Position())
	bar := v.node(w.id.Get().Part(0), speech.MenuBar, "", w.bar, at)
	for i, o := range w.bar.Objects {
		open := w.menu != nil && w.menu.title == i
		title := v.node(w.id.Part(i+1), speech.MenuItem, w.titles[i], o, at.Add(o.Position()))
		title.States |= speech.Expandable | speech.Expanded.When(open)
		on(title, speech.Click, func(speech.Action) {
			if w.closeMenu(); !open {
				w.openTitle(i)
			}
		})
		bar.Children = append(bar.Children, title)
	}
	return []*speech.Node{bar}
}

// menus describes each open panel. The cursor of the last has the focus.
func (v survey) menus(m *menu) (nodes []*speech.Node) {
	if m.dropDown != nil {
		return []*speech.Node{v.dropDown(m.last(), m.dropDown, true)}
	}
	name := ""
	if m.title >= 0 {
		name = v.window.titles[m.title]
	}
	for depth, panel := range m.panels {
		n := v.node(panel.id.Get(), speech.Menu, name, panel, panel.Position())
		for i, ln := range panel.lines {
			top := panel.Position().AddXY(0, look.Gap()+float32(i-panel.top)*rowHeight())
			item := &speech.Node{
				ID: n.ID.Part(i), Role: speech.MenuItem, Name: ln.label, Shortcut: ln.detail,
				Bounds: v.pixels(top, fyne.NewSize(panel.Size().Width, rowHeight())),
				States: speech.Focusable | speech.Focused.When(i == panel.cursor) | speech.Disabled.When(ln.disabled) |
					speech.Checkable.When(m.items[depth][i].Checked != nil) | speech.Checked.When(ln.checked) |
					speech.Expandable.When(ln.submenu) | speech.Expanded.When(i == panel.cursor && depth+1 < len(m.panels)) |
					speech.Offscreen.When(i < panel.top || i >= panel.top+panel.rows()),
				Act: func(a speech.Action) { panel.act(a.Kind, i) },
			}
			n.Children = append(n.Children, item)
		}
		if nodes = append(nodes, n); panel.cursor >= 0 {
			name = panel.lines[panel.cursor].label
		}
	}
	return nodes
}

// dropDown describes the list of a Select or a Picker, under the name of that.
func (v survey) dropDown(l *list, owner describer, focused bool) *speech.Node {
	n := v.node(l.id.Get(), speech.List, v.control(owner, fyne.Position{}).Name, l, l.Position())
	n.States |= speech.Focusable | speech.Focused.When(focused)
	n.Rows = &speech.Rows{
		Count: len(l.lines), Cursor: l.cursor,
		Top: v.pixel(l.Position().Y + look.Gap() - float32(l.top)*rowHeight()), Height: v.pixel(rowHeight()),
		Row: func(row int) speech.RowContent {
			return speech.RowContent{Cells: []string{l.lines[row].label, l.lines[row].detail}, States: speech.Selected.When(row == l.cursor)}
		},
	}
	n.Act = func(a speech.Action) { l.act(a.Kind, a.Row) }
	return n
}

func (l *list) act(kind speech.ActionKind, index int) {
	if index < 0 {
		return
	}
	if l.setCursor(index); kind == speech.Click {
		l.onPick(index)
	}
}
