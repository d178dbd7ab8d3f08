package dialog

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
)

// searchList is a list with a search box, in which typing narrows the list and the arrows move in it.
type searchList struct {
	labels []string
	shown  []int
	search *kit.Entry
	table  *kit.Table
	// browsing is set while the arrows move in the list, which a screen reader then follows.
	browsing bool
}

func newSearchList(w *kit.Window, title string, labels []string) *searchList {
	c := &searchList{labels: labels, search: kit.NewEntry()}
	c.table = kit.NewTable([]kit.TableColumn{{WidthEm: 8, Stretch: true}}, func(row, _ int) (string, kit.Tone) {
		return c.labels[c.shown[row]], kit.TonePlain
	})
	c.table.Single = true
	c.search.SetPlaceHolder(msg.T("pick.search"))
	c.search.Name, c.table.Name = msg.T("kit.search"), title
	c.search.OnDescribe = func(n *speech.Node) { n.Description = msg.T("kit.enterChooses", "choice", c.match()) }
	c.table.OnDescribe = func(n *speech.Node) { n.States |= speech.Focused.When(c.browsing && w.Focused() == c.search) }
	c.search.OnChanged = func(text string) {
		c.browsing = false
		c.narrow(text)
		w.AnnounceAtRest(func() string {
			if c.browsing || w.Focused() != c.search {
				return ""
			}
			return c.match()
		})
	}
	c.search.OnKey = func(name fyne.KeyName) bool {
		moves := name == fyne.KeyUp || name == fyne.KeyDown || name == fyne.KeyPageUp || name == fyne.KeyPageDown
		if c.browsing = moves; moves {
			c.table.Navigate(name)
		}
		return moves
	}
	c.narrow("")
	return c
}

func (c *searchList) narrow(text string) {
	c.shown = loose.Search(c.labels, text)
	c.table.SetRows(len(c.shown))
	c.table.Select(0)
}

// current returns the index of the label under the cursor.
func (c *searchList) current() (int, bool) {
	if row := c.table.Cursor(); row >= 0 && row < len(c.shown) {
		return c.shown[row], true
	}
	return 0, false
}

// match words what Enter would choose.
func (c *searchList) match() string {
	if i, ok := c.current(); ok {
		return c.labels[i]
	}
	return msg.T("kit.noMatch")
}

// PickAction is a further button of a pick dialog.
type PickAction struct {
	Label string
	Do    func(index int)
}

// Pick asks for one of a list. text, which may be empty, stands above it.
func Pick(w *kit.Window, title, text string, labels []string, chosen func(index int), more ...PickAction) {
	c := newSearchList(w, title, labels)
	top := layout.Column(c.search)
	if text != "" {
		top = layout.Column(kit.NewText(text), c.search)
	}
	// Long labels often differ only at their ends. A letter is a little over half an em wide.
	width := float32(44)
	for _, label := range labels {
		width = max(width, min(0.55*float32(len([]rune(label))), 80))
	}
	box := &Dialog{Title: title, Content: layout.Page(top, c.table, nil), Tall: true, WidthEm: width}
	with := func(do func(int)) func() {
		return func() {
			if i, ok := c.current(); ok {
				box.Close()
				do(i)
			}
		}
	}
	box.Actions = []Action{{Label: msg.T("pick.choose"), Default: true, Stay: true, Do: with(chosen)}}
	for _, action := range more {
		box.Actions = append(box.Actions, Action{Label: action.Label, Stay: true, Do: with(action.Do)})
	}
	box.Actions = append(box.Actions, CancelAction())
	c.table.OnActivated = func(int) { with(chosen)() }
	Show(w, box)
}
