package bulk

import (
	"context"
	"slices"
	"strconv"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// variantsForm is the dialog in which the user ticks the right form of each name.
type variantsForm struct {
	jobs   Jobs
	groups []library.Variants
	// chosen has a respelling for each group, whose To is empty until the user has picked one.
	chosen []library.Respelling
	lines  []variantLine

	dialog         *dialog.Dialog
	table          *kit.Table
	leave, another *kit.Button
}

type variantLine struct {
	group int
	library.Spelling
}

// MendNames shows the names that the library spells in several ways.
func (j Jobs) MendNames() {
	title, rows := msg.T("names.title"), j.shelf.Rows()
	screen.Task(j.shell, msg.T("names.comparing"), func(context.Context, func(library.Progress)) ([]library.Variants, error) {
		return rows.Variants(), nil
	}, func(groups []library.Variants, stopped bool) {
		switch {
		case stopped:
		case len(groups) == 0:
			dialog.Info(j.shell.Window(), title, msg.T("names.none"))
		default:
			(&variantsForm{jobs: j, groups: groups, chosen: make([]library.Respelling, len(groups))}).show()
		}
	})
}

func (f *variantsForm) show() {
	for i, group := range f.groups {
		for _, s := range group.Spellings {
			f.lines = append(f.lines, variantLine{i, s})
		}
	}
	f.table = kit.Named(msg.T("names.table"), kit.NewTable([]kit.TableColumn{
		{Title: msg.T("names.spelling"), WidthEm: 14, Stretch: true}, {Title: msg.T("bulkEdit.books"), WidthEm: 5, Right: true},
		{Title: msg.T("names.group"), WidthEm: 10}, {Title: msg.T("names.becomes"), WidthEm: 14, Stretch: true},
	}, f.cell))
	f.table.Single = true
	f.table.Ticked = func(row int) bool { return f.chosen[f.lines[row].group].To == f.lines[row].Text }
	f.table.OnTicked = func(row int, ticked bool) {
		if line := f.lines[row]; ticked {
			f.choose(line.group, line.Text)
		} else {
			f.choose(line.group, "")
		}
	}
	f.table.OnSelected = f.sync
	f.table.SetRows(len(f.lines))
	f.leave, f.another = kit.NewButton("", f.toggleLeaving), kit.NewButton(msg.T("names.type"), f.askSpelling)
	intro := kit.NewText(msg.N("names.intro", len(f.groups)))
	f.dialog = dialog.Show(f.jobs.shell.Window(), &dialog.Dialog{
		Title: msg.T("names.title"), Tall: true, WidthEm: 66, Focus: f.table,
		Content: layout.WatchHeight(layout.Page(intro, f.table, layout.Flow(f.another, f.leave)), func(cramped bool) { layout.SetVisible(intro, !cramped) }),
		Actions: []dialog.Action{{Label: msg.T("bulkEdit.preview"), Default: true, Stay: true, Do: f.preview}, dialog.CancelAction()},
	})
	f.table.Select(0)
	f.sync()
}

func (f *variantsForm) cell(row, column int) (string, kit.Tone) {
	line := f.lines[row]
	chosen := f.chosen[line.group]
	switch {
	case column == 0:
		return line.Text, kit.TonePlain
	case column == 1:
		return strconv.Itoa(line.Books), kit.TonePlain
	case column == 2:
		// Only a group's first line is plain, so that the eye finds where each starts.
		tone := kit.ToneSecondary
		if row == 0 || f.lines[row-1].group != line.group {
			tone = kit.TonePlain
		}
		return strconv.Itoa(line.group+1) + ". " + f.groups[line.group].Field.Label(), tone
	case slices.Contains(chosen.From, line.Text):
		return chosen.To, kit.TonePlain
	case chosen.To != "" && chosen.To != line.Text:
		return msg.T("names.left"), kit.ToneSecondary
	}
	return "", kit.TonePlain
}

func (f *variantsForm) current() variantLine { return f.lines[max(f.table.Cursor(), 0)] }

func (f *variantsForm) choose(group int, right string) {
	f.chosen[group] = f.groups[group].Choose(right)
	f.sync()
	if chosen := f.chosen[group]; chosen.To != "" {
		f.jobs.shell.Window().Announce(msg.N("names.chosen", len(chosen.From), "name", chosen.To))
	}
}

// toggleLeaving takes the cursor's spelling out of its group's change, as another name, or puts it back.
func (f *variantsForm) toggleLeaving() {
	line := f.current()
	chosen := &f.chosen[line.group]
	if at := slices.Index(chosen.From, line.Text); at >= 0 {
		chosen.From = slices.Delete(chosen.From, at, at+1)
	} else {
		chosen.From = append(chosen.From, line.Text)
	}
	f.sync()
	f.jobs.shell.Window().Focus(f.table)
}

func (f *variantsForm) askSpelling() {
	line, w := f.current(), f.jobs.shell.Window()
	right := kit.Named(msg.T("names.right"), kit.NewEntry())
	right.SetTextSilently(line.Text)
	right.CursorToEnd()
	dialog.Show(w, &dialog.Dialog{
		Title: msg.T("names.right"), WidthEm: 36, Content: right,
		Actions: []dialog.Action{{Label: msg.T("dialog.apply"), Default: true, Do: func() {
			f.choose(line.group, right.Text)
			w.Focus(f.table)
		}}, dialog.CancelAction()},
	})
}

func (f *variantsForm) sync() {
	line := f.current()
	chosen := f.chosen[line.group]
	decided := chosen.To != "" && chosen.To != line.Text
	if f.leave.SetText(msg.T("names.leave")); decided && !slices.Contains(chosen.From, line.Text) {
		f.leave.SetText(msg.T("names.include"))
	}
	f.leave.SetEnabled(decided)
	f.dialog.Button(0).SetEnabled(slices.ContainsFunc(f.chosen, func(r library.Respelling) bool { return len(r.From) > 0 }))
	f.table.Refresh()
	layout.Relayout(f.dialog.Content)
}

func (f *variantsForm) preview() {
	edit, indexes := f.jobs.shelf.Rows().Respell(f.chosen)
	f.jobs.previewBulk(msg.T("names.title"), edit, indexes, f.dialog.Close)
}
