package kit

import (
	"cmp"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
)

// scrollStop is the Tab stop by which keys reach the words in a Scroll. To a screen reader it is a
// list of their passages.
type scrollStop struct {
	control
	scroll *Scroll
	cursor int
}

// ReadAs names the words in a Scroll, which a screen reader can then go through by the arrow keys
// even if there are controls among them. It returns the Scroll.
func (s *Scroll) ReadAs(name string) *Scroll {
	s.stop.Name = name
	return s
}

func (s *Scroll) updateStop() {
	listening, overflows := windowOf(nil).Listening(), s.overflow() > 0.5
	layout.SetVisible(s.stop, listening && s.stop.Name != "" ||
		(overflows || listening && countTexts(s.sheet) > 1) && layout.FirstFocusable(s.sheet) == nil)
}

func countTexts(o fyne.CanvasObject) (count int) {
	if _, ok := o.(*Text); ok {
		return 1
	}
	for _, child := range layout.ChildrenOf(o) {
		if child.Visible() {
			count += countTexts(child)
		}
	}
	return count
}

func passagesIn(nodes []*speech.Node) (passages []*speech.Node) {
	for _, n := range nodes {
		if isWords(n) {
			passages = append(passages, n)
		}
		passages = append(passages, passagesIn(n.Children)...)
	}
	return passages
}

func (s *scrollStop) passages() []*speech.Node {
	w := windowOf(s)
	return passagesIn(w.newSurvey().walk(nil, s.scroll.view, w.boundsOf(s.scroll).at))
}

func (s *scrollStop) typedKey(ev *fyne.KeyEvent) {
	if w := windowOf(s); w.Listening() {
		const page = 10
		passages := s.passages()
		step := map[fyne.KeyName]int{
			fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page, fyne.KeyHome: -len(passages), fyne.KeyEnd: len(passages),
		}[ev.Name]
		if step != 0 && len(passages) > 0 {
			s.cursor = min(max(s.cursor+step, 0), len(passages)-1)
			passages[s.cursor].Act(speech.Action{Kind: speech.Reveal})
			return
		}
	}
	if !s.scroll.key(ev.Name) {
		s.control.typedKey(ev)
	}
}

// describe has rows only while it has focus, as the same words are in the tree as labels.
func (s *scrollStop) describe(n *speech.Node, v survey, _ fyne.Position) {
	n.Role, n.Name = speech.List, cmp.Or(v.subject, msg.T("kit.text"))
	if !n.Is(speech.Focused) {
		return
	}
	if passages := s.passages(); len(passages) > 0 {
		s.cursor = min(s.cursor, len(passages)-1)
		n.Bounds = passages[s.cursor].Bounds
		n.Rows = &speech.Rows{
			Count: len(passages), Cursor: s.cursor, Top: n.Bounds.Min.Y - s.cursor*n.Bounds.Dy(), Height: n.Bounds.Dy(),
			Row: func(row int) speech.RowContent {
				return speech.RowContent{Cells: []string{passages[row].Name}, States: speech.Selected.When(row == s.cursor)}
			},
		}
	}
}
