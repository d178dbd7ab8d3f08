package dialog

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
)

// KeyHelp is a line for ShowKeys about a key that is not a command's.
type KeyHelp struct{ Keys, Does string }

// ShowKeys opens a dialog that lists the keys of all commands by menu, then those that work
// everywhere, and then more.
func ShowKeys(w *kit.Window, more ...KeyHelp) *Dialog {
	sections := layout.LooseColumn()
	section := func(title string, lines []KeyHelp) {
		rows := layout.Column(kit.NewText(title).Bold())
		for _, l := range lines {
			rows.Objects = append(rows.Objects, layout.Bar(kit.NewText(l.Does), kit.NewSecondary(l.Keys)))
		}
		if len(lines) > 0 {
			sections.Objects = append(sections.Objects, rows)
		}
	}
	keysOf := func(menu string) (lines []KeyHelp) {
		for _, c := range w.Commands() {
			if c.Menu == menu && c.Key.Name != "" && c.Label != "" {
				lines = append(lines, KeyHelp{c.Key.String(), c.Label})
			}
		}
		return lines
	}
	for _, title := range w.Menus() {
		section(title, keysOf(title))
	}
	section(msg.T("kit.keys.general"), slices.Concat([]KeyHelp{
		{kit.Bare(fyne.KeyF10).String(), msg.T("kit.keys.menu")},
		{kit.Bare(fyne.KeyTab).String(), msg.T("kit.keys.next")},
		{kit.Shift(fyne.KeyTab).String(), msg.T("kit.keys.previous")},
		{kit.Bare(fyne.KeySpace).String(), msg.T("kit.keys.press")},
		{kit.Bare(fyne.KeyEscape).String(), msg.T("kit.keys.close")},
	}, keysOf(""), more))
	return Show(w, &Dialog{
		Title: msg.T("kit.keys.title"), Content: sections, WidthEm: 38,
		Actions: []Action{CloseAction()},
	})
}
