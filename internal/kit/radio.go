package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Radio is a choice of one among a few options, all in view. It is one Tab stop: the arrows,
// Home and End choose, as does Space while nothing is chosen.
type Radio struct {
	control
	OnChanged func(index int)
	selected  int
	options   *fyne.Container
}

// NewRadio returns options one above another, with none chosen.
func NewRadio(options []string, changed func(index int)) *Radio {
	return newRadio(Column(), options, changed, radioLook)
}

// NewRadioRow returns options side by side, wrapping when narrow, with none chosen.
func NewRadioRow(options []string, changed func(index int)) *Radio {
	return newRadio(Flow(), options, changed, radioLook)
}

// NewTabs returns a Radio that looks like a strip of tabs, with the first chosen. The caller
// shows the page that goes with the choice.
func NewTabs(labels []string, changed func(index int)) *Radio {
	r := newRadio(Flow(), labels, changed, func(chosen bool) look {
		if chosen {
			return look{fill: colorChosen, underlined: true, padding: 2.5}
		}
		return look{hover: theme.ColorNameHover, tone: ToneSecondary, padding: 2.5}
	})
	r.SetSelected(0)
	return r
}

func radioLook(chosen bool) look {
	l := look{lead: theme.RadioButtonIcon(), iconTone: ToneSecondary, hover: theme.ColorNameHover, padding: 1.25}
	if chosen {
		l.lead, l.iconTone = theme.RadioButtonCheckedIcon(), toneAccent
	}
	return l
}

func newRadio(options *fyne.Container, labels []string, changed func(int), style func(chosen bool) look) *Radio {
	r := &Radio{OnChanged: changed, selected: -1, options: options}
	r.init(r, func() look { return look{} })
	for i, label := range labels {
		options.Objects = append(options.Objects, newOption(label, func() look {
			l := style(i == r.selected)
			l.ring = r.focused && i == max(r.selected, 0)
			if r.Disabled() {
				l.tone, l.iconTone, l.hover = toneDisabled, toneDisabled, ""
			}
			return l
		}, func() {
			if !r.Disabled() {
				r.takeFocus()
				r.choose(i)
			}
		}))
	}
	return r
}

// Selected returns the index of the chosen option, or -1.
func (r *Radio) Selected() int { return r.selected }

// SetSelected chooses an option, or none for an index out of range.
func (r *Radio) SetSelected(index int) {
	if r.selected = index; index < 0 || index >= len(r.options.Objects) {
		r.selected = -1
	}
	r.Refresh()
}

// SetLabel changes the words of one option, such as a tab that shows a count.
func (r *Radio) SetLabel(index int, label string) {
	r.options.Objects[index].(*option).label.assign(label)
	r.Refresh()
}

func (r *Radio) choose(index int) {
	if index == r.selected || index < 0 || index >= len(r.options.Objects) {
		return
	}
	r.SetSelected(index)
	windowOf(r).reveal(r.options.Objects[index])
	notify(r.OnChanged, index)
}

// TypedKey implements fyne.Focusable.
func (r *Radio) TypedKey(ev *fyne.KeyEvent) {
	count := max(len(r.options.Objects), 1)
	switch ev.Name {
	case fyne.KeyDown, fyne.KeyRight:
		r.choose((r.selected + 1) % count)
	case fyne.KeyUp, fyne.KeyLeft:
		r.choose((max(r.selected, 0) + count - 1) % count)
	case fyne.KeyHome:
		r.choose(0)
	case fyne.KeyEnd:
		r.choose(count - 1)
	case fyne.KeySpace:
		r.choose(max(r.selected, 0))
	default:
		r.control.TypedKey(ev)
	}
}

func (r *Radio) preferredWidth() float32         { return preferredWidth(r.options) }
func (r *Radio) heightFor(width float32) float32 { return heightFor(r.options, width) }
func (r *Radio) children() []fyne.CanvasObject   { return []fyne.CanvasObject{r.options} }
func (r *Radio) layOut()                         { r.options.Resize(r.Size()) }

// CreateRenderer implements fyne.Widget.
func (r *Radio) CreateRenderer() fyne.WidgetRenderer {
	return &renderer{owner: r, objects: r.children(), draw: func(fyne.Size) {
		r.layOut()
		r.options.Refresh()
	}}
}

// option is a face that takes clicks but not focus.
type option struct {
	face
	tapped func()
}

func newOption(label string, look func() look, tapped func()) *option {
	o := &option{tapped: tapped}
	o.init(o, look)
	o.label.assign(label)
	return o
}

func (o *option) Tapped(*fyne.PointEvent) { o.tapped() }
