package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/library"
)

func (a *app) inLibrary() bool { return a.library != nil && a.editor == nil }

func (a *app) libraryCommands() []kit.Command {
	on := func(id, label string, key kit.Key, can func(*libraryView) bool, do func(*libraryView)) kit.Command {
		return kit.Command{
			ID: id, Label: label, Key: key, Action: func() { do(a.library) },
			Enabled: func() bool { return a.inLibrary() && (can == nil || can(a.library)) },
		}
	}
	hasBooks := func(v *libraryView) bool { return len(v.listed) > 0 }
	return []kit.Command{
		on("open-book", msg.T("menu.openBook"), noKey, hasBooks, func(v *libraryView) { v.openRow(max(v.table.Cursor(), 0)) }),
		a.walkCommand("next-book", msg.T("menu.nextBook"), fyne.KeyPageDown, 1),
		a.walkCommand("previous-book", msg.T("menu.previousBook"), fyne.KeyPageUp, -1),
		divided(on("bulk", msg.T("menu.bulk"), kit.Ctrl(fyne.KeyE), hasBooks, (*libraryView).showBulkEdit)),
		on("take-back", msg.T("menu.takeBack"), noKey, nil, (*libraryView).takeBack),
		{ID: "sort", Label: msg.T("menu.sort"), Items: a.sortItems, Divider: true},
		on("columns", msg.T("menu.columns"), noKey, nil, (*libraryView).chooseColumns),
		on("clear-filters", msg.T("menu.clearFilters"), kit.CtrlShift(fyne.KeyF), (*libraryView).filtered, (*libraryView).clearFilters),
		on("rescan", msg.T("menu.rescan"), kit.Bare(fyne.KeyF5), nil, func(v *libraryView) {
			v.rescan()
			v.refresh()
		}),
		on("stop-scan", msg.T("menu.stopScan"), noKey, func(v *libraryView) bool { return v.scanning }, func(v *libraryView) { v.stopScan() }),
	}
}

func (a *app) walkCommand(id, label string, key fyne.KeyName, by int) kit.Command {
	can := func(e *editor) bool {
		if a.library == nil {
			return false
		}
		_, ok := a.library.neighbour(e.location(), by)
		return ok
	}
	return a.onBook(id, label, kit.Ctrl(key), can, func(e *editor) {
		l, _ := a.library.neighbour(e.location(), by)
		a.leave(func() {
			a.library.point(l)
			a.openBook(l, fromLibrary)
		})
	})
}

// sortItems lets the keyboard do what a click on a header does: choosing the same column again turns the order round.
func (a *app) sortItems() []kit.Command {
	if !a.inLibrary() {
		return nil
	}
	v := a.library
	items := make([]kit.Command, len(v.columns))
	for i, c := range v.columns {
		items[i] = kit.Command{
			Label: c.Label(a.profile), Checked: func() bool { return v.query.Sort == c },
			Action: func() { v.sortBy(c, v.query.Sort == c && !v.query.Descending) },
		}
	}
	return items
}

func (v *libraryView) chooseColumns() {
	extra := slices.DeleteFunc(library.Columns(v.app.profile), func(c library.Column) bool { return slices.Contains(library.DefaultColumns(), c) })
	content, ticks := kit.Flow(), make([]*kit.Check, len(extra))
	for i, c := range extra {
		ticks[i] = kit.NewCheck(c.Label(v.app.profile), nil)
		ticks[i].SetChecked(slices.Contains(v.columns, c))
		content.Add(kit.Width(16, ticks[i]))
	}
	apply := func() {
		var names []string
		for i, tick := range ticks {
			if tick.Checked() {
				names = append(names, extra[i].Name())
			}
		}
		v.app.remember(func(s *settings.Settings) { s.Columns = names })
		v.layColumns()
	}
	v.app.window.ShowDialog(&kit.Dialog{
		Title: msg.T("shelf.columns"), Content: content, WidthEm: 54,
		Actions: []kit.Action{{Label: msg.T("dialog.apply"), Default: true, Do: apply}, kit.CancelAction()},
	})
}

// withScope runs do on the selected books. A single one may be just where the cursor is, so then it asks.
func (v *libraryView) withScope(title string, do func(indexes []int)) {
	selected, listed := v.selected(), v.listed
	switch {
	case len(listed) == 0:
		v.say(msg.T("shelf.noMatch"))
	case len(selected) > 1:
		do(selected)
	case len(selected) == 0 || len(listed) == 1:
		do(listed)
	default:
		choice := newScope(v)
		v.app.window.ShowDialog(&kit.Dialog{
			Title: title, Content: choice.radio,
			Actions: []kit.Action{{Label: msg.T("dialog.continue"), Default: true, Do: func() { do(choice.indexes()) }}, kit.CancelAction()},
		})
	}
}

// scope is the choice between the listed books and the selected ones.
type scope struct {
	radio            *kit.Radio
	listed, selected []int
}

func newScope(v *libraryView) scope {
	s := scope{listed: v.listed, selected: v.selected()}
	labels := []string{msg.N("shelf.allListed", len(s.listed))}
	if len(s.selected) > 0 && len(s.selected) < len(s.listed) {
		labels = append(labels, msg.N("shelf.onlySelected", len(s.selected)))
	}
	s.radio = kit.NewRadioRow(labels, nil)
	s.radio.SetSelected(0)
	if len(labels) > 1 && len(s.selected) > 1 {
		s.radio.SetSelected(1)
	}
	return s
}

func (s scope) indexes() []int {
	if s.radio.Selected() == 1 {
		return s.selected
	}
	return s.listed
}
