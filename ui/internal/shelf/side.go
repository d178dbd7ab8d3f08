package shelf

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// summaryShare is how much of the side pane's height the summary takes from the book.
const summaryShare = 0.42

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

	book *bookPane
}

func newSidePane(v *Shelf) *sidePane {
	s := &sidePane{
		view: v, spare: layout.TightColumn(), counts: kit.NewText(""), faults: layout.TightColumn(),
		book: newBookPane(v),
	}
	s.mend = kit.NewButton(msg.T("menu.names"), v.MendNames)
	s.mend.Hide()
	summary := layout.LooseColumn(s.spare,
		layout.Column(kit.NewHeading(msg.T("shelf.summary")), s.counts),
		layout.Column(kit.NewHeading(msg.T("shelf.commonest")), s.faults, layout.Flow(s.mend)))
	above := kit.NewScroll(layout.Pad(summary))
	shared := layout.Arranged(func(size fyne.Size, put layout.Placer) float32 {
		split := size.Height
		if s.book.box.Visible() {
			split = float32(int(size.Height * summaryShare))
		}
		put(above, 0, 0, size.Width, split)
		put(s.book.box, 0, split, size.Width, size.Height-split)
		return 0
	}, above, s.book.box)
	s.box = layout.WatchHeight(shared, func(cramped bool) { layout.SetVisible(s.book.box, !cramped) })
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
	var verdicts []string
	for status, n := range slices.Backward(v.summary.Verdicts[:]) {
		if n > 0 && v.summary.Verdicts[draft.Unreviewed] < v.summary.Books {
			// Each count stays on one line.
			verdicts = append(verdicts, strings.ReplaceAll(msg.N("judging.count", n, "status", draft.Status(status).Label()), " ", "\u00A0"))
		}
	}
	s.counts.SetText(strings.TrimSpace(strings.Join(append(lines, strings.Join(verdicts, ", ")), "\n")))
	s.book.sync()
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
