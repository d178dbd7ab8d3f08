package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/look"
)

// Select is a choice from a drop-down list. A click, Space, Up, Down or Alt+Down opens the list,
// and a letter opens it at the next option that starts so; nothing changes until one is picked.
// Tab picks and moves on. Enter opens the list too, except in a dialog, where Enter presses the default button.
type Select struct {
	control
	OnChanged   func(index int)
	options     []string
	selected    int
	placeholder string
}

// NewSelect returns a Select with nothing chosen.
func NewSelect(options []string, changed func(index int)) *Select {
	s := &Select{OnChanged: changed, options: options, selected: -1}
	s.init(s, func() appearance {
		l := appearance{
			trail: theme.MenuDropDownIcon(), padding: 1.5,
			fill: theme.ColorNameInputBackground, hover: theme.ColorNameHover, stroke: theme.ColorNameInputBorder,
		}
		if s.selected < 0 {
			l.tone = toneDisabled
		}
		return l
	})
	return s
}

// Selected returns the index of the chosen option, or -1.
func (s *Select) Selected() int { return s.selected }

// SetSelected chooses an option, or none for an index out of range.
func (s *Select) SetSelected(index int) {
	label := s.placeholder
	if s.selected = -1; index >= 0 && index < len(s.options) {
		s.selected, label = index, s.options[index]
	}
	s.label.assign(label)
	s.Refresh()
}

// SetOptions replaces the options and the choice.
func (s *Select) SetOptions(options []string, selected int) {
	s.options = options
	s.SetSelected(selected)
}

// SetPlaceHolder sets the words shown while nothing is chosen.
func (s *Select) SetPlaceHolder(text string) {
	s.placeholder = text
	s.SetSelected(s.selected)
}

// preferredWidth fits the longest option, so that a choice does not move what is beside it.
func (s *Select) PreferredWidth() float32 {
	width := s.label.PreferredWidth()
	for _, option := range s.options {
		width = max(width, look.Ceil(s.label.widthOf(option)))
	}
	before, after := s.margins(s.appearance())
	return before + width + after
}

func (s *Select) open() *menu {
	if s.Disabled() || len(s.options) == 0 {
		return nil
	}
	items := make([]Command, len(s.options))
	for i, label := range s.options {
		items[i] = Command{Label: label, Checked: func() bool { return i == s.selected }, Action: func() {
			if i != s.selected {
				s.SetSelected(i)
				notify(s.OnChanged, i)
			}
		}}
	}
	w := windowOf(s)
	m := w.openMenu(items, w.boundsOf(s))
	m.dropDown = s
	m.last().setCursor(s.selected)
	return m
}

// Tapped implements fyne.Tappable.
func (s *Select) Tapped(*fyne.PointEvent) {
	if !s.Disabled() {
		s.takeFocus()
		s.open()
	}
}

func (s *Select) typedKey(ev *fyne.KeyEvent) {
	if ev.Name == fyne.KeyDown || ev.Name == fyne.KeyUp || isEnter(ev.Name) && !windowOf(s).InDialog() {
		s.open()
	} else {
		s.control.typedKey(ev)
	}
}

func (s *Select) typedRune(r rune) {
	if m := s.open(); m != nil && r != ' ' {
		m.last().seek(r)
	}
}

func (s *Select) typedShortcut(shortcut fyne.Shortcut) {
	key := keyOf(shortcut)
	if !windowOf(s).press(key) && key == Alt(fyne.KeyDown) {
		s.open()
	}
}
