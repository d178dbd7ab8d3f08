package shelf

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
	"dtbmeta/model/check"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// sidePane sums up the library, lists its commonest faults, and describes the book under the cursor.
type sidePane struct {
	view *Shelf
	box  *fyne.Container
	// spare holds the filters when there is no room for them above the table.
	spare   *fyne.Container
	counts  *kit.Text
	faults  *fyne.Container
	buttons []*kit.Button
	shown   []library.Fault
	chosen  check.Rule
	// mend is the fix of the one fault that only the library can mend.
	mend *kit.Button

	book               *fyne.Container
	name, path, detail *kit.Text
}

func newSidePane(v *Shelf) *sidePane {
	s := &sidePane{
		view: v, spare: layout.TightColumn(), counts: kit.NewText(""), faults: layout.TightColumn(),
		name: kit.NewText("").Bold(), path: kit.NewSecondary("").Small(), detail: kit.NewText(""),
	}
	s.book = layout.TightColumn(widget.NewSeparator(), layout.Tall(11, kit.NewScroll(layout.Pad(layout.Column(s.name, s.detail, s.path))).ReadAs(msg.T("speak.currentBook"))))
	s.mend = kit.NewButton(msg.T("menu.names"), v.MendNames)
	s.mend.Hide()
	summary := layout.LooseColumn(s.spare,
		layout.Column(kit.NewHeading(msg.T("shelf.summary")), s.counts),
		layout.Column(kit.NewHeading(msg.T("shelf.commonest")), s.faults, layout.Flow(s.mend)))
	s.box = layout.WatchHeight(layout.Page(nil, kit.NewScroll(layout.Pad(summary)), s.book), func(cramped bool) { layout.SetVisible(s.book, !cramped) })
	return s
}

func (s *sidePane) sync() {
	v := s.view
	var lines []string
	for _, line := range []struct {
		id string
		n  int
	}{
		{"shelf.unreadable", v.summary.Unreadable}, {"shelf.errors", v.summary.WithErrors},
		{"shelf.warnings", v.summary.WithWarnings}, {"shelf.sound", v.summary.WithHints + v.summary.Clean},
	} {
		if line.n > 0 {
			lines = append(lines, msg.N(line.id, line.n))
		}
	}
	s.counts.SetText(strings.Join(lines, "\n"))
	s.describeBook()
	if !slices.Equal(s.shown, v.summary.Faults) || s.chosen != v.query.Rule {
		s.listFaults()
	}
}

func (s *sidePane) listFaults() {
	v := s.view
	s.shown, s.chosen = v.summary.Faults, v.query.Rule
	layout.SetVisible(s.mend, slices.ContainsFunc(s.shown, func(f library.Fault) bool { return f.Rule == library.SpellingVariant }))
	for i := len(s.buttons); i < len(s.shown); i++ {
		button := kit.NewLinkButton("", func() { s.toggle(s.shown[i].Rule) })
		button.OnDescribe = func(n *speech.Node) {
			n.Role, n.Name = speech.CheckBox, msg.T("speak.onlyFault", "fault", n.Name)
			n.States |= speech.Checked.When(s.shown[i].Rule == s.chosen)
		}
		s.buttons, s.faults.Objects = append(s.buttons, button), append(s.faults.Objects, button)
	}
	for i, button := range s.buttons {
		if layout.SetVisible(button, i < len(s.shown)); i >= len(s.shown) {
			continue
		}
		fault := s.shown[i]
		button.SetText(msg.N("shelf.fault", fault.Books, "rule", fault.Rule.Title(), "severity", fault.Severity.Label()))
		button.SetTone(forms.Tone(fault.Severity))
		if button.WithIcon(nil); fault.Rule == s.chosen {
			button.WithIcon(theme.ConfirmIcon())
		}
		button.Refresh()
	}
	layout.Relayout(s.box)
}

func (s *sidePane) toggle(rule check.Rule) {
	if rule == s.view.query.Rule {
		rule = ""
	}
	s.view.filter(func(q *library.Query) { q.Rule = rule })
}

func (s *sidePane) describeBook() {
	v := s.view
	name, path, detail := "", "", ""
	if at := v.table.Cursor(); at >= 0 && at < len(v.listed) {
		row := v.rows.Row(v.listed[at])
		name, path, detail = row.Name(), row.Location.Path(), describeRow(row)
	} else if v.Filtered() {
		detail = msg.T("shelf.noMatch")
	}
	s.name.SetText(name)
	s.path.SetText(path)
	s.detail.SetText(detail)
	layout.Relayout(s.book)
}

func describeRow(row *library.Row) string {
	if row.Err != nil {
		return row.Err.Error()
	}
	lines := []string{row.Tally.String()}
	for _, finding := range row.Across() {
		lines = append(lines, screen.DescribeFinding(finding))
	}
	if notice := screen.FontNotice(row.Name()); notice != "" {
		lines = append(lines, notice)
	}
	return strings.Join(lines, "\n")
}
