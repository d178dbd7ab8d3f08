package kit

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/msg"
)

// Suggestion is one line of a Picker's list.
type Suggestion struct {
	// Value goes into the entry when the line is picked.
	Value string
	// Label is what the line says, and Detail is shown at its end. An empty Label shows Value.
	Label, Detail string
}

// Picker is an Entry that lists suggestions as the user types. Focus stays in the entry, and any
// text may be typed. Down opens the list, the arrows and page keys move in it, Enter or a click
// picks, and Escape or Tab closes it and leaves the text as typed.
type Picker struct {
	Entry
	// OnPicked runs after the picked Value has gone into the entry and through OnChanged.
	OnPicked func(Suggestion)
	// PickFirst highlights the first suggestion, so that Enter picks it. Without it, Enter picks
	// only a line that the user has moved to.
	PickFirst bool

	suggest func(typed string) []Suggestion
	offered []Suggestion
	list    *list
	shownIn *layer
	// browsing is set once the user has moved in the list, which a reader then follows.
	browsing bool
}

// NewPicker returns a Picker that asks suggest for its list after each edit by the user.
// The list may be long: only the lines in view are drawn.
func NewPicker(suggest func(typed string) []Suggestion) *Picker {
	p := &Picker{suggest: suggest}
	p.init(p)
	return p
}

// Open shows the suggestions for the present text. The Picker must have focus.
func (p *Picker) Open() {
	p.close()
	w := windowOf(p)
	if !p.focused || w.pathTo(p) == nil {
		return
	}
	Guard(func() { p.offered = p.suggest(p.Text) })
	if len(p.offered) == 0 {
		return
	}
	lines := make([]line, len(p.offered))
	for i, s := range p.offered {
		if lines[i] = (line{label: s.Label, detail: s.Detail}); s.Label == "" {
			lines[i].label = s.Value
		}
	}
	p.list, p.shownIn = newList(lines, p.pick), w.top()
	p.list.maxRows = 10
	p.list.onRelease = func() { w.focusByMouse(p) }
	p.shownIn.float(p.list, func(room fyne.Size) { p.list.dropFrom(w.boundsOf(p), room) })
	if p.PickFirst {
		p.list.setCursor(0)
	}
}

func (p *Picker) close() {
	if p.list != nil {
		p.shownIn.sink(p.list)
	}
	p.list, p.offered, p.browsing = nil, nil, false
}

func (p *Picker) pick(index int) {
	if p.list == nil {
		return
	}
	picked := p.offered[index]
	if !p.browsing {
		windowOf(p).Announce(picked.Value) // focus has not left the entry, so a reader would say only the letters that change
	}
	p.close()
	Guard(func() { p.SetText(picked.Value) })
	p.CursorToEnd()
	notify(p.OnPicked, picked)
}

// editing runs an action of the entry, and renews the list if that changed the text.
func (p *Picker) editing(action func()) {
	before, offered := p.Text, p.offered
	action()
	if p.Text == before {
		return
	}
	// A reader stays with the typing, and hears what Enter would pick, or that there is a new offer.
	if p.Open(); p.list != nil && p.PickFirst {
		windowOf(p).AnnounceAtRest(func() string {
			if p.list == nil || p.browsing {
				return ""
			}
			return p.list.lines[0].label
		})
	} else if p.list != nil && (len(offered) == 0 || offered[0] != p.offered[0]) {
		windowOf(p).Announce(msg.N("kit.suggested", len(p.offered), "first", p.list.lines[0].label))
	}
}

func (p *Picker) typedRune(r rune) { p.editing(func() { p.Entry.typedRune(r) }) }

func (p *Picker) typedShortcut(s fyne.Shortcut) {
	switch keyOf(s) {
	case Ctrl(fyne.KeyV), Ctrl(fyne.KeyX), Ctrl(fyne.KeyBackspace), Ctrl(fyne.KeyDelete):
		p.editing(func() { p.Entry.typedShortcut(s) })
	default:
		p.close()
		p.Entry.typedShortcut(s)
	}
}

func (p *Picker) typedKey(ev *fyne.KeyEvent) {
	switch {
	case ev.Name == fyne.KeyBackspace || ev.Name == fyne.KeyDelete:
		p.editing(func() { p.Entry.typedKey(ev) })
	case p.list == nil && ev.Name == fyne.KeyDown:
		if p.Open(); p.list != nil {
			p.browsing = true
			p.list.setCursor(0)
		}
	case p.list == nil, ev.Name == fyne.KeyHome, ev.Name == fyne.KeyEnd:
		p.Entry.typedKey(ev)
	case ev.Name == fyne.KeyEscape:
		p.close()
	case isEnter(ev.Name) && p.list.cursor >= 0:
		p.pick(p.list.cursor)
	case p.list.key(ev.Name):
		p.browsing = true
	default:
		if isEnter(ev.Name) || isFunctionKey(ev.Name) {
			p.close()
		}
		p.Entry.typedKey(ev)
	}
}

// FocusGained implements fyne.Focusable.
func (p *Picker) FocusGained() {
	if !p.focused {
		p.Entry.FocusGained()
	}
}

// FocusLost implements fyne.Focusable. Fyne takes focus away at a press on the list; the list
// gives it back on release, so that is no loss.
func (p *Picker) FocusLost() {
	if p.list != nil && p.list.pressed {
		return
	}
	p.close()
	p.Entry.FocusLost()
}
